enum Coin { Heads, Tails }

fn main() {
    Coin.Heads match {
        .Heads => println("heads")
        Tails => println("tails")
    }
}
