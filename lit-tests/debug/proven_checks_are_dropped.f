// Each check costs LLVM two blocks, so a debug build drops those that the ranges of values prove.
// RUN: %llvm | FileCheck %s

// CHECK-LABEL: define {{.*}}.checksum(
// CHECK-NOT: flang.fail
// CHECK: {{^}}}
fn checksum(bytes: u8[]) i64 {
    let total = 0i64
    for byte in bytes {
        total = (total * 31 + byte as i64) % 1000
    }
    return total
}

// CHECK-LABEL: define {{.*}}.guarded(
// CHECK-NOT: flang.fail
// CHECK: {{^}}}
fn guarded(table: [i32; 4], index: usize) i32 {
    if index < 4 {
        return table[index]
    }
    return 0
}

// CHECK-LABEL: define {{.*}}.unknown(
// CHECK: llvm.smul.with.overflow
// CHECK-NOT: with.overflow
// CHECK: {{^}}}
fn unknown(n: i64) i64 {
    return n * 3 % 100 + 1
}

pub fn main() {
    checksum([1, 2])
    guarded([1, 2, 3, 4], 1)
    unknown(1)
}
