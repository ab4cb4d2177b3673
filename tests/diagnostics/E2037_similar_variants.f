enum Light { Red, Green }

pub fn is_go(light: Light) bool {
    let _stop = Light.red
    return light match {
        Gren => true
        else => false
    }
}
