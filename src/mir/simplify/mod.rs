//! Makes a body smaller for an unoptimised build, whose time goes by the number of instructions
//! and blocks that LLVM is given.
//!
//! A debugger must not notice: every store to a variable stays, each line keeps some code, and a
//! variable is read anew on each line.

mod blocks;
mod checks;
mod range;
mod values;

use super::walk::Use;
use super::{Base, Body, LocalId, Operation, Place, StatementKind, Type, Unit};

pub fn simplify(unit: &mut Unit) {
    for index in 0..unit.functions.len() {
        let parameters = unit[unit.functions[index].signature].parameters.len();
        if let Some(body) = &mut unit.functions[index].body {
            blocks::remove_needless_jumps(body);
            let registers = Registers::new(body);
            checks::drop_proven(body, &registers, parameters);
            values::reuse_loaded(body, &registers);
            values::drop_unused(body, &registers);
        }
    }
}

/// The locals that behave as registers: scalars that are only ever loaded and stored whole.
struct Registers(Vec<bool>);

impl Registers {
    fn new(body: &Body) -> Registers {
        let mut is_register: Vec<_> =
            body.locals.iter().map(|it| matches!(it, Type::Scalar(_))).collect();
        for statement in body.order.iter().flat_map(|&block| &body[block].statements) {
            let accessed = match statement.kind {
                StatementKind::Define(value, Operation::Load(_))
                | StatementKind::Store { value, .. } => Some(Type::Scalar(body.scalar(value))),
                _ => None,
            };
            statement.kind.for_each_use(body, |it| {
                if let Use::Read(place) | Use::Write(place) | Use::Escape(place) = it
                    && let Base::Local(local) = place.base
                {
                    is_register[local.index()] &= accessed == Some(body[local]);
                }
            });
        }
        Registers(is_register)
    }

    fn at(&self, place: Place) -> Option<LocalId> {
        match place.base {
            Base::Local(local) if self.0[local.index()] => Some(local),
            _ => None,
        }
    }
}

/// By block, how many edges lead to it.
fn predecessor_counts(body: &Body) -> Vec<u32> {
    let mut counts = vec![0; body.blocks.len()];
    for &block in &body.order {
        body[block].terminator.successors(body).for_each(|next| counts[next.index()] += 1);
    }
    counts
}
