pub struct Coupon {}
pub fn worth(coupon: Coupon) i32 { 1 }
