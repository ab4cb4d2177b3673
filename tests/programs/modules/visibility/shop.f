pub import stock
import coupon

pub const NEAR = "shop"
pub const TWICE = 1
pub struct Till { total: i32, counter: &i32, cells: i32[], pair: (i32, i32) }
pub enum Door { Closed, Open }
struct Secret { code: i32 }
pub fn which(n: i32) String { "shop" }
pub fn which(flag: bool) String { "shop" }
pub fn secret() Secret { .{ code = 7 } }
pub fn loose() (i32, i32) { (1, 2) }
pub fn coupon() Coupon { .{ cents = 2 } }
pub fn stock_seen_by_shop() i32 { STOCK }
