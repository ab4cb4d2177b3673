// A release build neither checks overflow nor promises that there is none. It does check divisors.
// RUN: %llvm --release | FileCheck %s --implicit-check-not=with.overflow --implicit-check-not=' nsw '

// CHECK-LABEL: define {{.*}} @flang_main
// CHECK-DAG: = mul i32
// CHECK-DAG: = add i32
// CHECK-DAG: call {{.*}} @flang.fail
// CHECK-DAG: = sdiv i32

#foreign fn input() i32

fn main() i32 {
    return (input() * input() + input()) / input()
}
