// Zeroed variables, bindings that are copies, and temporaries that have an address.
struct Counter { count: i32 }
struct All { flag: bool, text: String, items: i32[], maybe: u8?, shape: Shape, link: &i32? }
enum Shape { Sized(i64, bool), Dot }
fn itself(counter: &Counter) &Counter { counter }
fn counter(count: i32) Counter { .{ count } }
fn repoint(p: &i32, other: &i32) i32 {
    let slot = &p
    slot.* = other
    p.*
}
fn main() {
    let all: All
    println(all.flag)
    //! out: false
    println(all.text.len + all.items.len)
    //! out: 0
    println(all.maybe == null and all.link == null)
    //! out: true
    all.shape match {
        Sized(n, _) => {
            n += 5
            println(n)
            //! out: 5
        }
        Dot => println("dot")
    }
    all.shape match { Sized(n, _) => println(n), Dot => {} }
    //! out: 0
    for i in 0..2 {
        i += 10
        println(i)
        //! out: 10
        //! out: 11
    }
    let counters = [counter(1), counter(2)]
    for each in counters { each.count = 0 }
    println(counters[1].count)
    //! out: 2
    let a = 1
    let b = 2
    let p = &a
    println(repoint(p, &b) * 10 + p.*)
    //! out: 21
    let kept: &Counter
    let view: i32[]
    {
        kept = counter(7).itself()
        view = [a + 7, 9]
    }
    {
        let other = counter(100).itself()
        let filler: i32[] = [100, 100]
        println(other.count + filler[0])
        //! out: 200
    }
    println(kept.count + view[0] + view[1])
    //! out: 24
    counters[0].itself().count = 4
    println(counters[0].count)
    //! out: 4
    for pass in 0..2 {
        let fresh: i32[] = [1, 2]
        fresh[0] += 1
        println(fresh[0])
        //! out: 2
        //! out: 2
    }
}
