fn twice(n: i32) i32 {
    retrun n * 2
}

fn main() {
    cosnt limit = 3
    lte total = 0
    defre println(total)
    fro i in 0..limit {
        fi i > 1 {
            total += twice(i)
        } esle {
            total += 1
        }
    }
    lop {
        break
    }
}
