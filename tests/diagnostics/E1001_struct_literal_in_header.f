struct Span { from: i32, to: i32 }

fn is_empty(span: Span) bool {
    return span.from == span.to
}

fn main() {
    if Span { from = 1, to = 1 }.is_empty() {
        println("empty")
    }
}
