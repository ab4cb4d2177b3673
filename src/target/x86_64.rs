//! The System V x86-64 convention (its section 3.2.3). With no floating-point scalars, every
//! eightbyte of a small aggregate is of class INTEGER, so its size alone decides.

use super::abi::{Abi, Passing, REGISTER_PAIR_SIZE};
use crate::mir::{Scalar, Signature, Type, Unit};

const ARGUMENT_REGISTERS: u64 = 6;

pub(super) fn classify(unit: &Unit, signature: &Signature) -> Abi {
    let result = match signature.result {
        None => Passing::Ignored,
        Some(Type::Scalar(it)) => scalar(it),
        Some(Type::Aggregate(id)) => match unit[id].layout.size {
            0 => Passing::Ignored,
            1..=REGISTER_PAIR_SIZE => Passing::Words(id),
            _ => Passing::ResultPointer(id),
        },
    };
    let mut free = ARGUMENT_REGISTERS - u64::from(matches!(result, Passing::ResultPointer(_)));
    let parameter = |&ty: &Type| match ty {
        Type::Scalar(it) => {
            free = free.saturating_sub(1);
            scalar(it)
        }
        Type::Aggregate(id) => match unit[id].layout.size {
            0 => Passing::Ignored,
            // One that does not fit whole leaves the registers to later arguments.
            size @ 1..=REGISTER_PAIR_SIZE if size.div_ceil(8) <= free => {
                free -= size.div_ceil(8);
                Passing::Words(id)
            }
            _ => Passing::OnStack(id),
        },
    };
    Abi { parameters: signature.parameters.iter().map(parameter).collect(), result }
}

/// The document does not ask for the extension, but code from clang relies on it.
fn scalar(scalar: Scalar) -> Passing {
    if scalar.size() < 4 { Passing::Extended(scalar) } else { Passing::Direct(scalar) }
}
