//! Skips blocks that only jump, and joins a block to the only one that leads to it.

use rustc_hash::FxHashSet;

use super::predecessor_counts;
use crate::mir::{Block, BlockId, Body, Terminator};

pub(super) fn remove_needless_jumps(body: &mut Body) {
    let lines = lines_with_code(body);
    // A jump that is all of its line, such as a `break`, stays for a breakpoint to stop at.
    let needless_jump = |block: &Block| match block.terminator {
        Terminator::Jump(target) if lines.contains(&block.point.position.line) => Some(target),
        _ => None,
    };

    // In postorder a jump's target is settled first, unless the jump closes a loop.
    let mut destinations: Vec<_> = (0..body.blocks.len()).map(BlockId::new).collect();
    for id in body.reverse_postorder().into_iter().skip(1).rev() {
        if let Some(target) = needless_jump(&body[id]).filter(|_| body[id].statements.is_empty()) {
            destinations[id.index()] = destinations[target.index()];
        }
    }
    for block in &mut body.blocks {
        match &mut block.terminator {
            Terminator::Jump(target) => *target = destinations[target.index()],
            Terminator::Branch { if_true, if_false, .. } => {
                (*if_true, *if_false) =
                    (destinations[if_true.index()], destinations[if_false.index()]);
            }
            _ => {}
        }
    }
    body.drop_unreachable_blocks();

    let predecessors = predecessor_counts(body);
    for id in body.reverse_postorder() {
        while let Some(next) = needless_jump(&body[id]).filter(|it| predecessors[it.index()] == 1) {
            let next = &mut body.blocks[next.index()];
            let terminator = std::mem::replace(&mut next.terminator, Terminator::Unreachable);
            let (statements, point) = (std::mem::take(&mut next.statements), next.point);
            let block = &mut body.blocks[id.index()];
            block.statements.extend(statements);
            (block.terminator, block.point) = (terminator, point);
        }
    }
    body.drop_unreachable_blocks();
}

/// The lines that have more than jumps.
fn lines_with_code(body: &Body) -> FxHashSet<u32> {
    let mut lines = FxHashSet::default();
    for block in body.order.iter().map(|&id| &body[id]) {
        lines.extend(block.statements.iter().map(|statement| statement.point.position.line));
        if !matches!(block.terminator, Terminator::Jump(_)) {
            lines.insert(block.point.position.line);
        }
    }
    lines
}
