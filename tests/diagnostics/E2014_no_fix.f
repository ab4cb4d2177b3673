struct Size { width: i32, height: i32 }

fn area(size: Size) i32 { return size.width * size.height }

fn measure(size: Size, pair: (i32, i32)) i32 {
    return size.area + size.depth + pair.2
}
