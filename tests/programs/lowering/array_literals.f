// Each way of writing an array: a fill, a loop, a static table, and no elements at all.
//! out: -1 258 1 9
//! out: 6 60 6
//! out: made 0

fn make() i32 {
    print("made ")
    return 1
}

fn main(args: String[]) {
    const same_bytes = [-1i32; 40]
    const other_bytes = [258u16; 40]
    const flags = [args.len == 1; 40]
    const pairs = [(8u8, 9i64); 40]
    printf("%d %d %d %ld\n".ptr, same_bytes[39], other_bytes[39], flags[39], pairs[39].1)

    for pass in 0..2 {
        let table = [1, 0, 3, 4, 5, 6, 0, 0]
        print(table[5])
        if pass == 0 {
            table[5] = 60
            printf(" %d ".ptr, table[5])
        }
    }
    println("")

    const none = [make(); 0]
    println(none.len)
}
