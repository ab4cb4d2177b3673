// A reference is `noalias` only if every call shows that nothing else reaches its variable.
// RUN: %llvm --release | FileCheck %s --implicit-check-not=!tbaa

// CHECK-DAG: define {{.*}}.alone(ptr noalias {{[^,]*}}dereferenceable(24)
// CHECK-DAG: define {{.*}}.passed_twice(ptr {{(no[bd-z][a-z]* |captures\([a-z]*\) |dereferenceable\(24\) )*}}%0,
// CHECK-DAG: define {{.*}}.also_known_to_c(ptr {{(no[bd-z][a-z]* |captures\([a-z]*\) |dereferenceable\(24\) )*}}%0,
// CHECK-DAG: null_pointer_is_valid

#foreign fn input() u64[]
#foreign fn keep(stack: &Stack)
#foreign fn step() bool

struct Stack {
    items: u64[]
    count: usize
}

// Each calls itself, so that it stays a function.
fn alone(self: &Stack, depth: u64) {
    if step() {
        self.alone(depth + 1)
    }
    self.items[self.count] = depth
    self.count += 1
}

fn passed_twice(self: &Stack, other: &Stack) {
    if step() {
        passed_twice(other, self)
    }
    self.count += other.count
}

fn also_known_to_c(self: &Stack, depth: u64) {
    if step() {
        self.also_known_to_c(depth + 1)
    }
    self.count += depth
}

fn main() {
    let first = Stack { items = input(), count = 0 }
    first.alone(0)
    let second = first
    passed_twice(&second, &second)
    let third = second
    keep(&third)
    third.also_known_to_c(0)
}
