// Helpers for optionals, `T?`.

import std.result

/// Whether there is a value.
pub fn is_some(self: Option($T)) bool {
    return self.has_value
}

/// Whether it is null.
pub fn is_none(self: Option($T)) bool {
    return !self.has_value
}

/// The value. Panics with `msg` on null.
pub #caller fn expect(self: Option($T), msg: String) T {
    if !self.has_value {
        panic(msg)
    }
    return self.value
}

/// The value. Panics on null.
pub #caller fn unwrap(self: Option($T)) T {
    if !self.has_value {
        panic("called unwrap on a null value")
    }
    return self.value
}

/// The value, or `fallback` on null. Unlike `??`, it always evaluates `fallback`.
pub fn unwrap_or(self: Option($T), fallback: T) T {
    return if self.has_value { self.value } else { fallback }
}

/// `opt ?? fallback` as a function.
pub fn op_coalesce(opt: Option($T), fallback: T) T {
    return if opt.has_value { opt.value } else { fallback }
}

/// `first ?? second` as a function: the first that is not null.
pub fn op_coalesce(first: Option($T), second: Option(T)) Option(T) {
    return if first.has_value { first } else { second }
}

/// `Ok` of the value, or `Err(error)` on null.
pub fn ok_or(self: Option($T), error: $E) Result(T, E) {
    return if self.has_value { Ok(self.value) } else { Err(error) }
}

/// `f(value)`, or null on null.
pub fn map(self: Option($T), f: fn(T) $U) U? {
    if (!self.has_value) return null
    return Some(f(self.value))
}

/// `f(ctx, value)`, or null on null.
pub fn map(self: Option($T), ctx: &$C, f: fn(&C, T) $U) U? {
    if (!self.has_value) return null
    return Some(f(ctx, self.value))
}

/// `f(value)`, which may itself be null, or null on null.
pub fn flat_map(self: Option($T), f: fn(T) Option($U)) U? {
    if (!self.has_value) return null
    return f(self.value)
}

/// `f(ctx, value)`, which may itself be null, or null on null.
pub fn flat_map(self: Option($T), ctx: &$C, f: fn(&C, T) Option($U)) U? {
    if (!self.has_value) return null
    return f(ctx, self.value)
}

/// The value if `f(value)` accepts it, else null.
pub fn filter(self: Option($T), f: fn(T) bool) T? {
    if (self.has_value and f(self.value)) return self
    return null
}

/// The value if `f(ctx, value)` accepts it, else null.
pub fn filter(self: Option($T), ctx: &$C, f: fn(&C, T) bool) T? {
    if (self.has_value and f(ctx, self.value)) return self
    return null
}
