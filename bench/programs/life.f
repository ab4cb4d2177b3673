// The game of life: a stencil over slices that are reached through references.

import support.tools

struct Grid {
    width: usize
    height: usize
    cells: u8[]
}

fn new_grid(width: usize, height: usize) Grid {
    return .{ width, height, cells = zeroed(u8, width * height) }
}

fn at(self: &Grid, x: usize, y: usize) u8 {
    return self.cells[y * self.width + x]
}

fn step(from: &Grid, to: &Grid) {
    for y in 1..from.height - 1 {
        for x in 1..from.width - 1 {
            const above = from.at(x - 1, y - 1) + from.at(x, y - 1) + from.at(x + 1, y - 1)
            const below = from.at(x - 1, y + 1) + from.at(x, y + 1) + from.at(x + 1, y + 1)
            const around = above + below + from.at(x - 1, y) + from.at(x + 1, y)
            to.cells[y * to.width + x] = ((around | from.at(x, y)) == 3) as u8
        }
    }
}

fn main() {
    let random = Random { state = 11 }
    let digest: u64 = 0
    for round in 0..6usize {
        let even = new_grid(300 + round * 7, 200 + round)
        let odd = new_grid(even.width, even.height)
        for i in 0..even.cells.len {
            even.cells[i] = (random.draw() % 3 == 0) as u8
        }
        for _ in 0..200 {
            step(&even, &odd)
            step(&odd, &even)
        }
        for cell in even.cells {
            digest = mix(digest, cell)
        }
        discard(even.cells)
        discard(odd.cells)
    }
    println(digest)
}
