// The program that debugging.rs steps through. It finds lines by their comments.

struct Point {
    x: i32
    y: i64
}

enum Colour {
    Red
    Green
}

enum Shape {
    Empty
    Circle(i32)
    Line(Point, Point)
}

enum Reply {
    Number(i32)
    Text(String)
}

struct Node {
    value: i32
    next: &Node?
}

fn scale(point: Point, factor: i32) i64 {
    const sum = point.x + point.y // in scale
    return sum * factor // scale returns
}

fn last(numbers: [i64; 20], flag: bool) i64 {
    return if flag { numbers[19] } else { 0 } // in last
}

pub fn main(args: String[]) i32 {
    let small = -5i8
    let letter = 'q'
    let point = Point { x = 3, y = 4 }
    let numbers = [10, 20, 30]
    let slice = numbers[1..]
    let text = "héllo"
    let words = ["a", "b"]
    let some: i32? = 7
    let none: i32? = null
    let greeting: String? = "hi"
    let nested: Shape? = Shape.Circle(2)
    let reply = Reply.Text("yes")
    let grid = [[1u8, 2], [3, 4]]
    let colour = Colour.Green
    let shape = Shape.Line(point, Point { x = 5, y = 6 })
    let pair = (1, true)
    let end = Node { value = 2, next = null }
    let start = Node { value = 1, next = &end }
    let total = scale(point, args.len as i32 + 1) // calls scale
    total += last([9i64; 20], true) // after scale
    for index in 0..3 {
        let small = index * 100
        if index == 2 {
            break // leaves the loop
        }
        total += small
    }
    println(total) // after the loop
    return 0
}
