//! Removes loads whose value is at hand, and values and stores that nothing uses.

use super::Registers;
use crate::mir::walk::Use;
use crate::mir::{Body, Operation, StatementKind, Value};

/// Replaces a register's load by the value last stored or loaded, if no block boundary or call
/// lies between. Past one, an unoptimised build would keep the value in the frame anyway.
pub(super) fn reuse_loaded(body: &mut Body, registers: &Registers) {
    let is_named = named_locals(body);
    let mut held: Vec<Option<(Value, u32, u32)>> = vec![None; body.locals.len()];
    let mut stretch = 0;
    for block in &body.order {
        stretch += 1;
        for statement in &mut body.blocks[block.index()].statements {
            let line = statement.point.position.line;
            match statement.kind {
                StatementKind::Store { to, value } => {
                    if let Some(local) = registers.at(to) {
                        held[local.index()] = Some((value, stretch, line));
                    }
                }
                StatementKind::Define(value, Operation::Load(place)) => {
                    let Some(local) = registers.at(place) else { continue };
                    match held[local.index()] {
                        Some((earlier, when, on_line))
                            if when == stretch && (on_line == line || !is_named[local.index()]) =>
                        {
                            statement.kind =
                                StatementKind::Define(value, Operation::Convert(earlier));
                        }
                        _ => held[local.index()] = Some((value, stretch, line)),
                    }
                }
                StatementKind::Define(_, Operation::Checked(..))
                | StatementKind::Check { .. }
                | StatementKind::Call(_)
                | StatementKind::Fill { .. } => stretch += 1,
                _ => {}
            }
        }
    }
}

fn named_locals(body: &Body) -> Vec<bool> {
    let mut is_named = vec![false; body.locals.len()];
    body.variables.iter().for_each(|variable| is_named[variable.local.index()] = true);
    is_named
}

pub(super) fn drop_unused(body: &mut Body, registers: &Registers) {
    let mut is_read = named_locals(body);
    for statement in body.order.iter().flat_map(|&block| &body[block].statements) {
        if let StatementKind::Define(_, Operation::Load(place)) = statement.kind {
            registers.at(place).into_iter().for_each(|local| is_read[local.index()] = true);
        }
    }
    let mut is_used = vec![false; body.values.len()];
    body.blamed_site.into_iter().for_each(|site| is_used[site.index()] = true);
    // Backwards, each value's uses come before its definition.
    for block in body.reverse_postorder().into_iter().rev() {
        body[block].terminator.operands().for_each(|value| is_used[value.index()] = true);
        let mut statements = std::mem::take(&mut body.blocks[block.index()].statements);
        statements.reverse();
        statements.retain(|statement| {
            let is_needed = match statement.kind {
                StatementKind::Define(value, operation) => {
                    is_used[value.index()] || has_effect(operation)
                }
                StatementKind::Store { to, .. } => {
                    registers.at(to).is_none_or(|it| is_read[it.index()])
                }
                _ => true,
            };
            if is_needed {
                let mark =
                    |it: Use| it.value().into_iter().for_each(|it| is_used[it.index()] = true);
                statement.kind.for_each_use(body, mark);
            }
            is_needed
        });
        statements.reverse();
        body.blocks[block.index()].statements = statements;
    }
}

fn has_effect(operation: Operation) -> bool {
    matches!(
        operation,
        Operation::Checked(..)
            | Operation::AtomicLoad(_)
            | Operation::AtomicUpdate { .. }
            | Operation::CompareExchange { .. }
    )
}
