fn main() {
    let name = "Ada"
    println(0.5)
    println($"hello {name}")
    println(f"hello {name}")
    println(r"C:")
    let all = [...name, 1]
    let point = new Point(1, 2)
}
