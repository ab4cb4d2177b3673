fn convert(count: i32, text: String) {
    let flag = count as bool
    let number = text as i32
}
