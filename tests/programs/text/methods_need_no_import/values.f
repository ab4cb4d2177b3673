import std.datetime
import std.encoding.json
import std.process

pub fn number() JsonValue {
    return json_number(7)
}

pub fn epoch() DateTime {
    return from_unix(0)
}

pub fn failing() Command {
    return command("false")
}
