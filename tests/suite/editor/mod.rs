//! `flang lsp`, through a client that speaks the protocol to the real binary.

mod annotations;
mod client;
mod completion;
mod diagnostics;
mod navigation;
mod neovim;
mod protocol;
mod rename;

use client::Editor;

const SHAPES: &str = "\
// Plane figures.

/// A place on the plane.
pub struct Point {
    /// Grows to the right.
    x: i32
    y: i32
}

pub enum Shape {
    Dot
    /// By its radius.
    Circle(i32)
}

pub const ORIGIN = Point { x = 0, y = 0 }

/// Adds both <coordinates>.
pub fn op_add(a: Point, b: Point) Point {
    return Point { x = a.x + b.x, y = a.y + b.y }
}

/// Multiplies by `factor`.
pub fn scaled(point: &Point, factor: i32) Point {
    let x = point.x * factor
    return Point { x, y = point.y * factor }
}

pub fn area(shape: Shape) i32 {
    return shape match {
        Dot => 0,
        Circle(radius) => 3 * radius * radius,
    }
}

fn hidden(point: Point) {}

test \"origin\" {
    hidden(ORIGIN)
}
";

const MAIN: &str = "\
import plane.shapes
import std.list

pub fn main() i32 {
    let start = Point { x = 1, y = 2 }
    let end = start.scaled(3) + ORIGIN
    let path: List(Point) = list(4)
    defer path.deinit()
    path.push(end)
    return end.x + area(Shape.Circle(2))
}
";

/// A program of two files with no manifest, of which `main.f` is open.
fn plane() -> Editor {
    let mut editor = Editor::start(&[("main.f", MAIN), ("plane/shapes.f", SHAPES)]);
    editor.open("main.f");
    editor
}

/// One open file, `main.f`.
fn single(source: &str) -> Editor {
    let mut editor = Editor::start(&[("main.f", source)]);
    editor.open("main.f");
    editor
}
