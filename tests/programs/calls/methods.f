// Fields against functions, and how a receiver is adjusted.
struct Button { press: fn(i32) i32, size: i32 }
struct Counter { count: i32 }
fn negate(n: i32) i32 { -n }
fn press(button: Button, n: i32) i32 { 1000 }
fn size(button: Button) i32 { button.size * 2 }
fn bump(counter: &Counter) &Counter {
    counter.count += 1
    counter
}
fn copy(counter: Counter) Counter { counter }
fn repoint(slot: &&Counter, to: &Counter) { slot.* = to }
fn wide(n: i64) i64 { n << 32 }
fn or_zero(n: i32?) i32 { n ?? 0 }
fn last(items: &i32[]) i32 {
    let item = items[items.len - 1]
    items.* = items[..0]
    item
}
fn fill(items: i32[], value: i32) { for i in 0..items.len { items[i] = value } }
fn main() {
    let button = Button { press = negate, size = 4 }
    let once = &button
    let twice = &once
    println(twice.press(3))
    //! out: -3
    println(press(button, 3))
    //! out: 1000
    println(twice.size + twice.size())
    //! out: 12
    let counter = Counter { count = 0 }
    counter.bump().bump()
    println(counter.copy().bump().count)
    //! out: 3
    println(counter.count)
    //! out: 2
    println(Counter { count = 7 }.bump().count)
    //! out: 8
    let other = Counter { count = 50 }
    let pointer = &counter
    pointer.repoint(&other)
    println(pointer.count)
    //! out: 50
    println(1u8.wide())
    //! out: 4294967296
    println(5i32.or_zero())
    //! out: 5
    let items = [1, 2, 3]
    println(items.last())
    //! out: 3
    items.fill(9)
    println(items[0])
    //! out: 9
    let view: i32[] = items
    println(view.last())
    //! out: 9
    println(view.len())
    //! out: 0
    let maybe: Counter? = counter
    maybe.value.bump()
    println(maybe.value.count)
    //! out: 3
    (counter).bump()
    println(counter.count)
    //! out: 3
}
