struct Size { width: i32, height: i32 }

pub fn measure(size: Size, maybe: Size?) i32 {
    let wider = Size { widht = 1, height = 2 }
    return size.heigth + maybe.width + wider?.width
}
