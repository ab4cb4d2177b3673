struct Grid { cells: [i32; 4] }

fn op_index(grid: &Grid, at: usize) i32 { return grid.cells[at] }

fn poke(grid: Grid, count: i32) {
    grid[0] = count[0]
    println(grid["a"])
    grid[1] = 2
}
