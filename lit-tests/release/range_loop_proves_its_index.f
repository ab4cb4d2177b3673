// An index below the slice's own length has no check, and the loop is vectorized by its narrowest
// type.
// RUN: %llvm --release | FileCheck %s --implicit-check-not=flang.fail

// CHECK: load <{{4|8|16}} x i8>

#foreign fn input() u8[]
#foreign fn output(value: u64)

fn main() {
    const bytes = input()
    let count: u64 = 0
    for i in 0..bytes.len {
        if bytes[i] != 0 {
            count += 1
        }
    }
    output(count)
}
