//! Integer operators at compile time. They fail wherever a debug build would panic.

use crate::sema::body::Arithmetic;
use crate::sema::types::Integer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    Overflow,
    DivisionByZero,
}

impl Failure {
    pub fn text(self) -> &'static str {
        match self {
            Failure::Overflow => "this overflows",
            Failure::DivisionByZero => "this divides by zero",
        }
    }
}

pub fn typed(operation: Arithmetic, ty: Integer, left: i128, right: i128) -> Result<i128, Failure> {
    let result = exact(operation, ty.bits(), left, right)?;
    let divides_smallest = operation == Arithmetic::Remainder && left == ty.min() && right == -1;
    match operation.is_shift() {
        true => Ok(ty.wrap(result)),
        false if ty.holds(result) && !divides_smallest => Ok(result),
        false => Err(Failure::Overflow),
    }
}

/// For operands with no type yet. The result must fit one of the 64-bit types.
pub fn open(operation: Arithmetic, left: i128, right: i128) -> Result<i128, Failure> {
    // `>>>` of a negative value depends on its width, so it takes the default type's.
    let is_narrow =
        operation == Arithmetic::ShiftRightUnsigned && (Integer::I32.min()..0).contains(&left);
    if is_narrow {
        return typed(operation, Integer::I32, left, right);
    }
    let result = exact(operation, 64, left, right)?;
    let fits = Integer::I64.holds(result) || Integer::U64.holds(result);
    if fits { Ok(result) } else { Err(Failure::Overflow) }
}

fn exact(operation: Arithmetic, bits: u32, left: i128, right: i128) -> Result<i128, Failure> {
    if operation.is_shift() && !(0..i128::from(bits)).contains(&right) {
        return Err(Failure::Overflow);
    }
    Ok(match operation {
        Arithmetic::Add => left + right,
        Arithmetic::Subtract => left - right,
        Arithmetic::Multiply => left.checked_mul(right).ok_or(Failure::Overflow)?,
        Arithmetic::Divide => left.checked_div(right).ok_or(Failure::DivisionByZero)?,
        Arithmetic::Remainder => left.checked_rem(right).ok_or(Failure::DivisionByZero)?,
        Arithmetic::And => left & right,
        Arithmetic::Or => left | right,
        Arithmetic::Xor => left ^ right,
        Arithmetic::ShiftLeft => left << right,
        Arithmetic::ShiftRight => left >> right,
        Arithmetic::ShiftRightUnsigned => (left & ((1 << bits) - 1)) >> right,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bits_shifted_out_are_no_overflow() {
        assert_eq!(typed(Arithmetic::ShiftLeft, Integer::I8, 0x41, 1), Ok(-126));
        assert_eq!(typed(Arithmetic::ShiftLeft, Integer::I8, 1, 8), Err(Failure::Overflow));
    }

    #[test]
    fn the_smallest_value_has_no_quotient_or_remainder_by_minus_one() {
        for operation in [Arithmetic::Divide, Arithmetic::Remainder] {
            assert_eq!(typed(operation, Integer::I16, -32768, -1), Err(Failure::Overflow));
        }
    }

    #[test]
    fn an_open_result_may_use_all_64_bits() {
        assert_eq!(open(Arithmetic::ShiftLeft, 1, 63), Ok(1 << 63));
        assert_eq!(open(Arithmetic::Multiply, 1 << 32, 1 << 32), Err(Failure::Overflow));
        assert_eq!(open(Arithmetic::ShiftRightUnsigned, -16, 2), Ok(1_073_741_820));
    }
}
