// What a module may see and do with another module's items.
import shop
import shop
import loop.match
import core.predule

const NEAR = "main"
fn which(n: i32) String { "main" }
fn grow(n: &i32) { n.* += 1 }
fn main() {
    println(NEAR)
    //! out: main
    println(DEEP)
    //! out: 3
    println(which(1))
    //! out: main
    println(which(true))
    //! out: shop
    println(keywords())
    //! out: any word
    println(secret().code)
    //! out: 7
    let count = 1
    let cells = [1, 2]
    let till = Till { total = 5, counter = &count, cells, pair = (1, 2) }
    grow(&till.total)
    till.total.grow()
    till.counter.* = 2
    till.cells[1] = 9
    println(till.total + count + cells[1])
    //! out: 18
    till = Till { total = 0, counter = &count, cells, pair = (3, 4) }
    println(till.total)
    //! out: 0
    let pair = loose()
    pair.0 = 5
    println(pair.0)
    //! out: 5
    // The module of `Coupon` is not imported, but its public functions serve its values.
    let coupon = coupon()
    println(coupon.worth())
    //! out: 2
    println((coupon + coupon).worth())
    //! out: 4
    for n in coupon { println(n) }
    //! out: 0
    //! out: 1
    println(Open as i32)
    //! out: 1
    let stock = &STOCK
    stock.* += 1
    println(stock_seen_by_shop())
    //! out: 11
}
