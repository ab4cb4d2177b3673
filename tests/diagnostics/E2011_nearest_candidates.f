fn draw(x: i32, y: i32) {}
fn draw(label: String, bold: bool) {}
fn draw(points: i32[]) {}

fn main() {
    draw("title", "bold")
    draw(true, 1)
    draw()
    println((1, 2))
}
