// An operand takes its wanted type from the other one, on either side, or else from the result.
enum Door { Open, Shut }
enum Shop { Shut, Open }
fn bytes(_: u8) u8 { 1 }
fn bytes(_: i64) i64 { 8 }
struct Tally { count: i32 }
fn op_add_assign(tally: &Tally, shop: Shop) { tally.count += shop as i32 }
fn op_cmp(tally: Tally, door: Door) i32 { tally.count - door as i32 }
fn main() {
    println(1u8 + bytes(0))
    //! out: 2
    println(bytes(0) + 1u8)
    //! out: 2
    let sum: u8 = bytes(0) + 2
    println(sum)
    //! out: 3
    let shop = Shop.Open
    println(shop == Open and Open == shop and Shut < shop)
    //! out: true
    let tally: Tally
    tally += Open
    println(tally > Open)
    //! out: true
}
