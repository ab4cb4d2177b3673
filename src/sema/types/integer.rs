//! The integer types, their ranges, and which widens to which.

use crate::source::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Integer {
    I8,
    I16,
    I32,
    I64,
    Isize,
    U8,
    U16,
    U32,
    U64,
    Usize,
    Char,
}

impl Integer {
    pub const ALL: [Integer; 11] = {
        use Integer::*;
        [I8, I16, I32, I64, Isize, U8, U16, U32, U64, Usize, Char]
    };

    pub fn named(name: Symbol) -> Option<Integer> {
        Integer::ALL.into_iter().find(|integer| integer.name() == name)
    }

    pub fn name(self) -> Symbol {
        match self {
            Self::I8 => Symbol::I8,
            Self::I16 => Symbol::I16,
            Self::I32 => Symbol::I32,
            Self::I64 => Symbol::I64,
            Self::Isize => Symbol::ISIZE,
            Self::U8 => Symbol::U8,
            Self::U16 => Symbol::U16,
            Self::U32 => Symbol::U32,
            Self::U64 => Symbol::U64,
            Self::Usize => Symbol::USIZE,
            Self::Char => Symbol::CHAR,
        }
    }

    pub fn bits(self) -> u32 {
        match self {
            Self::I8 | Self::U8 => 8,
            Self::I16 | Self::U16 => 16,
            Self::I32 | Self::U32 | Self::Char => 32,
            Self::I64 | Self::U64 | Self::Isize | Self::Usize => 64,
        }
    }

    pub fn is_signed(self) -> bool {
        matches!(self, Self::I8 | Self::I16 | Self::I32 | Self::I64 | Self::Isize)
    }

    pub fn min(self) -> i128 {
        if self.is_signed() { -(1 << (self.bits() - 1)) } else { 0 }
    }

    pub fn max(self) -> i128 {
        (1 << (self.bits() - u32::from(self.is_signed()))) - 1
    }

    pub fn holds(self, value: i128) -> bool {
        (self.min()..=self.max()).contains(&value)
    }

    /// The value that this type gives to the low bits of `value`.
    pub fn wrap(self, value: i128) -> i128 {
        let spare = 128 - self.bits();
        if self.is_signed() {
            (value << spare) >> spare
        } else {
            ((value << spare) as u128 >> spare) as i128
        }
    }

    /// Whether a value converts implicitly to `wider`, which is another type.
    pub fn widens_to(self, wider: Integer) -> bool {
        match (self, wider) {
            (Self::U8, Self::Char) => true,
            (Self::Char, _) | (_, Self::Char) => false,
            _ if self.is_signed() == wider.is_signed() => self.bits() <= wider.bits(),
            _ => wider.is_signed() && self.bits() < wider.bits(),
        }
    }

    /// Orders the types that this one widens to, nearest first: by bits, then by the same
    /// signedness, then with a fixed width before `usize`, `isize` and `char`.
    pub fn distance_to(self, wider: Integer) -> u32 {
        let changes_sign = self.is_signed() != wider.is_signed();
        let is_special = matches!(wider, Self::Usize | Self::Isize | Self::Char);
        wider.bits() * 4 + u32::from(changes_sign) * 2 + u32::from(is_special)
    }
}
