// Regular expressions in the syntax of Rust's `regex` crate: UTF-8, leftmost-first, with no
// back-references or look-around, so that one search is linear in the text. Offsets count bytes.

pub import std.list
pub import std.result
pub import std.string
import std.char
import std.string_builder

#foreign fn flang_regex_compile(pattern: String, error: &RegexError) &u8?
#foreign fn flang_regex_free(engine: &u8)
#foreign fn flang_regex_group_count(engine: &u8) usize
#foreign fn flang_regex_group_number(engine: &u8, name: String) usize
#foreign fn flang_regex_is_match(engine: &u8, text: String) bool
#foreign fn flang_regex_find(engine: &u8, text: String, from: usize, found: &Range(usize)) bool
#foreign fn flang_regex_captures(engine: &u8, text: String, from: usize, groups: &Range(usize)) bool

// The runtime's number for a name that no group has, and its offset for a group that took no part.
const ABSENT: usize = U64_MAX
const SPECIAL_CHARACTERS = "\\.+*?()|[]{}^$#&-~"

/// A compiled pattern. Threads may share it. Using a zeroed or freed one panics.
pub struct Regex {
    engine: &u8?
}

/// What is wrong with a pattern, and at which byte of it. It needs no freeing.
pub struct RegexError {
    message: String
    offset: usize
}

/// The bytes from `start` up to `end` of the searched text. `text` is a view of them.
pub struct Match {
    start: usize
    end: usize
    text: String
}

/// The groups of one match. The regex and the text must outlive it.
pub struct Captures {
    regex: Regex
    text: String
    groups: List(Range(usize))
}

// Finds the matches of a text that do not overlap, one after another.
struct MatchCursor {
    engine: &u8
    text: String
    // Where the latest match and its groups go. With one element, groups are not looked for.
    groups: Range(usize)[]
    previous_end: usize?
}

/// What is wrong with the pattern, in words.
pub fn message(e: RegexError) String {
    return e.message
}

/// Compiles `pattern`, on the C heap. The caller frees the result with `deinit`.
pub fn regex(pattern: String) Result(Regex, RegexError) {
    let error: RegexError
    const engine = flang_regex_compile(pattern, &error)
    return if engine == null { Err(error) } else { Ok(Regex { engine }) }
}

/// Frees the compiled pattern.
pub fn deinit(self: &Regex) {
    flang_regex_free(self.engine ?? { return })
    self.engine = null
}

/// A pattern that matches exactly `text`. The caller frees it.
pub fn regex_escape(text: String) OwnedString {
    return regex_escape(text, null)
}

/// A pattern that matches exactly `text`. The caller frees it.
pub fn regex_escape(text: String, allocator: &Allocator?) OwnedString {
    let pattern = string_builder(allocator)
    for byte in text {
        if SPECIAL_CHARACTERS.as_raw_bytes().contains(byte) {
            pattern.append_byte(b'\\')
        }
        pattern.append_byte(byte)
    }
    return pattern.to_string()
}

/// Whether the pattern matches anywhere in `text`.
pub #caller fn is_match(self: Regex, text: String) bool {
    return flang_regex_is_match(self.live_engine(), text)
}

/// The first match in `text`, or null.
pub #caller fn find(self: Regex, text: String) Match? {
    let found: Range(usize)
    if (!flang_regex_find(self.live_engine(), text, 0, &found)) return null
    return match_at(text, found)
}

/// A list, for the caller to free, of the matches that do not overlap.
pub #caller fn find_all(self: Regex, text: String) List(Match) {
    return find_all(self, text, null)
}

/// A list, for the caller to free, of the matches that do not overlap.
pub #caller fn find_all(self: Regex, text: String, allocator: &Allocator?) List(Match) {
    let matches: List(Match) = list(0, allocator)
    let whole: [Range(usize); 1]
    let cursor = self.cursor_over(text, whole)
    loop {
        if (!cursor.advance()) return matches
        matches.push(match_at(text, whole[0]))
    }
}

/// A list, for the caller to free, of views of the text before, between and after the matches.
pub #caller fn split(self: Regex, text: String) List(String) {
    return split(self, text, null)
}

/// A list, for the caller to free, of views of the text before, between and after the matches.
pub #caller fn split(self: Regex, text: String, allocator: &Allocator?) List(String) {
    let pieces: List(String) = list(0, allocator)
    let whole: [Range(usize); 1]
    let cursor = self.cursor_over(text, whole)
    let start: usize = 0
    loop {
        if (!cursor.advance()) break
        pieces.push(text[start..whole[0].start])
        start = whole[0].end
    }
    pieces.push(text[start..])
    return pieces
}

/// The groups of the first match, for the caller to `deinit`; or null.
pub #caller fn captures(self: Regex, text: String) Captures? {
    return captures(self, text, null)
}

/// The groups of the first match, for the caller to `deinit`; or null.
pub #caller fn captures(self: Regex, text: String, allocator: &Allocator?) Captures? {
    let found = self.blank_captures(text, allocator)
    if (flang_regex_captures(self.live_engine(), text, 0, found.groups.ptr)) return found
    found.deinit()
    return null
}

/// Frees the list of groups.
pub fn deinit(self: &Captures) {
    self.groups.deinit()
}

/// The number of groups in the pattern, plus one for the whole match.
pub fn len(self: Captures) usize {
    return self.groups.len
}

/// The group with this number, 0 being the whole match. Null if there is none or it took no part.
pub fn get(self: Captures, number: usize) Match? {
    const group = self.groups.get_ref(number) ?? { return null }
    if (group.start == ABSENT) return null
    return match_at(self.text, group.*)
}

/// The group `(?<name>...)`. Null if there is none or it took no part.
pub #caller fn get(self: Captures, name: String) Match? {
    return self.get(flang_regex_group_number(self.regex.live_engine(), name))
}

/// `text` with its first match replaced, for the caller to free. In `replacement`, `$1`, `${1}`,
/// `$name` and `${name}` stand for a group, or for nothing if it is absent, and `$$` for `$`.
pub #caller fn replace(self: Regex, text: String, replacement: String) OwnedString {
    return replace(self, text, replacement, null)
}

/// `text` with its first match replaced, for the caller to free. In `replacement`, `$1`, `${1}`,
/// `$name` and `${name}` stand for a group, or for nothing if it is absent, and `$$` for `$`.
pub #caller fn replace(
    self: Regex,
    text: String,
    replacement: String,
    allocator: &Allocator?,
) OwnedString {
    return self.replace_up_to(1, text, replacement, allocator)
}

/// As `replace`, for all the matches that do not overlap. The caller frees the result.
pub #caller fn replace_all(self: Regex, text: String, replacement: String) OwnedString {
    return replace_all(self, text, replacement, null)
}

/// As `replace`, for all the matches that do not overlap. The caller frees the result.
pub #caller fn replace_all(
    self: Regex,
    text: String,
    replacement: String,
    allocator: &Allocator?,
) OwnedString {
    return self.replace_up_to(U64_MAX, text, replacement, allocator)
}

#caller fn live_engine(regex: Regex) &u8 {
    return regex.engine ?? panic("this Regex is zeroed or freed")
}

fn match_at(text: String, span: Range(usize)) Match {
    return .{ start = span.start, end = span.end, text = text[span] }
}

#caller fn blank_captures(regex: Regex, text: String, allocator: &Allocator?) Captures {
    const count = flang_regex_group_count(regex.live_engine())
    let groups: List(Range(usize)) = list(count, allocator)
    groups.resize(count, ABSENT..ABSENT)
    return .{ regex, text, groups }
}

#caller fn cursor_over(regex: Regex, text: String, groups: Range(usize)[]) MatchCursor {
    return .{ engine = regex.live_engine(), text, groups, previous_end = null }
}

// Moves to the next match. An empty one right after another does not count.
fn advance(cursor: &MatchCursor) bool {
    const whole = cursor.groups.ptr
    let from = cursor.previous_end ?? 0
    loop {
        const is_found = if cursor.groups.len == 1 {
            flang_regex_find(cursor.engine, cursor.text, from, whole)
        } else {
            flang_regex_captures(cursor.engine, cursor.text, from, whole)
        }
        if (!is_found) return false
        if (cursor.previous_end != whole.end) break
        from += 1
    }
    cursor.previous_end = whole.end
    return true
}

#caller fn replace_up_to(
    regex: Regex,
    limit: usize,
    text: String,
    replacement: String,
    allocator: &Allocator?,
) OwnedString {
    let found = regex.blank_captures(text, null)
    defer found.deinit()
    const groups = if replacement.contains('$') { found.groups[..] } else { found.groups[..1] }
    let cursor = regex.cursor_over(text, groups)
    let result = string_builder(text.len, allocator)
    let copied: usize = 0
    for _ in 0..limit {
        if (!cursor.advance()) break
        result.append(text[copied..groups[0].start])
        result.append_expanded(replacement, found)
        copied = groups[0].end
    }
    result.append(text[copied..])
    return result.to_string()
}

fn append_expanded(result: &StringBuilder, template: String, found: Captures) {
    loop {
        const dollar = template.find('$') ?? { break }
        result.append(template[..dollar])
        template = template[dollar + 1..]
        const reference = template[..reference_len(template)]
        if reference == "" or reference == "$" {
            result.append("$")
        } else {
            const name = if reference[0] == b'{' {
                reference[1..reference.len - 1]
            } else {
                reference
            }
            result.append(found.group_called(name)?.text ?? "")
        }
        template = template[reference.len..]
    }
    result.append(template)
}

// The length of what a `$` refers to at the start of `rest`: `$`, `{name}`, digits or a name.
fn reference_len(rest: String) usize {
    if (rest.len == 0) return 0
    if (rest[0] == b'$') return 1
    if (rest[0] == b'{') return (rest.find('}') ?? { return 0 }) + 1
    const is_number = is_digit(rest[0])
    for i in 0..rest.len {
        const belongs = is_digit(rest[i]) or (!is_number and (is_alpha(rest[i]) or rest[i] == b'_'))
        if (!belongs) return i
    }
    return rest.len
}

fn group_called(found: Captures, name: String) Match? {
    if (name.len == 0) return null
    let number: usize = 0
    for byte in name {
        if (!is_digit(byte)) return found.get(name)
        number = min(10 * number + (byte - b'0'), found.groups.len)
    }
    return found.get(number)
}
