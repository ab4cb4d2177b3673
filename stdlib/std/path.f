// `Path`: POSIX paths as text. Only `cwd`, `set_cwd` and `to_absolute` ask the system anything.
// A new path takes its memory from the allocator of the one that it is made from.

pub import std.result
pub import std.string
import std.internal.os
import std.string_builder

const SEPARATOR = b'/'

#foreign fn getcwd(buf: &u8?, size: usize) &u8?
#foreign fn chdir(path: &u8) i32

/// A path that owns its text. Free it with `deinit`.
pub struct Path {
    text: OwnedString
}

/// Why the working folder could not be read or changed.
pub enum PathError {
    NotFound
    PermissionDenied
    NotADirectory
    NameTooLong
    InvalidArgument
    IOError
}

/// What went wrong, in a few words.
pub fn message(e: PathError) String {
    return e match {
        NotFound => "no such folder",
        PermissionDenied => "permission denied",
        NotADirectory => "not a folder",
        NameTooLong => "the name is too long",
        InvalidArgument => "the path holds a zero byte",
        IOError => "input/output error"
    }
}

/// A path with a copy of `s`, which the caller owns.
pub fn path(s: String) Path {
    return path(s, null)
}

/// A path with a copy of `s` in memory from `allocator`, which the caller owns.
pub fn path(s: String, allocator: &Allocator?) Path {
    return .{ text = from_view(s, allocator) }
}

/// A copy, which the caller owns.
pub fn clone(p: &Path) Path {
    return path(p.as_view(), p.text.allocator)
}

/// Frees the text and leaves the path empty.
pub fn deinit(p: &Path) {
    p.text.deinit()
}

/// A view of the text, valid until `deinit`.
pub fn as_view(p: &Path) String {
    return p.text.as_view()
}

/// Whether both have the same text.
pub fn op_eq(a: Path, b: Path) bool {
    return a.text == b.text
}

/// The hash of the text.
pub fn hash(p: Path) usize {
    return hash(p.text)
}

/// Appends the text, padded as `spec` asks.
pub fn format(p: &Path, sb: &StringBuilder, spec: String) {
    sb.append(p.text, spec)
}

/// The byte between the names of a path: `/`.
pub fn sep() u8 {
    return SEPARATOR
}

/// Whether the path starts at the root.
pub fn is_absolute(p: &Path) bool {
    return p.as_view().starts_with("/")
}

/// Whether the path starts at the working folder.
pub fn is_relative(p: &Path) bool {
    return !p.is_absolute()
}

/// A view of the path without its last name. Null for the root, and for a single name.
pub fn parent(p: &Path) String? {
    const text = without_last_separators(p.as_view())
    const end = text.rfind(SEPARATOR)
    if (end == null) return null
    const above = without_last_separators(text[..end.value])
    return if above.len == 0 { text[..1] } else { above }
}

/// A view of the last name. Null for the root and for an empty path.
pub fn file_name(p: &Path) String? {
    const name = last_name(without_last_separators(p.as_view()))
    return if name.len > 0 { name }
}

/// A view of the last name without its extension and that one's dot.
pub fn file_stem(p: &Path) String? {
    const name = p.file_name()
    if (name == null) return null
    return name.value[..extension_dot(name.value) ?? name.value.len]
}

/// A view of what follows the last dot of the last name. Null for `README` and for `.hidden`.
pub fn extension(p: &Path) String? {
    const name = p.file_name() ?? ""
    const dot = extension_dot(name)
    if (dot == null) return null
    return name[dot.value + 1..]
}

/// An iterator over the names in a path.
pub struct Components {
    rest: String
}

/// Views of the names between the separators, `.` and `..` too. The root is not among them.
pub fn components(p: &Path) Components {
    return .{ rest = p.as_view() }
}

/// A copy of the iterator, for `for`.
pub fn iter(it: &Components) Components {
    return it.*
}

/// The next name, or null after the last.
pub fn next(it: &Components) String? {
    loop {
        if (it.rest.len == 0) return null
        const parts = it.rest.partition(SEPARATOR)
        it.rest = parts.1
        if (parts.0.len > 0) return parts.0
    }
}

/// `other` inside `p`, or `other` alone if it is absolute. The caller owns the result.
pub fn join(p: &Path, other: String) Path {
    if (other.starts_with("/")) return path(other, p.text.allocator)
    let joined = string_builder(p.text.len + other.len + 2, p.text.allocator)
    joined.append(p.text)
    if joined.len > 0 and !joined.as_view().ends_with("/") {
        joined.append_byte(SEPARATOR)
    }
    joined.append(other)
    return .{ text = joined.to_string() }
}

/// The path with another extension, given with or without its dot; an empty one removes it.
/// The caller owns the result.
pub fn with_extension(p: &Path, extension: String) Path {
    const text = without_last_separators(p.as_view())
    const name = last_name(text)
    if (name == "" or name == "." or name == "..") return p.clone()
    let changed = string_builder(p.text.allocator)
    changed.append(text[..text.len - name.len])
    changed.append(p.file_stem().value)
    if extension.len > 0 and extension[0] != b'.' {
        changed.append_byte(b'.')
    }
    changed.append(extension)
    return .{ text = changed.to_string() }
}

/// The shortest equal path by its text: no `.`, no needless `..` and no repeated or last separator.
/// The caller owns the result.
pub fn normalize(p: &Path) Path {
    const text = p.as_view()
    let short = string_builder(text.len + 2, p.text.allocator)
    if p.is_absolute() {
        // POSIX lets exactly two leading separators mean something of their own.
        short.append(if text.starts_with("//") and !text.starts_with("///") { "//" } else { "/" })
    }
    const root_len = short.len
    for name in p.components() {
        const last = last_name(short.as_view())
        if (name == "." or (name == ".." and last == "" and root_len > 0)) continue
        if name == ".." and last != "" and last != ".." {
            short.truncate(max(root_len, saturating_sub(short.len, last.len + 1)))
            continue
        }
        if short.len > root_len {
            short.append_byte(SEPARATOR)
        }
        short.append(name)
    }
    if short.len == 0 {
        short.append_byte(b'.')
    }
    return .{ text = short.to_string() }
}

/// The working folder. The caller owns the result.
pub fn cwd() Result(Path, PathError) {
    return cwd(null)
}

/// The working folder, in memory from `allocator`. The caller owns the result.
pub fn cwd(allocator: &Allocator?) Result(Path, PathError) {
    const folder = getcwd(null, 0)
    if (folder == null) return Err(path_error(last_errno()))
    defer free(folder)
    return Ok(path(view_of_c_string(folder.value), allocator))
}

/// Changes the working folder of the whole process.
pub fn set_cwd(folder: String) Result((), PathError) {
    return call_with_path(folder, chdir).map_err(path_error)
}

/// The path from the root, normalized. It need not exist, and links are not resolved.
/// The caller owns the result.
pub fn to_absolute(p: &Path) Result(Path, PathError) {
    if (p.is_absolute()) return Ok(p.normalize())
    let base = cwd(p.text.allocator) match {
        Ok(base) => base,
        Err(e) => return Err(e)
    }
    defer base.deinit()
    let joined = base.join(p.as_view())
    defer joined.deinit()
    return Ok(joined.normalize())
}

fn without_last_separators(text: String) String {
    loop {
        if (!text.ends_with("/")) return text
        text = text[..text.len - 1]
    }
}

fn last_name(text: String) String {
    return text.rfind(SEPARATOR) match {
        Some(separator) => text[separator + 1..],
        None => text
    }
}

// The dots that a name starts with begin no extension.
fn extension_dot(name: String) usize? {
    const dot = name.rfind(b'.') ?? 0
    return if name[..dot].count(b'.') < dot { dot }
}

fn path_error(errno: i32) PathError {
    if (errno == ENOENT) return PathError.NotFound
    if (errno == EACCES) return PathError.PermissionDenied
    if (errno == ENOTDIR) return PathError.NotADirectory
    if (errno == ENAMETOOLONG) return PathError.NameTooLong
    if (errno == EINVAL) return PathError.InvalidArgument
    return PathError.IOError
}
