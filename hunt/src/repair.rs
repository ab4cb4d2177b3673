//! Turns a draft into a program worth running, by mending the operations at which it panics.
//!
//! Random arithmetic overflows at once. Guarding every operation would leave the checked ones
//! untested, so the draft is evaluated, and only those that do panic are changed.

use crate::Mode;
use crate::evaluate::{Invalid, OVERFLOW, evaluate};
use crate::generate::draft;
use crate::program::Program;
use crate::random::Random;
use crate::tree::{Arithmetic, Node, Op, Site};

/// How often a panic is kept as the program's end, once it has printed `OUTPUT_BEFORE_PANIC` lines.
/// Overflows are by far the most frequent, so fewer of them are.
const KEPT_PERCENT: usize = 35;
const KEPT_OVERFLOW_PERCENT: usize = 12;
const OUTPUT_BEFORE_PANIC: usize = 10;

impl Program {
    /// The same seed always gives the same program.
    pub fn generate(seed: u64) -> Program {
        let mut random = Random::new(seed);
        loop {
            let mut program = draft(seed, &mut random);
            program.number();
            if program.repair(&mut random).is_some() && evaluate(&program, Mode::Release).is_ok() {
                return program;
            }
        }
    }

    fn repair(&mut self, random: &mut Random) -> Option<()> {
        loop {
            match evaluate(self, Mode::Debug) {
                Err(Invalid::Undefined) => return None,
                Err(Invalid::Constant(panic)) => self.discard(panic.site)?,
                Ok(behaviour) => {
                    let Some(panic) = behaviour.panic else { return Some(()) };
                    let kept = if panic.message == OVERFLOW {
                        KEPT_OVERFLOW_PERCENT
                    } else {
                        KEPT_PERCENT
                    };
                    if behaviour.output.len() >= OUTPUT_BEFORE_PANIC && random.percent(kept) {
                        return Some(());
                    }
                    match mend(self.find(panic.site)?.node) {
                        Some(()) => self.number(),
                        None => self.discard(panic.site)?,
                    }
                }
            }
        }
    }

    /// Puts a literal in the node's place, or else drops the statement around it.
    fn discard(&mut self, site: Site) -> Option<()> {
        let found = self.find(site)?;
        let (ty, is_place, statement) = (found.node.ty.clone(), found.is_place, found.statement);
        match self.simplest(&ty).filter(|_| !is_place) {
            Some(literal) => self.replace(site, literal),
            None => self.remove(statement?),
        }
        Some(())
    }
}

/// Changes an operation that panics into one like it that is less likely to.
fn mend(node: &mut Node) -> Option<()> {
    use Arithmetic::{Add, Multiply, Subtract};
    let mut set_right = |value| {
        let right = node.operands.get_mut(1)?;
        let is_new = !matches!(right.op, Op::Integer(old) if old == value);
        is_new.then(|| *right = Node::integer(value, &right.ty))
    };
    match node.op {
        Op::Arithmetic(operator @ (Add | Subtract | Multiply)) => node.op = Op::Wrapping(operator),
        Op::Compound(Add | Subtract | Multiply) => node.op = Op::Assign,
        Op::Arithmetic(_) | Op::Compound(_) => set_right(3)?,
        Op::Index => set_right(0)?,
        Op::Negate => {
            node.op = Op::Wrapping(Subtract);
            node.operands.insert(0, Node::integer(0, &node.ty));
        }
        Op::Slice { .. } => {
            node.op = Op::Slice { has_start: false, has_end: false };
            node.operands.truncate(1);
        }
        _ => return None,
    }
    Some(())
}
