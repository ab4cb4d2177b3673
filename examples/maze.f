// Finds a shortest way through a maze by breadth-first search, and draws it.

import std.deque
import std.io.fmt

const WIDTH = 21
const HEIGHT = 7

const MAZE: [String; HEIGHT] = [
    "#####################",
    "#S  #       #       #",
    "### # ##### # ##### #",
    "#   #     #   #   # #",
    "# ####### ##### # # #",
    "#               #  E#",
    "#####################",
]

struct Cell {
    row: i32
    column: i32
}

const STEPS: [Cell; 4] = [
    .{ row = -1, column = 0 },
    .{ row = 0, column = 1 },
    .{ row = 1, column = 0 },
    .{ row = 0, column = -1 },
]

fn op_add(a: Cell, b: Cell) Cell {
    return .{ row = a.row + b.row, column = a.column + b.column }
}

fn op_eq(a: Cell, b: Cell) bool {
    return a.row == b.row and a.column == b.column
}

/// One value for each cell of the maze.
struct Grid(T) {
    rows: [[T; WIDTH]; HEIGHT]
}

fn op_index(grid: &Grid($T), cell: Cell) T {
    return grid.rows[cell.row][cell.column]
}

fn op_set_index(grid: &Grid($T), cell: Cell, value: T) {
    grid.rows[cell.row][cell.column] = value
}

fn locate(picture: &Grid(u8), mark: u8) Cell {
    for row in 0..HEIGHT {
        for column in 0..WIDTH {
            if (picture.rows[row][column] == mark) return .{ row, column }
        }
    }
    panic("the maze lacks its start or its end")
}

/// For each cell that can reach `goal`, its next cell on a shortest way there.
fn ways_to(goal: Cell, picture: &Grid(u8)) Grid(Cell?) {
    let ways: Grid(Cell?)
    let frontier: Deque(Cell)
    defer frontier.deinit()
    ways[goal] = goal
    frontier.push_back(goal)
    loop {
        const cell = frontier.pop_front() ?? { return ways }
        for step in STEPS {
            const neighbour = cell + step
            if picture[neighbour] != b'#' and ways[neighbour] == null {
                ways[neighbour] = cell
                frontier.push_back(neighbour)
            }
        }
    }
}

pub fn main() i32 {
    let picture: Grid(u8)
    for row in 0..HEIGHT {
        for column in 0..WIDTH {
            picture.rows[row][column] = MAZE[row][column]
        }
    }
    const goal = picture.locate(b'E')
    const ways = ways_to(goal, &picture)

    let cell = picture.locate(b'S')
    let steps = 0
    loop {
        cell = ways[cell] ?? {
            println("There is no way out.")
            return 1
        }
        steps += 1
        if (cell == goal) break
        picture[cell] = b'.'
    }
    for row in picture.rows {
        println(row as String)
    }
    println_fmt("{} steps", steps)
    return 0
}
