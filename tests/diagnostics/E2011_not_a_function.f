#foreign fn printf(format: &u8, ...) i32

struct Box { width: i32 }

fn area(self: &Box) i32 { return self.width }

fn use_all(box: Box, maybe: Box?, action: fn(i32)) {
    box.width()
    Box(1)
    action(1, 2)
    maybe.area()
    printf("%s".ptr, "text")
}
