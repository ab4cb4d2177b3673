// JSON as RFC 8259 defines it: a tree of values, and how to look into and change it.
//
// A value owns all that is inside it, and `deinit` frees the whole tree. A value that is taken from
// an array or an object is a view: it is valid while that holds it, and is not freed on its own.

pub import std.dict
pub import std.encoding.json.parse
pub import std.encoding.json.stringify
pub import std.list
pub import std.result
pub import std.string_builder
import std.char
import std.conv

/// Any JSON value. A number keeps its text, so none is ever rounded.
pub enum JsonValue {
    Null
    Bool(bool)
    Number(OwnedString)
    Str(OwnedString)
    Array(&List(JsonValue))
    Object(&Dict(OwnedString, JsonValue))
}

/// The value `null`.
pub fn json_null() JsonValue {
    return JsonValue.Null
}

/// The value `true` or `false`.
pub fn json_bool(value: bool) JsonValue {
    return JsonValue.Bool(value)
}

/// A number, which the caller owns.
pub fn json_number(value: i64) JsonValue {
    return json_number(value, null)
}

/// A number in memory from `allocator`, which the caller owns.
pub fn json_number(value: i64, allocator: &Allocator?) JsonValue {
    return JsonValue.Number(to_string(value, allocator))
}

/// A string with a copy of `text`, which the caller owns.
pub fn json_string(text: String) JsonValue {
    return json_string(text, null)
}

/// A string with a copy of `text` in memory from `allocator`, which the caller owns.
pub fn json_string(text: String, allocator: &Allocator?) JsonValue {
    return JsonValue.Str(from_view(text, allocator))
}

/// An empty array, which the caller owns.
pub fn json_array() JsonValue {
    return json_array(null)
}

/// An empty array in memory from `allocator`, which the caller owns.
pub fn json_array(allocator: &Allocator?) JsonValue {
    const items: List(JsonValue) = list_with_capacity(0, allocator)
    return JsonValue.Array(or_global(allocator).box(items))
}

/// An empty object, which the caller owns.
pub fn json_object() JsonValue {
    return json_object(null)
}

/// An empty object in memory from `allocator`, which the caller owns.
pub fn json_object(allocator: &Allocator?) JsonValue {
    const members: Dict(OwnedString, JsonValue) = dict(allocator)
    return JsonValue.Object(or_global(allocator).box(members))
}

/// Frees the value and all that is inside it, and leaves `null`.
pub fn deinit(value: &JsonValue) {
    value match {
        Number(text) => text.deinit(),
        Str(text) => text.deinit(),
        Array(items) => {
            for item in items {
                item.deinit()
            }
            items.deinit()
            or_global(items.allocator).delete(items)
        },
        Object(members) => {
            for member in members {
                member.key.deinit()
                member.value.deinit()
            }
            members.deinit()
            or_global(members.allocator).delete(members)
        },
        else => {}
    }
    value.* = JsonValue.Null
}

/// Whether the value is `null`.
pub fn is_null(value: JsonValue) bool {
    return value match {
        Null => true,
        else => false
    }
}

/// Whether the value is `true` or `false`.
pub fn is_bool(value: JsonValue) bool {
    return value.as_bool() != null
}

/// Whether the value is a number, whole or not.
pub fn is_number(value: JsonValue) bool {
    return value.number_text() != null
}

/// Whether the value is a string.
pub fn is_string(value: JsonValue) bool {
    return value.as_string() != null
}

/// Whether the value is an array.
pub fn is_array(value: JsonValue) bool {
    return value.as_array() != null
}

/// Whether the value is an object.
pub fn is_object(value: JsonValue) bool {
    return value.as_object() != null
}

/// The value as a `bool`, or null if it is something else.
pub fn as_bool(value: JsonValue) bool? {
    return value match {
        Bool(truth) => truth,
        else => null
    }
}

/// The value as an integer. Null unless it is written with no fraction or exponent, and fits.
pub fn as_number(value: JsonValue) i64? {
    return to_i64(value.number_text() ?? "").ok()
}

/// A view of a number's text, exactly as it was written, or null if the value is something else.
pub fn number_text(value: JsonValue) String? {
    return value match {
        Number(text) => text.as_view(),
        else => null
    }
}

/// A view of a string's text, or null if the value is something else.
pub fn as_string(value: JsonValue) String? {
    return value match {
        Str(text) => text.as_view(),
        else => null
    }
}

/// The array's own list, which owns what is pushed to it. Null if the value is something else.
pub fn as_array(value: JsonValue) &List(JsonValue)? {
    return value match {
        Array(items) => items,
        else => null
    }
}

/// The object's own members, or null if the value is something else.
pub fn as_object(value: JsonValue) &Dict(OwnedString, JsonValue)? {
    return value match {
        Object(members) => members,
        else => null
    }
}

/// A view of the member called `key`, or null.
pub fn json_get(members: &Dict(OwnedString, JsonValue), key: String) JsonValue? {
    return members.get(key)
}

/// The member called `key` itself, valid until another is added; or null.
pub fn json_get_ref(members: &Dict(OwnedString, JsonValue), key: String) &JsonValue? {
    return members.get_ref(key)
}

/// Makes `value` the member called `key`, and frees the one that it replaces. The object owns
/// `value` from now on, and copies `key`.
pub fn json_set(members: &Dict(OwnedString, JsonValue), key: String, value: JsonValue) {
    const member = members.get_or_insert(key, JsonValue.Null)
    member.deinit()
    member.* = value
}

/// Whether there is a member called `key`.
pub fn json_contains(members: &Dict(OwnedString, JsonValue), key: String) bool {
    return members.contains(key)
}

/// A view of what an RFC 6901 pointer such as `/users/0/name` leads to, or null.
pub fn json_pointer(value: JsonValue, pointer: String) JsonValue? {
    loop {
        if (pointer.len == 0) return value
        if (pointer[0] != b'/') return null
        const token = pointer[1..].partition(b'/').0
        pointer = pointer[1 + token.len..]
        const inner = value match {
            Array(items) => item_at(items, token),
            Object(members) => member_at(members, token),
            else => null
        }
        value = inner ?? { return null }
    }
}

/// The same, for a value behind a reference.
pub fn json_pointer(value: &JsonValue, pointer: String) JsonValue? {
    return json_pointer(value.*, pointer)
}

fn item_at(items: &List(JsonValue), token: String) JsonValue? {
    if (token.len == 0 or !is_digit(token[0]) or (token[0] == b'0' and token.len > 1)) return null
    return items.as_slice().get(to_u64(token).unwrap_or(U64_MAX))
}

// In a token, `~0` stands for `~` and `~1` for `/`.
fn member_at(members: &Dict(OwnedString, JsonValue), token: String) JsonValue? {
    let key: StringBuilder
    defer key.deinit()
    loop {
        const tilde = token.find(b'~') ?? { break }
        const code = token.get(tilde + 1) ?? 0
        if (code != b'0' and code != b'1') return null
        key.append(token[..tilde])
        key.append(if code == b'0' { "~" } else { "/" })
        token = token[tilde + 2..]
    }
    key.append(token)
    return members.json_get(key.as_view())
}

fn show_value(sink: &$S, value: &JsonValue) {
    let text = stringify(value)
    defer text.deinit()
    put_text(sink, text.as_view())
}
