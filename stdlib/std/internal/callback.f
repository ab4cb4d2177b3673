// Lets one generic body serve both forms of a callback: a plain function, and a function with
// a context. The form is part of the type, so telling them apart costs nothing at run time.

/// A function together with the context that it gets first.
pub struct WithContext(C, F) {
    ctx: &C
    f: F
}

/// Joins a function and its context into one callback.
pub fn with_context(ctx: &$C, f: $F) WithContext(C, F) {
    return .{ ctx, f }
}

/// `f(a)`.
pub fn call_back(f: fn($A) $R, a: A) R {
    return f(a)
}

/// `f(ctx, a)`.
pub fn call_back(callback: WithContext($C, fn(&C, $A) $R), a: A) R {
    return callback.f(callback.ctx, a)
}

/// `f(a, b)`.
pub fn call_back(f: fn($A, $B) $R, a: A, b: B) R {
    return f(a, b)
}

/// `f(ctx, a, b)`.
pub fn call_back(callback: WithContext($C, fn(&C, $A, $B) $R), a: A, b: B) R {
    return callback.f(callback.ctx, a, b)
}
