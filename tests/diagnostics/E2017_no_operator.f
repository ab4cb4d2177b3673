struct Money { cents: i64 }

fn op_add(a: Money, b: Money) Money { return .{ cents = a.cents + b.cents } }

fn compute(price: Money, count: &i32, maybe: i32?, n: i32) {
    price + 1
    price == price
    count * 2
    maybe + 1
    n == null
    let _ = -price
    let _ = "a".."z"
    let _ = "a" + "b"
    let _ = !n
    let _ = true & false
    let _ = 0 < n < 2
}
