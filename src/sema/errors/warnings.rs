//! Warnings: the program is legal, and probably not what was meant.

use crate::diagnostics::{Code, Diagnostic, Edit};
use crate::source::Span;

pub fn unused_variable(span: Span, name: &str) -> Diagnostic {
    Diagnostic::new(Code::UnusedVariable, span, format!("the variable `{name}` is never used"))
        .fix(format!("if that is meant, name it `_{name}`"), [Edit::new(span.before(), "_")])
}

pub fn unused_import(span: Span, line: Span) -> Diagnostic {
    Diagnostic::new(Code::UnusedImport, span, "nothing from this import is used")
        .fix("remove it", [Edit::new(line, "")])
}

pub fn unused_function(span: Span, name: &str) -> Diagnostic {
    Diagnostic::new(Code::UnusedFunction, span, format!("the function `{name}` is never used"))
        .help(format!("remove it, make it `pub`, or name it `_{name}`"))
}

pub fn unreachable_code(span: Span, jump: Span) -> Diagnostic {
    Diagnostic::new(Code::UnreachableStatement, span, "this code is never reached")
        .also(jump, "control never gets past this")
}

pub fn unreachable_arm(span: Span) -> Diagnostic {
    Diagnostic::new(Code::UnreachableArm, span, "this arm is never reached")
        .label("the arms above take all that it matches")
}

/// Only a statement can take a `let`, and not an arm's body.
pub fn ignored_result(span: Span, is_statement: bool) -> Diagnostic {
    let warning = Diagnostic::new(
        Code::IgnoredResult,
        span,
        "this `Result` is ignored, and with it any error",
    );
    let advice = "handle it, or drop it on purpose with `let _ =`";
    if is_statement {
        warning.fix(advice, [Edit::new(span.before(), "let _ = ")])
    } else {
        warning.help(advice)
    }
}

/// `declared` is the local, unless the storage is a temporary.
pub fn escaping_local(span: Span, declared: Option<Span>) -> Diagnostic {
    let warning = Diagnostic::new(
        Code::EscapingLocal,
        span,
        "this returns a pointer into the function's own storage",
    )
    .note("that storage is gone once the function returns")
    .help("return the value itself, or allocate it");
    declared
        .into_iter()
        .fold(warning, |warning, at| warning.also(at, "it points into this variable"))
}
