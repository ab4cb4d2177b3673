//! Errors in values, places, patterns and jumps.

use super::{counted, listed};
use crate::diagnostics::{Code, Diagnostic, Edit};
use crate::source::Span;

pub fn mismatch(span: Span, wanted: &str, found: &str) -> Diagnostic {
    Diagnostic::new(Code::Mismatch, span, format!("expected `{wanted}`, found `{found}`"))
        .label(format!("this is `{found}`"))
}

pub fn no_common_type(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Mismatch, span, "these values have no common type")
        .help("write the type that is wanted")
}

pub fn literal_out_of_range(span: Span, value: i128, ty: &str, min: i128, max: i128) -> Diagnostic {
    Diagnostic::new(Code::OutOfRange, span, format!("{value} does not fit `{ty}`"))
        .label(format!("its use makes this `{ty}`"))
        .note(format!("`{ty}` holds {min} to {max}"))
}

pub fn unknown_type(span: Span) -> Diagnostic {
    Diagnostic::new(Code::UnknownType, span, "nothing settles the type of this")
        .help("write its type")
}

pub fn unknown_null(span: Span) -> Diagnostic {
    Diagnostic::new(Code::UnknownType, span, "nothing says what kind of optional this `null` is")
        .help("write the type, as in `let found: i32? = null`")
}

pub fn unknown_element(span: Span) -> Diagnostic {
    Diagnostic::new(Code::UnknownElement, span, "nothing gives the element type of `[]`")
        .help("write the type, as in `let none: i32[] = []`")
}

pub fn unknown_argument(span: Span, parameter: &str) -> Diagnostic {
    Diagnostic::new(
        Code::UnknownType,
        span,
        format!("nothing settles the type argument `{parameter}` here"),
    )
    .help("write the type that the result should have, as in `let value: Type = ...`")
}

pub fn unknown_overload(span: Span, name: &str) -> Diagnostic {
    Diagnostic::new(
        Code::UnknownType,
        span,
        format!("`{name}` is overloaded or generic, and nothing says which is meant"),
    )
    .help(format!("write the function type, as in `let f: fn(i32) i32 = {name}`"))
}

pub fn untyped_variable(span: Span, name: &str) -> Diagnostic {
    Diagnostic::new(Code::UnknownType, span, format!("`{name}` has neither a type nor a value"))
        .help(format!("write `let {name}: i32` or `let {name} = 0`"))
}

pub fn type_as_value(span: Span) -> Diagnostic {
    Diagnostic::new(Code::UnexpectedToken, span, "this kind of type cannot be written as a value")
        .help("declare its descriptor, as in `let t: Type(u8[])`, and pass that")
}

pub fn not_a_struct(span: Span, ty: &str, is_enum: bool) -> Diagnostic {
    let error = Diagnostic::new(
        Code::NotStruct,
        span,
        format!("`{ty}` is not a struct, so it has no `{{ .. }}` literal"),
    );
    if is_enum { error.help(format!("name one of its variants, as in `{ty}.Name`")) } else { error }
}

pub fn missing_fields(span: Span, ty: &str, missing: &[&str]) -> Diagnostic {
    Diagnostic::new(Code::MissingField, span, format!("this `{ty}` leaves out {}", listed(missing)))
        .note("a struct literal gives every field; `let x: T` alone gives all zeros")
}

pub fn payload_count(
    span: Span,
    name: &str,
    has: usize,
    given: usize,
    declared: Span,
) -> Diagnostic {
    let message = match has {
        0 => format!("`{name}` has no payload, so it takes no parentheses"),
        _ => format!("`{name}` has {}, not {given}", counted(has, "payload value")),
    };
    Diagnostic::new(Code::PayloadCount, span, message).also(declared, "declared here")
}

pub fn not_a_reference(span: Span, ty: &str, operator: Span) -> Diagnostic {
    Diagnostic::new(Code::NotReference, span, format!("`.*` needs a reference, and this is `{ty}`"))
        .fix("remove the `.*`", [Edit::new(operator, "")])
}

pub fn not_optional(span: Span, ty: &str, name: Span) -> Diagnostic {
    let error =
        Diagnostic::new(Code::NoField, span, format!("`?.` needs an optional, and this is `{ty}`"));
    error.fix("use a plain `.`", [Edit::new(span.after().to(name.before()), ".")])
}

pub fn bad_cast(span: Span, from: &str, to: &str, is_test: bool) -> Diagnostic {
    let error =
        Diagnostic::new(Code::BadCast, span, format!("`as` cannot convert `{from}` to `{to}`"));
    if is_test { error.help("compare it with zero: `n != 0`") } else { error }
}

pub fn no_address(span: Span, is_open_constant: bool) -> Diagnostic {
    let error = Diagnostic::new(Code::NoAddress, span, "this value has no address");
    match is_open_constant {
        true => error.help("a constant with no type is like a literal; give it a type"),
        false => error.help("put it in a variable, and take that one's address"),
    }
}

/// `keyword` is the `const` of a local.
pub fn assigns_constant(
    span: Span,
    name: &str,
    declared: Span,
    keyword: Option<Span>,
) -> Diagnostic {
    let error = Diagnostic::new(
        Code::AssignToConstant,
        span,
        format!("`{name}` is a constant, so it cannot be assigned"),
    )
    .also(declared, "declared here");
    keyword
        .into_iter()
        .fold(error, |error, at| error.fix("declare it with `let`", [Edit::new(at, "let")]))
}

pub fn read_only(span: Span, field: &str, ty: &str, declared: Span) -> Diagnostic {
    Diagnostic::new(
        Code::ReadOnly,
        span,
        format!("the field `{field}` of `{ty}` is read-only outside its file"),
    )
    .also(declared, "only this file may assign to it")
    .help("change it through a function of that file, or assign a whole new struct")
}

pub fn built_in_field(span: Span, field: &str) -> Diagnostic {
    Diagnostic::new(Code::ReadOnly, span, format!("the built-in field `{field}` is read-only"))
}

pub fn not_assignable(span: Span, is_in_string: bool) -> Diagnostic {
    let error = Diagnostic::new(
        Code::NotAssignable,
        span,
        "this is a value, not a place that can be assigned",
    );
    if is_in_string {
        error.help("a `String`'s bytes can be written through `as u8[]`")
    } else {
        error
    }
}

pub fn not_matchable(span: Span, ty: &str) -> Diagnostic {
    Diagnostic::new(
        Code::NotMatchable,
        span,
        format!("`match` needs an enum or an optional, and this is `{ty}`"),
    )
    .help("compare other values with `if` and `else if`")
}

pub fn uncovered(span: Span, pattern: &str) -> Diagnostic {
    Diagnostic::new(Code::Uncovered, span, format!("this `match` does not cover `{pattern}`"))
        .help(format!("add an arm `{pattern} => ...`, or `else => ...`"))
}

pub fn match_too_complex(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::Uncovered,
        span,
        "this `match` has too many combinations to check that it covers them all",
    )
    .help("split it into nested matches")
}

pub fn missing_result(span: Span, ty: &str, written: Span, lacks_else: bool) -> Diagnostic {
    let label = if lacks_else {
        "with no `else`, this can end with no value"
    } else {
        "it can get here with no value"
    };
    Diagnostic::new(
        Code::MissingResult,
        span,
        format!("this function can end without returning `{ty}`"),
    )
    .label(label)
    .also(written, "wanted because of this result type")
}

pub fn bare_return(span: Span, ty: &str, written: Span) -> Diagnostic {
    Diagnostic::new(
        Code::MissingResult,
        span,
        format!("this `return` gives no value, and `{ty}` is wanted"),
    )
    .also(written, "wanted because of this result type")
    .note("the value must start on the same line as `return`")
}

pub fn leaves_defer(span: Span, keyword: &str, defer: Span) -> Diagnostic {
    Diagnostic::new(Code::LeavesDefer, span, format!("`{keyword}` cannot leave a deferred body"))
        .also(defer, "it is inside this `defer`")
}

pub fn stray_jump(code: Code, span: Span, keyword: &str) -> Diagnostic {
    Diagnostic::new(code, span, format!("`{keyword}` is outside a loop"))
}
