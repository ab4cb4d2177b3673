// Indexes that move in step with the loop are checked once before it, also through an accessor.
// The loop is then vectorized, and a copy with the checks waits for the call that must panic.
// RUN: %llvm --release | FileCheck %s

// CHECK-DAG: shufflevector <4 x i32> {{.*}} <i32 3, i32 2, i32 1, i32 0>
// CHECK-DAG: store <4 x i32>
// CHECK-DAG: call {{.*}} @flang.fail
// CHECK-DAG: !"llvm.loop.disable_nonforced"

#foreign fn input() u32[]
#foreign fn number() usize

struct Grid {
    cells: u32[]
    width: usize
}

fn at(self: &Grid, x: usize, y: usize) &u32 {
    return &self.cells[y * self.width + x]
}

fn main() {
    const from = Grid { cells = input(), width = number() }
    const mirrored = Grid { cells = input(), width = from.width }
    for y in 0..number() {
        for x in 0..from.width {
            mirrored.at(x, y).* = from.at(from.width - 1 - x, y).*
        }
    }
}
