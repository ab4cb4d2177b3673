// An arm whose payload does not match gives way to the next arm that can take its tag.
//! out: 1425345

enum Side {
    Left
    Right
}

enum Move {
    One(Side)
    Two(Side, &Side)
    Stay
}

fn rank(move: Move) i32 {
    return move match {
        One(Left) => 1,
        Two(Left, Right) => 2,
        Stay => 3,
        One(_) => 4,
        else => 5,
        Two(_, _) => 6
    }
}

fn main() {
    let left = Side.Left
    let right = Side.Right
    const moves = [Move.One(left), One(right), Two(left, &right), Two(left, &left), Stay]
    for move in moves {
        print(rank(move))
    }
    print(rank(One(Right)))
    println(rank(Two(Right, &right)))
}
