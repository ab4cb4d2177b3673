struct Reading {
    level: i32
}

fn read(source: &i32, cached: i32?, name: String) Reading {
    let level = 0i32
    let place: &i32 = level
    let start: &u8 = name
    level = source
    if cached {
        println(place.* + start.*)
    }
    return Reading { level = cached }
}
