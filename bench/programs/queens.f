// Counts the placements of N queens: recursion, and arrays inside a struct.

const SIZE: usize = 12

struct Board {
    columns: [bool; 12]
    rising: [bool; 24]
    falling: [bool; 24]
}

fn mark(self: &Board, row: usize, column: usize, taken: bool) {
    self.columns[column] = taken
    self.rising[row + column] = taken
    self.falling[row + SIZE - column] = taken
}

fn solutions(self: &Board, row: usize) u64 {
    if row == SIZE {
        return 1
    }
    let found: u64 = 0
    for column in 0..SIZE {
        if self.columns[column] or self.rising[row + column] or self.falling[row + SIZE - column] {
            continue
        }
        self.mark(row, column, true)
        found += self.solutions(row + 1)
        self.mark(row, column, false)
    }
    return found
}

fn main() {
    let board: Board
    for _ in 0..4 {
        println(board.solutions(0))
    }
}
