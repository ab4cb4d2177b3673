// When `op_assign` and `op_add_assign` are called, and when a value is just copied.
import std.list
struct Cell { n: i32 }
struct Holder { cell: Cell }
fn op_assign(target: &Cell, value: Cell) {
    println("assign")
    target.* = value
}
fn op_assign(target: &Cell, value: i32) { target.n = value * 2 }
fn op_assign(target: &i32, value: i32) { println("never") }
fn op_sub(a: Cell, b: Cell) Cell { .{ n = a.n - b.n } }
fn op_add(a: Cell, b: Cell) Cell { panic("op_add_assign comes first") }
fn op_add_assign(target: &Cell, value: Cell) { target.n += value.n }
fn through(cell: Cell) Cell { cell }
fn main() {
    let a = Cell { n = 1 }
    let b = through(a)
    a = b
    //! out: assign
    let p = &a
    p.* = b
    //! out: assign
    let holder = Holder { cell = a }
    holder.cell = b
    //! out: assign
    holder = Holder { cell = b }
    let cells = [a]
    cells[0] = b
    //! out: assign
    a = 21
    println(a.n)
    //! out: 42
    a += b
    println(a.n)
    //! out: 43
    a -= b
    //! out: assign
    println(a.n)
    //! out: 42
    let list: List(Cell)
    list.push(a)
    list.set(0, b)
    println(list.get(0).n)
    //! out: 1
    list.deinit()
}
