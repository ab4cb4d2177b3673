const MAX_RETRIES = 3

enum Light { Green, Yellow }

fn doubled(n: i32) i32 {
    return n * 2
}

fn main() {
    let attempts = MAX_RETRY
    let _light = Yelow
    let _nothing: i32? = nil
    println(doubeld(attemps))
}
