// A small function that calls itself twice does two levels a call. `&T?` is one pointer.
// RUN: %llvm --release | FileCheck %s --implicit-check-not='define {{.*}}$inner'

// CHECK-LABEL: define {{.*}}.walk(ptr {{[^,]*}}%0)
// CHECK-COUNT-3: call void @visit

#foreign fn input() &Node?
#foreign fn visit(node: &Node)

struct Node {
    left: &Node?
    right: &Node?
}

fn walk(tree: &Node?) {
    if tree.has_value {
        walk(tree.value.left)
        walk(tree.value.right)
        visit(tree.value)
    }
}

fn main() {
    walk(input())
}
