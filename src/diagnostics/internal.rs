//! Failures of the compiler itself, which reach the user as E0000.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};

use super::{Code, Diagnostic};

/// The payload of a panic that knows which of the program's functions was being worked on.
#[derive(Clone, Debug)]
pub struct InternalFailure {
    pub function: Option<String>,
    pub message: String,
}

/// Runs `work`. If it panics, the panic goes on with the name that `function` gives, unless it
/// has one from further in.
pub fn working_on<T>(function: impl FnOnce() -> String, work: impl FnOnce() -> T) -> T {
    InternalFailure::catch(work).unwrap_or_else(|failure| failure.resume_in(function()))
}

impl InternalFailure {
    /// Runs `work`, and returns its panic, if any. What it left half done must not be used.
    pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, InternalFailure> {
        panic::catch_unwind(AssertUnwindSafe(work)).map_err(InternalFailure::from_payload)
    }

    /// Goes on with the panic, blaming `function` unless another is blamed already.
    pub fn resume_in(mut self, function: String) -> ! {
        self.function.get_or_insert(function);
        panic::resume_unwind(Box::new(self))
    }

    pub fn from_payload(payload: Box<dyn Any + Send>) -> InternalFailure {
        let payload = match payload.downcast::<InternalFailure>() {
            Ok(failure) => return *failure,
            Err(other) => other,
        };
        let text = payload.downcast_ref::<&str>().copied();
        let text = text.or(payload.downcast_ref::<String>().map(String::as_str));
        InternalFailure { function: None, message: text.unwrap_or("no reason given").to_owned() }
    }
}

impl From<InternalFailure> for Diagnostic {
    fn from(InternalFailure { function, message }: InternalFailure) -> Diagnostic {
        let place = function.map(|name| format!(" while working on `{name}`")).unwrap_or_default();
        Diagnostic::placeless(Code::Internal, format!("the compiler failed{place}: {message}"))
            .note("this is a fault in the compiler, not in your program")
            .help("report it with the program and the output of `flang --version`")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_e0000_and_names_the_innermost_function() {
        let inner = || working_on(|| "inner".into(), || panic!("slot {} is empty", 3));
        let failure = InternalFailure::catch(|| working_on(|| "outer".into(), inner)).unwrap_err();
        let error = Diagnostic::from(failure);
        assert_eq!(error.code.number(), "E0000");
        assert_eq!(error.message, "the compiler failed while working on `inner`: slot 3 is empty");
    }
}
