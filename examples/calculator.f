// Evaluates the integer expression that its arguments spell.
//
//     flang run examples/calculator.f -- "2 * (3 + 4)"

import std.char
import std.io.fmt
import std.result

enum Fault {
    Unexpected(usize)
    UnexpectedEnd
    DivisionByZero
    Overflow
}

/// A recursive-descent parser that computes as it reads.
struct Parser {
    text: String
    at: usize
}

/// The next byte that is not a space.
fn peek(self: &Parser) u8? {
    loop {
        const byte = self.text.get(self.at)
        if (byte != b' ') return byte
        self.at += 1
    }
}

fn eat(self: &Parser, byte: u8) bool {
    if (self.peek() != byte) return false
    self.at += 1
    return true
}

fn unexpected(self: &Parser) Fault {
    return if self.peek() == null { Fault.UnexpectedEnd } else { Fault.Unexpected(self.at) }
}

fn fitting(value: i64?) Result(i64, Fault) {
    return value match {
        Some(value) => Ok(value),
        None => Err(Fault.Overflow)
    }
}

fn apply(operator: u8, a: i64, b: i64) Result(i64, Fault) {
    if (operator == b'+') return fitting(checked_add(a, b))
    if (operator == b'-') return fitting(checked_sub(a, b))
    if (operator == b'*') return fitting(checked_mul(a, b))
    if (b == 0) return Err(Fault.DivisionByZero)
    return if b == -1 { apply(b'-', 0, a) } else { Ok(a / b) }
}

fn precedence(operator: u8) i32 {
    if (operator == b'+' or operator == b'-') return 1
    return if operator == b'*' or operator == b'/' { 2 } else { 0 }
}

fn number(self: &Parser) Result(i64, Fault) {
    if (!is_digit(self.peek() ?? 0)) return Err(self.unexpected())
    let value: i64 = 0
    loop {
        const byte = self.text.get(self.at) ?? 0
        if (!is_digit(byte)) return Ok(value)
        const tens = checked_mul(value, 10) ?? { return Err(Fault.Overflow) }
        value = checked_add(tens, byte - b'0') ?? { return Err(Fault.Overflow) }
        self.at += 1
    }
}

fn operand(self: &Parser) Result(i64, Fault) {
    if self.eat(b'-') {
        return self.operand() match {
            Ok(value) => apply(b'-', 0, value),
            Err(fault) => Err(fault)
        }
    }
    if (!self.eat(b'(')) return self.number()
    const inner = self.expression(1)
    return if inner.is_err() or self.eat(b')') { inner } else { Err(self.unexpected()) }
}

/// An expression whose operators have at least the precedence `lowest`.
fn expression(self: &Parser, lowest: i32) Result(i64, Fault) {
    let left = self.operand()
    loop {
        const operator = self.peek() ?? 0
        if (left.is_err() or precedence(operator) < lowest) return left
        self.at += 1
        left = self.expression(precedence(operator) + 1) match {
            Ok(right) => apply(operator, left.unwrap(), right),
            Err(fault) => Err(fault)
        }
    }
}

fn evaluate(text: String) Result(i64, Fault) {
    let parser = Parser { text, at = 0 }
    const value = parser.expression(1)
    return if value.is_err() or parser.peek() == null { value } else { Err(parser.unexpected()) }
}

fn report(fault: Fault) {
    fault match {
        Unexpected(at) => eprintln_fmt("unexpected character in column {}", at + 1),
        UnexpectedEnd => eprintln("the expression ends too early"),
        DivisionByZero => eprintln("division by zero"),
        Overflow => eprintln("the result does not fit in 64 bits")
    }
}

pub fn main(args: String[]) i32 {
    if args.len < 2 {
        eprintln("usage: calculator EXPRESSION...")
        return 2
    }
    for text in args[1..] {
        evaluate(text) match {
            Ok(value) => println(value),
            Err(fault) => {
                report(fault)
                return 1
            }
        }
    }
    return 0
}
