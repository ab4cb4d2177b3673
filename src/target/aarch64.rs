//! The AAPCS64 convention (its section 6.8), for scalars and aggregates of integers and pointers.

use super::abi::{Abi, Passing, REGISTER_PAIR_SIZE};
use crate::mir::{AggregateId, Signature, Type, Unit};

pub(super) fn classify(unit: &Unit, signature: &Signature) -> Abi {
    let pass = |ty, large: fn(AggregateId) -> Passing| match ty {
        Type::Scalar(scalar) => Passing::Direct(scalar),
        Type::Aggregate(id) => match unit[id].layout.size {
            0 => Passing::Ignored,
            1..=8 => Passing::Words(id),
            9..=REGISTER_PAIR_SIZE => Passing::WordPair(id),
            _ => large(id),
        },
    };
    Abi {
        parameters: signature.parameters.iter().map(|&ty| pass(ty, Passing::Owned)).collect(),
        result: signature.result.map_or(Passing::Ignored, |ty| pass(ty, Passing::ResultPointer)),
    }
}
