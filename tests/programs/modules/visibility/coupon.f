pub struct Coupon { cents: i32 }
pub fn worth(coupon: Coupon) i32 { coupon.cents }
pub fn op_add(a: Coupon, b: Coupon) Coupon { .{ cents = a.cents + b.cents } }
pub fn iter(coupon: &Coupon) RangeIterator(i32) { (0..coupon.cents).iter() }
