improt std.test

strcut Point { x: i32 }

enun Coin { Heads, Tails }
