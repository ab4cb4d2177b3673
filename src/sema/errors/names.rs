//! Errors about modules and names.

use super::listed;
use crate::diagnostics::{Code, Diagnostic, Edit};
use crate::source::{Span, describe_error};

pub fn unreadable(import: Option<Span>, path: &str, cause: &std::io::Error) -> Diagnostic {
    let message = format!("cannot read `{path}`: {}", describe_error(cause));
    match import {
        Some(span) => Diagnostic::new(Code::FileAccess, span, message),
        None => Diagnostic::placeless(Code::FileAccess, message),
    }
}

pub fn unusable_library() -> Diagnostic {
    Diagnostic::placeless(Code::Internal, "the library lacks `core.prelude` or one of its types")
        .help("if `FLANG_STDLIB` is set, check that it names a whole library")
}

pub fn unknown_module(
    span: Span,
    path: &str,
    tried: &[String],
    similar: Option<&str>,
) -> Diagnostic {
    let error = Diagnostic::new(Code::UnknownModule, span, format!("there is no module `{path}`"))
        .help(format!("looked for {}", tried.join(", then ")));
    did_you_mean(error, span, similar)
}

pub fn did_you_mean(error: Diagnostic, span: Span, similar: Option<&str>) -> Diagnostic {
    match similar {
        Some(name) => error.fix(format!("did you mean `{name}`?"), [Edit::new(span, name)]),
        None => error,
    }
}

pub fn undefined_type(span: Span, name: &str) -> Diagnostic {
    Diagnostic::new(Code::UndefinedType, span, format!("there is no type named `{name}` here"))
        .label("not found")
}

pub fn float_type(span: Span) -> Diagnostic {
    Diagnostic::new(Code::AbsentFeature, span, "FLang has no floating-point types")
        .help("use an integer in a smaller unit, such as cents in an `i64`")
}

pub fn stray_type_parameter(span: Span, name: &str) -> Diagnostic {
    Diagnostic::new(Code::UndefinedType, span, format!("`${name}` cannot introduce a type parameter here"))
        .help(format!("`${name}` stands in a function's signature; a type lists its own after its name, as in `struct Pair({name})`"))
}

/// `missing` is such as "no function named".
pub fn undefined_name(span: Span, missing: &str, name: &str) -> Diagnostic {
    Diagnostic::new(Code::UndefinedName, span, format!("there is {missing} `{name}` here"))
        .label("not found")
}

pub fn no_range_function(span: Span) -> Diagnostic {
    undefined_name(span, "no function named", "range").help("a range is written `0..n`")
}

pub fn declare_with_let(error: Diagnostic, name: Span) -> Diagnostic {
    error.fix("declare a new variable with `let`", [Edit::new(name.before(), "let ")])
}

pub fn underscore_as_value(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::UndefinedName,
        span,
        "`_` binds nothing, so it cannot be read or assigned",
    )
    .help("to drop a value, write `let _ = value`")
}

/// `item` is where `pub` would go, if the declaration is the program's own.
pub fn private(span: Span, name: &str, declared: Span, item: Option<Span>) -> Diagnostic {
    let error = Diagnostic::new(Code::Private, span, format!("`{name}` is private to its module"))
        .also(declared, "declared here without `pub`");
    match item {
        Some(item) => error.fix("add `pub` before the declaration", [Edit::new(item, "pub ")]),
        None => error,
    }
}

pub fn ambiguous_name(span: Span, name: &str, meanings: [Span; 2]) -> Diagnostic {
    Diagnostic::new(Code::Ambiguous, span, format!("`{name}` has more than one meaning here"))
        .also(meanings[0], "it could be this")
        .also(meanings[1], "or this")
        .help("name a variant with its enum, as in `Color.Red`; otherwise rename one, or drop an import")
}

pub fn declared_twice(span: Span, name: &str, earlier: Span) -> Diagnostic {
    Diagnostic::new(Code::Duplicate, span, format!("`{name}` appears twice"))
        .label("again here")
        .also(earlier, "first here")
}

pub fn function_twice(span: Span, name: &str, earlier: Span) -> Diagnostic {
    Diagnostic::new(
        Code::Duplicate,
        span,
        format!("`{name}` is declared twice with the same parameter types"),
    )
    .label("again here")
    .also(earlier, "first here")
    .note("overloads must differ in their parameters, not only in their result")
}

pub enum FieldAdvice<'a> {
    /// The optional's payload has the field.
    Unwrap,
    /// There is a method of this name.
    Call,
    Similar(&'a str),
    List(&'a [&'a str]),
}

pub fn no_field(span: Span, ty: &str, name: &str, advice: FieldAdvice) -> Diagnostic {
    // A tuple's `_0` is written `0`.
    let spelt = |name: &str| {
        name.strip_prefix('_').filter(|it| it.parse::<u32>().is_ok()).unwrap_or(name).to_owned()
    };
    let error =
        Diagnostic::new(Code::NoField, span, format!("`{ty}` has no field `{}`", spelt(name)))
            .label("unknown field");
    match advice {
        FieldAdvice::Unwrap => {
            error.help(format!("this is an optional: `?.{name}` gives null if it is null")).fix(
                "or go through `.value`, which panics on null",
                [Edit::new(span.before(), "value.")],
            )
        }
        FieldAdvice::Call => {
            error.help(format!("there is a function of this name; call it as `.{name}(..)`"))
        }
        FieldAdvice::Similar(similar) => did_you_mean(error, span, Some(similar)),
        FieldAdvice::List([]) => error,
        FieldAdvice::List(known) => error.note(format!(
            "it has {}",
            listed(&known.iter().map(|it| spelt(it)).collect::<Vec<_>>())
        )),
    }
}

pub fn no_variant(
    span: Span,
    ty: &str,
    name: &str,
    similar: Option<&str>,
    known: &[&str],
) -> Diagnostic {
    let error = Diagnostic::new(Code::NoVariant, span, format!("`{ty}` has no variant `{name}`"))
        .label("unknown variant");
    match similar {
        None if name.starts_with(char::is_lowercase) && !known.is_empty() => error
            .note(format!("it has {}", listed(known)))
            .help("a name at the top of an arm binds nothing; `else` matches any value"),
        None if !known.is_empty() => error.note(format!("it has {}", listed(known))),
        _ => did_you_mean(error, span, similar),
    }
}

pub fn no_variants_at_all(span: Span, ty: &str, name: &str) -> Diagnostic {
    Diagnostic::new(
        Code::NoVariant,
        span,
        format!("`{ty}` is not an enum, so it has no variant `{name}`"),
    )
}

pub fn pattern_of_another_enum(span: Span, named: &str, subject: &str) -> Diagnostic {
    Diagnostic::new(
        Code::NoVariant,
        span,
        format!("this pattern is of `{named}`, but the value is `{subject}`"),
    )
}
