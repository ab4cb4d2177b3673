enum Token { End = 0, Number(i32) }
