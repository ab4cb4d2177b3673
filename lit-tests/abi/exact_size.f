// A 12-byte struct is read and written as 12 bytes, though it travels in two whole registers.
//
// RUN: %flang %s --emit llvm -o - --target x86_64 | FileCheck %s
// RUN: %flang %s --emit llvm -o - --target aarch64 | FileCheck %s

struct Twelve {
    numbers: [i32; 3]
}

#foreign fn pass(value: Twelve) Twelve

// CHECK-LABEL: define {{.*}} @exact_size.main(
// CHECK: load i64
// CHECK: load i32
// CHECK: call {{.*}} @pass(
// CHECK: store i64
// CHECK: store i32
pub fn main() {
    let value: Twelve
    pass(value)
}
