import geometry.shapes

fn area(shape: Shape) i32 {
    return measure(shape)
}
