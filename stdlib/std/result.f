// The result of an operation that can fail.

pub import std.test

/// A value, or the error that says why there is none.
pub enum Result(T, E) {
    Ok(T)
    Err(E)
}

/// Whether it is `Ok`.
pub fn is_ok(self: Result($T, $E)) bool {
    return self match {
        Ok(_) => true,
        Err(_) => false
    }
}

/// Whether it is `Err`.
pub fn is_err(self: Result($T, $E)) bool {
    return self match {
        Ok(_) => false,
        Err(_) => true
    }
}

/// The value, or null on `Err`.
pub fn ok(self: Result($T, $E)) T? {
    return self match {
        Ok(value) => Some(value),
        Err(_) => null
    }
}

/// The value. Panics on `Err`.
pub #caller fn unwrap(self: Result($T, $E)) T {
    return self match {
        Ok(value) => value,
        Err(_) => panic("called unwrap on an Err value")
    }
}

/// The error. Panics on `Ok`.
pub #caller fn unwrap_err(self: Result($T, $E)) E {
    return self match {
        Ok(_) => panic("called unwrap_err on an Ok value"),
        Err(error) => error
    }
}

/// The value, or `default` on `Err`.
pub fn unwrap_or(self: Result($T, $E), default: T) T {
    return self match {
        Ok(value) => value,
        Err(_) => default
    }
}

/// The value. Panics with `msg` on `Err`.
pub #caller fn expect(self: Result($T, $E), msg: String) T {
    return self match {
        Ok(value) => value,
        Err(_) => panic(msg)
    }
}

/// The original compiler's spelling of `expect`.
pub #caller fn except(self: Result($T, $E), msg: String) T {
    return self.expect(msg)
}

/// The error. Panics with `msg` on `Ok`.
pub #caller fn expect_err(self: Result($T, $E), msg: String) E {
    return self match {
        Ok(_) => panic(msg),
        Err(error) => error
    }
}

/// Panics with `msg` unless `r` is `Ok`.
pub #caller fn assert_ok(r: Result($T, $E), msg: String) {
    assert_true(r.is_ok(), msg)
}

/// Panics with `msg` unless `r` is `Err`.
pub #caller fn assert_err(r: Result($T, $E), msg: String) {
    assert_true(r.is_err(), msg)
}

/// `Ok(f(value))`, or the same error.
pub fn map(self: Result($T, $E), f: fn(T) $U) Result(U, E) {
    return self match {
        Ok(value) => Ok(f(value)),
        Err(error) => Err(error)
    }
}

/// `Ok(f(ctx, value))`, or the same error.
pub fn map(self: Result($T, $E), ctx: &$C, f: fn(&C, T) $U) Result(U, E) {
    return self match {
        Ok(value) => Ok(f(ctx, value)),
        Err(error) => Err(error)
    }
}

/// `Err(f(error))`, or the same value.
pub fn map_err(self: Result($T, $E), f: fn(E) $F) Result(T, F) {
    return self match {
        Ok(value) => Ok(value),
        Err(error) => Err(f(error))
    }
}

/// `Err(f(ctx, error))`, or the same value.
pub fn map_err(self: Result($T, $E), ctx: &$C, f: fn(&C, E) $F) Result(T, F) {
    return self match {
        Ok(value) => Ok(value),
        Err(error) => Err(f(ctx, error))
    }
}

/// `f(value)`, which may itself fail, or the same error.
pub fn and_then(self: Result($T, $E), f: fn(T) Result($U, E)) Result(U, E) {
    return self match {
        Ok(value) => f(value),
        Err(error) => Err(error)
    }
}

/// `f(ctx, value)`, which may itself fail, or the same error.
pub fn and_then(self: Result($T, $E), ctx: &$C, f: fn(&C, T) Result($U, E)) Result(U, E) {
    return self match {
        Ok(value) => f(ctx, value),
        Err(error) => Err(error)
    }
}
