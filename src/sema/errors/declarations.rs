//! Errors in types, constants and signatures.

use super::{brief, counted};
use crate::diagnostics::{Code, Diagnostic};
use crate::sema::limits::{MAX_INSTANCES_OF_A_FUNCTION, MAX_INSTANTIATION_DEPTH, MAX_TYPE_DEPTH};
use crate::source::Span;

pub fn contains_itself(span: Span, ty: &str, member: Option<Span>) -> Diagnostic {
    let error = Diagnostic::new(
        Code::ContainsItself,
        span,
        format!("`{}` contains itself, so it has no size", brief(ty)),
    )
    .help(format!("hold it behind a reference, such as `&{}?`", brief(ty)));
    member.into_iter().fold(error, |error, at| error.also(at, "through this"))
}

pub fn too_large(span: Span, ty: &str) -> Diagnostic {
    Diagnostic::new(Code::TooLarge, span, format!("the type `{}` is too large", brief(ty)))
        .note("a type must be smaller than 2^47 bytes")
}

pub fn ever_larger_type(span: Span) -> Diagnostic {
    Diagnostic::new(Code::EndlessInstantiation, span, "this builds ever larger types")
        .note(format!("a type may nest {MAX_TYPE_DEPTH} deep"))
}

pub fn endless_instantiation(span: Span, name: &str, depth: u32) -> Diagnostic {
    let limit = match depth > MAX_INSTANTIATION_DEPTH {
        true => {
            format!("generic functions may instantiate each other {MAX_INSTANTIATION_DEPTH} deep")
        }
        false => format!("a generic function may have {MAX_INSTANCES_OF_A_FUNCTION} instances"),
    };
    Diagnostic::new(
        Code::EndlessInstantiation,
        span,
        format!("`{name}` is instantiated without end"),
    )
    .label("each call needs an instance for a new type")
    .note(limit)
}

pub fn variant_twice(span: Span, name: &str, earlier: Span) -> Diagnostic {
    Diagnostic::new(
        Code::DuplicateVariant,
        span,
        format!("this enum has two variants named `{name}`"),
    )
    .also(earlier, "first here")
}

pub fn tag_with_payload(variant: Span, tag: Span) -> Diagnostic {
    Diagnostic::new(
        Code::TagWithPayload,
        variant,
        "an enum with explicit tags cannot have payloads",
    )
    .also(tag, "this tag makes it an enum of plain integers")
}

pub fn tag_out_of_range(span: Span, tag: i128) -> Diagnostic {
    Diagnostic::new(Code::OutOfRange, span, format!("the tag {tag} does not fit `i32`"))
}

pub fn tag_twice(span: Span, tag: i128, earlier: Span) -> Diagnostic {
    Diagnostic::new(Code::DuplicateTag, span, format!("two variants have the tag {tag}"))
        .also(earlier, "first here")
}

pub fn generic_foreign(span: Span) -> Diagnostic {
    Diagnostic::new(Code::BadForeign, span, "a `#foreign` function cannot be generic")
        .help("declare it once for each type, or take a `&u8`")
}

pub fn foreign_with_body(name: Span, body: Span) -> Diagnostic {
    Diagnostic::new(Code::BadForeign, name, "a `#foreign` function cannot have a body")
        .also(body, "its code is in C")
        .help("remove `#foreign` or the body; any FLang function can be passed to C as it is")
}

pub fn only_variadic(span: Span) -> Diagnostic {
    Diagnostic::new(Code::BadForeign, span, "`...` needs a parameter before it")
}

pub fn unknown_intrinsic(span: Span) -> Diagnostic {
    Diagnostic::new(Code::Internal, span, "the compiler has no intrinsic of this name")
}

pub fn reference_to_function(span: Span) -> Diagnostic {
    Diagnostic::new(Code::MalformedType, span, "there is no reference to a function type")
        .help("a function value is a pointer already, so leave out the `&`")
}

pub fn type_argument_count(
    span: Span,
    name: &str,
    parameters: &[&str],
    given: usize,
) -> Diagnostic {
    let message =
        format!("`{name}` takes {}, not {given}", counted(parameters.len(), "type argument"));
    let error = Diagnostic::new(Code::MalformedType, span, message);
    if parameters.is_empty() {
        error
    } else {
        error.help(format!("write it as `{name}({})`", parameters.join(", ")))
    }
}

pub fn takes_no_type_arguments(span: Span) -> Diagnostic {
    Diagnostic::new(Code::MalformedType, span, "this type has the wrong number of type arguments")
}

pub fn no_item_type(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::NoNext,
        span,
        "this `Item` has no meaning, as no `next` fits its argument",
    )
}

pub fn value_as_type(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::MalformedType,
        span,
        "a type argument must be a type, and this is a value",
    )
}

pub fn bad_length(code: Code, span: Span) -> Diagnostic {
    Diagnostic::new(
        code,
        span,
        "an array's length must be an integer literal or a file-scope integer constant",
    )
}

pub fn negative_length(code: Code, span: Span) -> Diagnostic {
    Diagnostic::new(code, span, "an array's length cannot be negative")
}

pub fn no_initializer(span: Span, name: &str) -> Diagnostic {
    Diagnostic::new(Code::NoInitializer, span, format!("the constant `{name}` has no value"))
        .help(format!("give it one: `const {name} = ...`"))
}

pub fn constant_cycle(span: Span, name: &str, declared: Span) -> Diagnostic {
    Diagnostic::new(
        Code::NotConstant,
        span,
        format!("the constant `{name}` depends on its own value"),
    )
    .also(declared, "declared here")
}

pub fn not_computable(span: Span, reason: &str) -> Diagnostic {
    Diagnostic::new(Code::NotConstant, span, "the compiler cannot compute this constant")
        .label(reason)
}

pub fn no_main(file: Span) -> Diagnostic {
    Diagnostic::new(Code::BadMain, file, "this file has no `main` function")
        .help("add `fn main() { }`, or use `flang test` or `flang check`, which need none")
}

pub fn several_mains(span: Span, first: Span) -> Diagnostic {
    Diagnostic::new(Code::BadMain, span, "a program has only one `main`").also(first, "first here")
}

pub fn bad_main(span: Span) -> Diagnostic {
    Diagnostic::new(Code::BadMain, span, "`main` cannot have this signature")
        .note("it takes nothing, `(args: String[])` or `(args: String[], env: String[])`, and returns `i32` or nothing")
}
