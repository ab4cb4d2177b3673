//! The types of values, parameters and results.

use crate::layout::Layout;
use crate::source::define_id;

define_id!(AggregateId);
define_id!(SignatureId);

/// What fits in a register. An operation takes its signedness from its operands' type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    /// One byte in memory, 0 or 1.
    Bool,
    I8,
    I16,
    I32,
    I64,
    U8,
    U16,
    U32,
    U64,
    /// An address of data or code, which may be null.
    Pointer,
}

impl Scalar {
    /// Bytes in memory.
    pub const fn size(self) -> u64 {
        match self {
            Scalar::Bool | Scalar::I8 | Scalar::U8 => 1,
            Scalar::I16 | Scalar::U16 => 2,
            Scalar::I32 | Scalar::U32 => 4,
            Scalar::I64 | Scalar::U64 | Scalar::Pointer => 8,
        }
    }

    pub const fn layout(self) -> Layout {
        Layout::scalar(self.size())
    }

    /// Bits in a register.
    pub const fn bits(self) -> u32 {
        if matches!(self, Scalar::Bool) { 1 } else { self.size() as u32 * 8 }
    }

    pub const fn is_signed(self) -> bool {
        matches!(self, Scalar::I8 | Scalar::I16 | Scalar::I32 | Scalar::I64)
    }

    pub const fn is_integer(self) -> bool {
        !matches!(self, Scalar::Bool | Scalar::Pointer)
    }

    pub const fn min(self) -> i128 {
        if self.is_signed() { -(1 << (self.bits() - 1)) } else { 0 }
    }

    pub const fn max(self) -> i128 {
        self.min() + (1 << self.bits()) - 1
    }

    /// The number of this type that has the low bits of `number`.
    pub const fn wrap(self, number: i128) -> i128 {
        (number.wrapping_sub(self.min()) & ((1 << self.bits()) - 1)) + self.min()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Scalar(Scalar),
    Aggregate(AggregateId),
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Type {
        Type::Scalar(scalar)
    }
}

/// An aggregate of more scalars than this always moves through memory.
pub const MAX_PARTS: usize = 4;

/// A record, union or array. It may have size 0, and then costs nothing anywhere.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Aggregate {
    pub layout: Layout,
    /// The scalars that hold all of it but padding, by rising offset and with no overlap, so that
    /// it can travel in registers. Empty if there is no such list of at most [`MAX_PARTS`].
    pub parts: Vec<Part>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    pub offset: u64,
    pub scalar: Scalar,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Convention {
    /// The back end's own choice, for direct calls inside the program.
    Native,
    /// The target's C convention: foreign functions, and every call through a pointer.
    C,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    pub convention: Convention,
    pub parameters: Vec<Type>,
    pub result: Option<Type>,
    /// Further scalars may follow. The back end gives them C's promotions.
    pub is_variadic: bool,
}
