type Id = i32

trait Shape {
    fn area(self: &Shape) i32
}

class Circle {}

struct Square {
    side: i32

    fn perimeter(self) i32 {
        return 4 * self.side
    }
}

impl Square {
    fn area(&self) i32 {
        return self.side * self.side
    }
}

fn main() {
    let id: Id = 3
    println(Square { side = id }.area())
}
