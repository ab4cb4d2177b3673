//! Decides how each parameter and result travels. Definitions and calls read this one answer.

use super::{Target, aarch64, x86_64};
use crate::mir::{AggregateId, Convention, Scalar, Signature, Type, Unit};

/// What the program's own convention is chosen for. Every unit of a program has the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The fewest instructions, all of which LLVM's fast instruction selector handles.
    BuildSpeed,
    RunSpeed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    /// It has no bytes.
    Ignored,
    Direct(Scalar),
    /// A narrow scalar, whose sender extends it to 32 bits as the convention demands.
    Extended(Scalar),
    /// A narrow scalar that is sent as a 32-bit one. C's conventions cannot tell the difference.
    Widened(Scalar),
    /// An aggregate's bytes as one or two 64-bit words.
    Words(AggregateId),
    /// Two such words that go to registers together or to the stack together.
    WordPair(AggregateId),
    /// Each of the aggregate's parts as a scalar.
    Parts(AggregateId),
    /// An argument that is copied into the stack's argument area.
    OnStack(AggregateId),
    /// The address of storage that only the callee uses. For a result it is the first argument.
    Owned(AggregateId),
    /// The address of an argument that the callee copies before it does anything else.
    Borrowed(AggregateId),
    /// The address of storage for the result, in the register that C reserves for it.
    ResultPointer(AggregateId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Abi {
    pub parameters: Vec<Passing>,
    pub result: Passing,
}

/// Both C conventions put an aggregate of up to this many bytes in registers.
pub(super) const REGISTER_PAIR_SIZE: u64 = 16;

/// A larger argument is copied by its caller, which saves a second copy of a temporary.
const MAX_BORROWED_SIZE: u64 = 128;

impl Abi {
    pub fn new(target: Target, goal: Goal, unit: &Unit, signature: &Signature) -> Abi {
        let c = || match target {
            Target::X86_64 => x86_64::classify(unit, signature),
            Target::Aarch64 => aarch64::classify(unit, signature),
        };
        if signature.convention == Convention::C {
            return c();
        }
        // Scalars travel as in C, so a function with no aggregate is its own entry for C.
        let like_c = c();
        let native = |ty, in_c, is_result| match (ty, goal) {
            _ if in_c == Passing::Ignored => Passing::Ignored,
            (Type::Scalar(scalar), Goal::BuildSpeed) if scalar.size() < 4 => {
                Passing::Widened(scalar)
            }
            (Type::Scalar(_), _) => in_c,
            (Type::Aggregate(id), Goal::RunSpeed) if !unit[id].parts.is_empty() => {
                Passing::Parts(id)
            }
            (Type::Aggregate(id), Goal::RunSpeed) if is_result => Passing::ResultPointer(id),
            (Type::Aggregate(id), Goal::BuildSpeed)
                if !is_result && unit[id].layout.size <= MAX_BORROWED_SIZE =>
            {
                Passing::Borrowed(id)
            }
            (Type::Aggregate(id), _) => Passing::Owned(id),
        };
        let parameters = signature.parameters.iter().zip(like_c.parameters);
        Abi {
            parameters: parameters.map(|(&ty, in_c)| native(ty, in_c, false)).collect(),
            result: signature.result.map_or(Passing::Ignored, |ty| native(ty, like_c.result, true)),
        }
    }
}
