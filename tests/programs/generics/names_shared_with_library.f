// A program's functions leave the library's helpers alone, and do not hide its fallbacks.
//! out: 2 1
//! out: true
//! out: 1 3
import std.list

struct Card {
    rank: i32
}

fn swap_elements(_: &Card, _: &Card) {
    panic("the program's swap_elements")
}

fn move_elements(_: &Card, _: &Card, _: usize) {
    panic("the program's move_elements")
}

fn call_back(_: fn(Card) bool, _: Card) bool {
    panic("the program's call_back")
}

fn op_cmp(a: Card, b: Card) Ord {
    return op_cmp(a.rank, b.rank)
}

fn is_ace(card: Card) bool {
    return card.rank == 1
}

fn main() {
    let cards = list([Card { rank = 1 }, Card { rank = 2 }])
    cards.reverse()
    printf("%d %d\n".ptr, cards[0].rank, cards[1].rank)
    println(cards.any(is_ace))

    let ranks = list([3i32, 1])
    ranks.sort(op_cmp)
    printf("%d %d\n".ptr, ranks[0], ranks[1])
}
