enum Light { Red, Green }
enum Paint { Red }

fn is_stop(light: Light, count: i32?) {
    light match { Paint.Red => {}, other => {} }
    count match { Some(Exactly(n)) => {}, else => {} }
}
