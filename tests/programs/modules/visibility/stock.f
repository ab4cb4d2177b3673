pub import deep
pub const STOCK: i32 = 10
