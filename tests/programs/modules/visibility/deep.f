pub import shop
pub const DEEP = 3
