import generic
pub struct Square { side: i32 }
pub fn square() Square { .{ side = 3 } }
fn area(square: Square) i32 { square.side * square.side }
fn area(square: &Square) i32 { area(square.*) + 1 }
fn area(box: Box(Square)) i32 { area(box.item) + 2 }
