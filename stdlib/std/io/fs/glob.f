// The part of `std.io.fs` that matches paths against patterns.
//
// Within one name, `*` is any text, `?` any character, and `[a-z]` or `[!a-z]` a character in or
// not in a set. `**` as a whole name is any number of folders. `[*]` is a plain star.

import std.io.fs
import std.list
import std.sort
import std.string_builder

/// An iterator over the paths that a pattern found. Free it with `deinit`.
pub struct GlobIter {
    paths: List(OwnedString)
    position: usize
    error: FsError?
}

/// The existing paths that match, in byte order. Only a pattern's own leading dot matches a name's,
/// and `**` follows no link. The caller owns the iterator.
pub fn glob(pattern: String) Result(GlobIter, FsError) {
    if (pattern.contains(b'\0')) return Err(FsError.InvalidArgument)
    let found: GlobIter
    let path: StringBuilder
    defer path.deinit()
    found.expand(&path, pattern)
    found.sort_and_drop_repeats()
    return Ok(found)
}

/// A copy of the iterator, for `for`.
pub fn iter(it: &GlobIter) GlobIter {
    return it.*
}

/// The next path, a view that is valid until `deinit`, or null after the last.
pub fn next(it: &GlobIter) String? {
    if (it.position >= it.paths.len) return null
    it.position += 1
    return it.paths[it.position - 1].as_view()
}

/// Why the first folder that could not be read was left out.
pub fn err(it: &GlobIter) FsError? {
    return it.error
}

/// Frees the paths.
pub fn deinit(it: &GlobIter) {
    for path in it.paths {
        path.deinit()
    }
    it.paths.deinit()
}

/// Whether `path` matches `pattern`, by their text alone. A leading dot is not special here.
pub fn match_glob(pattern: String, path: String) bool {
    // Only the latest `**` ever needs to take more, so the time cannot grow exponentially.
    let wanted: String? = pattern
    let names: String? = path
    let retry: (String?, String?)? = null
    loop {
        if (wanted == null and names == null) return true
        const part = take_name(&wanted)
        if part == "**" {
            if (wanted == null) return names != null
            retry = (wanted, names)
            continue
        }
        const name = take_name(&names)
        if (part != null and name != null and name_matches(part.value, name.value)) continue
        if (retry == null or take_name(&retry.value.1) == null) return false
        wanted = retry.value.0
        names = retry.value.1
    }
}

// Takes the text before the next slash. `rest` becomes null once the last name is taken.
fn take_name(rest: &(String?)) String? {
    if (rest.* == null) return null
    const text = rest.*.value
    const slash = text.find(b'/')
    rest.* = if slash != null { text[slash.value + 1..] }
    return text[..slash ?? text.len]
}

fn name_matches(pattern: String, name: String) bool {
    // As in `match_glob`, only the latest `*` ever needs to take more.
    let retry: (String, String)? = null
    loop {
        if pattern.starts_with("*") {
            pattern = pattern[1..]
            retry = (pattern, name)
            continue
        }
        if (name.len == 0) return pattern.len == 0
        if (pattern.len > 0 and take_match(&pattern, take_char(&name))) continue
        if (retry == null) return false
        take_char(&retry.value.1)
        pattern = retry.value.0
        name = retry.value.1
    }
}

// A byte that is not UTF-8 gives a value of its own, beyond Unicode, so it matches only itself.
fn take_char(text: &String) char {
    const first = text[0]
    const decoded = decode_char(text.*)
    text.* = text[decoded.1..]
    return if first >= 0x80 and decoded.1 == 1 { 0x110000 + first as char } else { decoded.0 }
}

// Takes a character, a `?` or a set off `pattern`, and tells whether `c` matches it.
fn take_match(pattern: &String, c: char) bool {
    const first = take_char(pattern)
    if (first != '[') return first == '?' or first == c
    const negated = pattern.starts_with("!")
    const members = pattern[negated as usize..]
    // A `]` that comes first is a member, and a `[` that nothing closes is itself.
    const last = members[min(1, members.len)..].find(b']')
    if (last == null) return c == '['
    pattern.* = members[last.value + 2..]
    return set_contains(members[..last.value + 1], c) != negated
}

fn set_contains(members: String, c: char) bool {
    loop {
        if (members.len == 0) return false
        const low = take_char(&members)
        let high = low
        if members.len > 1 and members[0] == b'-' {
            members = members[1..]
            high = take_char(&members)
        }
        if (low <= c and c <= high) return true
    }
}

// Adds what `pattern` finds in the folder `path`, which is empty or ends in a slash.
fn expand(found: &GlobIter, path: &StringBuilder, pattern: String) {
    let rest: String? = pattern
    const part = take_name(&rest).value
    if part == "**" {
        found.expand_in_tree(path, rest ?? "*")
        // A last `**` also finds the folder that it starts in.
        if rest == null {
            found.expand(path, "")
        }
    } else if part.contains(b'*') or part.contains(b'?') or part.contains(b'[') {
        let entries = found.open_listing(path.as_view())
        defer found.close_listing(&entries)
        for entry in entries {
            const is_hidden = entry.name[0] == b'.' and part[0] != b'.'
            if (is_hidden or !name_matches(part, entry.name)) continue
            found.expand_name(path, entry.name, rest)
        }
    } else {
        found.expand_name(path, part, rest)
    }
}

fn expand_name(found: &GlobIter, path: &StringBuilder, name: String, rest: String?) {
    const folder_len = path.len
    defer path.truncate(folder_len)
    path.append(name)
    if rest != null {
        path.append_byte(b'/')
        found.expand(path, rest.value)
    } else if link_stat(path.as_view()).is_ok() {
        found.paths.push(from_view(path.as_view()))
    }
}

// Expands `pattern` in the folder `path` and in every folder below it.
fn expand_in_tree(found: &GlobIter, path: &StringBuilder, pattern: String) {
    const folder_len = path.len
    found.expand(path, pattern)
    let entries = found.open_listing(path.as_view())
    defer found.close_listing(&entries)
    for entry in entries {
        if (entry.kind != FileKind.Dir or entry.name[0] == b'.') continue
        path.append(entry.name)
        path.append_byte(b'/')
        found.expand_in_tree(path, pattern)
        path.truncate(folder_len)
    }
}

// What is missing or is no folder has no entries, and that is no error.
fn open_listing(found: &GlobIter, folder: String) DirIter {
    const opened = read_dir(if folder.len == 0 { "." } else { folder })
    if (opened.is_ok()) return opened.unwrap()
    const error = opened.unwrap_err()
    if error != FsError.NotFound and error != FsError.NotADirectory {
        found.error = found.error ?? error
    }
    return .{ state = null }
}

fn close_listing(found: &GlobIter, entries: &DirIter) {
    found.error = found.error ?? entries.err()
    entries.deinit()
}

// A pattern with two `**` can reach one path in several ways.
fn sort_and_drop_repeats(found: &GlobIter) {
    const paths = found.paths.as_slice()
    sort(paths)
    let kept: usize = 0
    for path in paths {
        if kept > 0 and paths[kept - 1] == path {
            path.deinit()
        } else {
            paths[kept] = path
            kept += 1
        }
    }
    found.paths.truncate(kept)
}
