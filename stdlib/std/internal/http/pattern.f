// Matches a path against a route's pattern, segment by segment. `:name` stands for one segment
// that is not empty, and a last `*name` for the rest of the path.

import std.string

/// Whether `pattern` starts with `/`, and its parameters have names, and only its last has `*`.
pub fn is_valid_pattern(pattern: String) bool {
    if (!pattern.starts_with("/")) return false
    loop {
        const segment = take_segment(&pattern) ?? { return true }
        if (segment == ":" or segment == "*") return false
        if (segment.starts_with("*") and pattern.len > 0) return false
    }
}

/// Whether `path` is one that `pattern` stands for.
pub fn matches_pattern(pattern: String, path: String) bool {
    loop {
        const wanted = take_segment(&pattern) ?? { return path.len == 0 }
        // The rest is never an absolute path, so it can be joined to a folder's.
        if (wanted.starts_with("*")) return path.starts_with("/") and !path.starts_with("//")
        const found = take_segment(&path) ?? { return false }
        const fits = if wanted.starts_with(":") { found.len > 0 } else { found == wanted }
        if (!fits) return false
    }
}

/// The part of `path`, which matches `pattern`, that stands for the parameter `name`.
pub fn find_param(pattern: String, path: String, name: String) String? {
    loop {
        const wanted = take_segment(&pattern) ?? { return null }
        if (wanted.strip_prefix("*") == name) return path[1..]
        const found = take_segment(&path)
        if (wanted.strip_prefix(":") == name) return found
    }
}

/// Whether `path` has a segment `.` or `..`.
pub fn has_dot_segment(path: String) bool {
    loop {
        const segment = take_segment(&path) ?? { return false }
        if (segment == "." or segment == "..") return true
    }
}

// Cuts the first `/segment` off `path`.
fn take_segment(path: &String) String? {
    const rest = path.strip_prefix("/") ?? { return null }
    const segment = rest.partition(b'/').0
    path.* = rest[segment.len..]
    return segment
}
