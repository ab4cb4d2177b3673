import geometry.shapes.square
import units.length

pub fn main() {
    let side: i32? = centimetres(3)
    println(area(side.unwrap_or(0)))
}
