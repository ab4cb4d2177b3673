// What a bare variant name means, and how patterns nest.
struct Circle { radius: i32 }
enum Shape { Circle(Circle), Empty, Group(&Shape, Light) }
enum Light { Red, Green, Empty }
enum Tag { First = -2147483648, Second, Last = 2147483647 }
fn Red() i32 { 5 }
fn describe(shape: &&Shape) i32 {
    shape match {
        Group(Circle(circle), Red) => circle.radius
        Group(Group(_, Light.Green), _) => -2
        Group(Empty, Empty) => -3
        Group(_, light) => 100 + light as i32
        Shape.Circle(Red) => Red.radius * 2
        _ => 0
        Empty => -99
    }
}
fn main() {
    let circle: Shape = Circle(Circle { radius = 4 })
    let empty: Shape = Empty
    let light: Light = Red
    println(Red())
    //! out: 5
    let green = Group(&circle, Green)
    println(circle.describe_one())
    //! out: 8
    println(Group(&circle, light).describe_one())
    //! out: 4
    println(green.describe_one())
    //! out: 101
    println(Group(&green, Red).describe_one())
    //! out: -2
    println(Group(&empty, Empty).describe_one())
    //! out: -3
    println(empty.describe_one())
    //! out: 0
    println(Tag.Second as i64)
    //! out: -2147483647
    println(Tag.Last as i64)
    //! out: 2147483647
    let total = 0
    circle match {
        Circle(old) => {
            circle = Circle(.{ radius = 9 })
            total = old.radius
        }
        else => total = -1
    }
    println(total)
    //! out: 4
    let maybe: &Light? = &light
    maybe match { Some(Red) => total += 1, Some(_) => {}, None => {} }
    println(total)
    //! out: 5
}
fn describe_one(shape: &Shape) i32 { describe(&shape) }
