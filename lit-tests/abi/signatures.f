// The LLVM signatures of foreign functions, which are what decides registers and stack slots.
//
// RUN: %flang %s --emit llvm -o - --target x86_64 | FileCheck %s --check-prefix=X86
// RUN: %flang %s --emit llvm -o - --target aarch64 | FileCheck %s --check-prefix=ARM

struct Empty {}

struct Three {
    bytes: [u8; 3]
}

struct Twelve {
    numbers: [i32; 3]
}

struct Large {
    numbers: [i64; 3]
}

// X86-DAG: declare signext i8 @narrow(i8 zeroext, i8 signext, i16 zeroext, i32, ptr)
// ARM-DAG: declare i8 @narrow(i8, i8, i16, i32, ptr)
#foreign fn narrow(flag: bool, a: i8, b: u16, c: i32, pointer: &u8?) i8

// X86-DAG: declare void @empty(i32)
// ARM-DAG: declare void @empty(i32)
#foreign fn empty(nothing: Empty, number: i32) Empty

// X86-DAG: declare i64 @one_word(i64)
// ARM-DAG: declare i64 @one_word(i64)
#foreign fn one_word(value: Three) Three

// X86-DAG: declare { i64, i64 } @two_words(i64, i64)
// ARM-DAG: declare [2 x i64] @two_words([2 x i64])
#foreign fn two_words(value: Twelve) Twelve

// X86-DAG: declare void @large(ptr sret([24 x i8]), ptr byval([24 x i8]) align 8)
// ARM-DAG: declare void @large(ptr sret([24 x i8]), ptr)
#foreign fn large(value: Large) Large

// With one register left, the struct goes to the stack and the integer after it takes the register.
// X86-DAG: declare void @crowded(i64, i64, i64, i64, i64, ptr byval([12 x i8]) align 8, i64)
// ARM-DAG: declare void @crowded(i64, i64, i64, i64, i64, [2 x i64], i64)
#foreign fn crowded(a: i64, b: i64, c: i64, d: i64, e: i64, value: Twelve, last: i64)

// The result's address takes a register on x86-64, and not on ARM64.
// X86-DAG: declare void @shifted(ptr sret([24 x i8]), i64, i64, i64, i64, ptr byval([12 x i8]) align 8)
// ARM-DAG: declare void @shifted(ptr sret([24 x i8]), i64, i64, i64, i64, [2 x i64])
#foreign fn shifted(a: i64, b: i64, c: i64, d: i64, value: Twelve) Large

// X86-DAG: call void (i32, ...) @variadic(i32 0, i32 -1, i32 255, i32 1, i64 2)
// ARM-DAG: call void (i32, ...) @variadic(i32 0, i32 -1, i32 255, i32 1, i64 2)
#foreign fn variadic(first: i32, ...)

// A function whose address is taken gets an entry with C's convention.
// X86-DAG: define internal { i64, i64 } @"signatures.same$entry"(i64 %0, i64 %1)
// ARM-DAG: define internal [2 x i64] @"signatures.same$entry"([2 x i64] %0)
fn same(value: Twelve) Twelve {
    return value
}

#foreign fn callback(f: fn(Twelve) Twelve)

pub fn main() {
    let three: Three
    let twelve: Twelve
    let big: Large
    narrow(true, 1, 2, 3, null)
    empty(Empty {}, 1)
    one_word(three)
    two_words(twelve)
    large(big)
    crowded(1, 2, 3, 4, 5, twelve, 6)
    shifted(1, 2, 3, 4, twelve)
    variadic(0, -1i8, 255u8, true, 2i64)
    callback(same)
}
