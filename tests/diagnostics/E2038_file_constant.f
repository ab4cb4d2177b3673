const LIMITS = [1, 2]

fn main() {
    LIMITS[0] = 3
}
