#foreign fn free(memory: &$T)
#foreign fn abs(n: i32) i32 { return n }
#foreign fn log(...)
