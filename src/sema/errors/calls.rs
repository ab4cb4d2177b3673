//! Errors in calls, operators and loops.

use super::counted;
use crate::diagnostics::{Code, Diagnostic};
use crate::source::Span;

pub fn no_fit(span: Span, name: &str, arguments: &str) -> Diagnostic {
    Diagnostic::new(Code::NoFit, span, format!("no function `{name}` takes `({arguments})`"))
}

pub fn type_argument_conflict(
    span: Span,
    name: &str,
    parameter: &str,
    arguments: &str,
) -> Diagnostic {
    let message = format!(
        "the arguments `({arguments})` of `{name}` do not agree on one type for `{parameter}`"
    );
    Diagnostic::new(Code::TypeArgumentConflict, span, message)
}

pub fn ambiguous_call(span: Span, name: &str) -> Diagnostic {
    Diagnostic::new(
        Code::NoFit,
        span,
        format!("several functions `{name}` fit this call equally well"),
    )
    .help("give the arguments the exact types of the one that you mean")
}

pub fn not_callable(span: Span, ty: &str) -> Diagnostic {
    Diagnostic::new(Code::NoFit, span, format!("this is `{ty}`, not a function"))
}

pub fn field_is_no_function(span: Span, name: &str) -> Diagnostic {
    Diagnostic::new(Code::NoFit, span, format!("`{name}` is a field, not a function"))
        .help(format!("read it with no parentheses: `.{name}`"))
}

pub fn type_is_no_function(span: Span, name: &str) -> Diagnostic {
    Diagnostic::new(Code::NoFit, span, format!("`{name}` is a type, not a function")).help(format!(
        "build a struct as `{name} {{ field = value }}`, and convert a value with `value as {name}`"
    ))
}

pub fn value_argument_count(span: Span, ty: &str, takes: usize, given: usize) -> Diagnostic {
    Diagnostic::new(
        Code::NoFit,
        span,
        format!("this `{ty}` takes {}, not {given}", counted(takes, "argument")),
    )
}

pub fn variadic_as_value(span: Span, name: &str) -> Diagnostic {
    Diagnostic::new(
        Code::Mismatch,
        span,
        format!("`{name}` is variadic, so no function type can hold it"),
    )
    .help("wrap the call in a function of your own")
}

pub fn no_function_of_type(span: Span, name: &str, ty: &str, fitting: usize) -> Diagnostic {
    match fitting {
        0 => Diagnostic::new(
            Code::Mismatch,
            span,
            format!("no function `{name}` has the type `{ty}`"),
        ),
        _ => Diagnostic::new(
            Code::UnknownType,
            span,
            format!("several functions `{name}` can have the type `{ty}`"),
        ),
    }
}

pub fn needs_integers(span: Span, name: &str, ty: &str) -> Diagnostic {
    Diagnostic::new(Code::NoFit, span, format!("`{name}` takes integers, not `{ty}`"))
}

fn with_operands(error: Diagnostic, operands: &[(Span, String)]) -> Diagnostic {
    operands.iter().fold(error, |error, (span, ty)| error.also(*span, format!("`{ty}`")))
}

pub fn no_operator(span: Span, operator: &str, operands: &[(Span, String)]) -> Diagnostic {
    let types: Vec<&str> = operands.iter().map(|(_, ty)| ty.as_str()).collect();
    let message = format!("`{operator}` has no meaning for `{}`", types.join("` and `"));
    with_operands(Diagnostic::new(Code::NoOperator, span, message), operands)
}

pub fn not_indexable(span: Span, operands: &[(Span, String)]) -> Diagnostic {
    let types: Vec<&str> = operands.iter().map(|(_, ty)| ty.as_str()).collect();
    let action = if operands.len() > 2 { "written at an index of" } else { "indexed by" };
    let message = format!("`{}` cannot be {action} `{}`", types[0], types[1]);
    with_operands(Diagnostic::new(Code::NotIndexable, span, message), &operands[..1])
}

/// What to do about an operator that nothing gives a meaning.
pub enum OperatorAdvice {
    Unwrap,
    Dereference,
    JoinStrings,
    NotOfInteger,
    ChainedComparison,
    LogicalOperator(&'static str),
    /// The operator's function.
    Define(String),
}

pub fn advise_on_operator(
    error: Diagnostic,
    advice: OperatorAdvice,
    operands: &[(Span, String)],
) -> Diagnostic {
    error.help(match advice {
        OperatorAdvice::Unwrap => "reach an optional's value with `.value`, `??` or `match`".into(),
        OperatorAdvice::Dereference => "read the value behind a reference with `.*`".into(),
        OperatorAdvice::JoinStrings => {
            "join text with `a.concat(b)` from `std.string`, or with a `StringBuilder`".into()
        }
        OperatorAdvice::NotOfInteger => {
            "test for zero with `n == 0`; flip bits with `^` and a mask of ones".into()
        }
        OperatorAdvice::ChainedComparison => {
            "comparisons do not chain: write `a < b and b < c`".into()
        }
        OperatorAdvice::LogicalOperator(word) => format!("combine conditions with `{word}`"),
        OperatorAdvice::Define(function) => {
            let types: Vec<_> =
                operands.iter().map(|it| it.1.replace("{integer}", "i32")).collect();
            format!("define `{function}({})` to allow it", types.join(", "))
        }
    })
}

pub fn bad_index(span: Span, ty: &str) -> Diagnostic {
    Diagnostic::new(
        Code::BadIndex,
        span,
        format!("an index must be an integer or a range, not `{ty}`"),
    )
}

pub fn range_of_non_integers(span: Span, ty: &str) -> Diagnostic {
    Diagnostic::new(
        Code::NoOperator,
        span,
        format!("the ends of a range must be integers, not `{ty}`"),
    )
}

pub fn integers_do_not_mix(
    span: Span,
    operator: &str,
    operands: [(Span, &str); 2],
    is_bitwise: bool,
) -> Diagnostic {
    let [(left, left_type), (right, right_type)] = operands;
    let need = if is_bitwise {
        "needs the same type on both sides, not"
    } else {
        "has no type that holds both"
    };
    Diagnostic::new(
        Code::Mismatch,
        span,
        format!("`{operator}` {need} `{left_type}` and `{right_type}`"),
    )
    .also(left, format!("`{left_type}`"))
    .also(right, format!("`{right_type}`"))
}

pub fn not_bool(span: Span, operator: &str, operand: Span, ty: &str) -> Diagnostic {
    Diagnostic::new(Code::NotBool, span, format!("`{operator}` takes `bool` operands, not `{ty}`"))
        .also(operand, format!("`{ty}`"))
}

pub fn never_null(span: Span, value: Span, ty: &str) -> Diagnostic {
    Diagnostic::new(
        Code::NoOperator,
        span,
        format!("`{ty}` is not an optional, so it is never null"),
    )
    .also(value, format!("`{ty}`"))
}

pub fn bad_order_result(span: Span, ty: &str) -> Diagnostic {
    Diagnostic::new(
        Code::NoOperator,
        span,
        format!("the `op_cmp` for these operands returns `{ty}`, which is no order"),
    )
    .help("return `Ord`, another enum with no payloads, or a signed integer")
}

pub fn no_iter(span: Span, ty: &str, has_next: bool, is_integer: bool) -> Diagnostic {
    let error = Diagnostic::new(
        Code::NoIter,
        span,
        format!("`for` cannot go through `{ty}`, as no `iter` fits it"),
    );
    match (is_integer, has_next) {
        (true, _) => error.help("to count, write a range: `0..n`"),
        (_, true) => error.help(format!(
            "an iterator needs one too: `fn iter(self: &{ty}) {ty} {{ return self.* }}`"
        )),
        _ => error.help(format!("define `iter(self: &{ty})`, and a `next` for what it returns")),
    }
}

pub fn no_next(span: Span, iterator: &str) -> Diagnostic {
    Diagnostic::new(
        Code::NoNext,
        span,
        format!("`iter` gives `{iterator}`, and no `next` fits that"),
    )
    .help(format!("define `next(self: &{iterator})`, which returns an optional"))
}

pub fn next_not_optional(span: Span, ty: &str, declared: Option<Span>) -> Diagnostic {
    let error = Diagnostic::new(
        Code::NextNotOptional,
        span,
        format!("`next` must return an optional, not `{ty}`"),
    )
    .note("null tells the loop that it has ended");
    declared.into_iter().fold(error, |error, at| error.also(at, "this is the `next` that fits"))
}
