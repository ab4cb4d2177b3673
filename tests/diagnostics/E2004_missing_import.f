fn main() {
    assert_true(1 < 2, "order")
    let _shouted = "text".to_upper()
}
