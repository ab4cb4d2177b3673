// Without an inliner, a loop over a range or a slice still has no `next`, optional or check.
// RUN: %llvm | FileCheck %s --implicit-check-not=flang.fail --implicit-check-not=.next

// CHECK-LABEL: define {{.*}}.digest(
// CHECK-NOT: call {{[^@]*@[^l]}}
// CHECK: {{^}}}

#foreign fn input() u32[]

fn digest(items: u32[]) u32 {
    let bits: u32 = 0
    for item in items {
        for round in 0..item {
            bits ^= round
        }
    }
    return bits
}

fn main() i32 {
    return digest(input()) as i32
}
