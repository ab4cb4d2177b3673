fn first(values: i32[]) i32 {
    return values["first"]
}
