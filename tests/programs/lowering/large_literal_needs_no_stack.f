// Each member is read before any is stored, and yet the 48 MB are never on the stack.
//! out: 2 1 7 1 0

#foreign fn calloc(count: usize, size: usize) &u8?

struct Cell {
    low: u32
    high: u32
}

struct World {
    first: Cell
    second: Cell
    ages: [u32; 4_000_000]
    cells: [Cell; 2_000_000]
    marks: [u8?; 8_000_000]
}

fn main() {
    const world = calloc(1, size_of(World)).value as &World
    world.first.low = 1
    world.second.low = 2
    world.ages[5] = 7
    world.marks[9] = 3
    world.* = World {
        first = world.second,
        second = world.first,
        ages = [world.ages[5]; 4_000_000],
        cells = [world.first; 2_000_000],
        marks = [null; 8_000_000],
    }
    const last = world.cells[1_999_999]
    const marked = world.marks[9].has_value as u32
    printf(
        "%d %d %d %d %d\n".ptr,
        world.first.low,
        world.second.low,
        world.ages[3_999_999],
        last.low,
        marked,
    )
}
