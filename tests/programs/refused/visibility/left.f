import coupon
const HIDDEN = 1
#foreign fn getpid() i32
pub const BOTH = 1
pub struct Both {}
pub enum Left { Shared }
pub struct Record { cells: [i32; 1], pair: (i32, i32) }
pub fn both() {}
pub fn coupon() Coupon { .{} }
