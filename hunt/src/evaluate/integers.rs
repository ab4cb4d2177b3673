//! The integer operators, computed exactly in 128 bits and then fitted to their type.

use crate::Mode;
use crate::tree::{Arithmetic, Comparison};
use crate::types::Int;

pub const OVERFLOW: &str = "integer overflow";

/// The result, or the message of the panic.
pub fn arithmetic(
    operator: Arithmetic,
    int: Int,
    left: i128,
    right: i128,
    mode: Mode,
) -> Result<i128, &'static str> {
    let fit = |exact: i128| match mode {
        Mode::Debug if int.wrap(exact) != exact => Err(OVERFLOW),
        _ => Ok(int.wrap(exact)),
    };
    let count = right.rem_euclid(int.bits().into());
    match operator {
        Arithmetic::Add => fit(left + right),
        Arithmetic::Subtract => fit(left - right),
        // Only a product of two large `u64` wraps here, to a negative number that does not fit.
        Arithmetic::Multiply => fit(left.wrapping_mul(right)),
        Arithmetic::Divide | Arithmetic::Remainder if right == 0 => Err("division by zero"),
        Arithmetic::Divide | Arithmetic::Remainder if left == int.min() && right == -1 => {
            Err(OVERFLOW)
        }
        Arithmetic::Divide => Ok(left / right),
        Arithmetic::Remainder => Ok(left % right),
        Arithmetic::And => Ok(left & right),
        Arithmetic::Or => Ok(left | right),
        Arithmetic::Xor => Ok(left ^ right),
        _ if count != right && mode == Mode::Debug => Err(OVERFLOW),
        Arithmetic::ShiftLeft => Ok(int.wrap(left << count)),
        Arithmetic::ShiftRight => Ok(left >> count),
        Arithmetic::ShiftRightUnsigned => Ok(int.wrap(left.rem_euclid(1 << int.bits()) >> count)),
    }
}

pub fn compare(comparison: Comparison, left: i128, right: i128) -> bool {
    match comparison {
        Comparison::Equal => left == right,
        Comparison::NotEqual => left != right,
        Comparison::Less => left < right,
        Comparison::LessOrEqual => left <= right,
        Comparison::Greater => left > right,
        Comparison::GreaterOrEqual => left >= right,
    }
}
