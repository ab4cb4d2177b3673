fn headers() {

    if ((ready)) { go() } else if (a + b) * 2 > c { wait() }
    else { stop() }
    for (item in items) { if (item == 5)
        break }
    for i in (0 .. n+1) {}
    if (point == Point{x=1}) {}
    for (cell in Grid{rows}.cells()) {}
    loop { if(done)return }

}

fn values() {
    let a = if b { 1 }
        else { 2 } let c: i32
    a+=-c a=a>>>2 ?? &b.*
    defer { a = 1 }
    { let inner = (1,) }
    let d = .{x,y=[0;4],z=items[1 ..],}
    shape match { Dot=>0 Shape.Line(_,Some(n))=>{println(n) println(n)} else=>{return}, }
    let e = p ?. next as &u8? ?? null
}

fn tokens_that_must_stay_apart() {
    5 .0
    a as T? ..b
    a.. .{}
}
