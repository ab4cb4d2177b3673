// Two comparisons given to one sort are each inlined into a copy of it.
// RUN: %llvm --release | FileCheck %s --implicit-check-not='call {{[^@]*%[0-9]+\(}}'

// CHECK: define {{.*}}sort{{.*}}$for

import std.sort

#foreign fn input() u32[]

fn up(a: u32, b: u32) Ord {
    return op_cmp(a, b)
}

fn down(a: u32, b: u32) Ord {
    return op_cmp(b, a)
}

fn main() {
    input().sort(up)
    input().sort(down)
}
