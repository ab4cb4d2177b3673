//! Inlines a small function that calls itself twice or more into itself, which LLVM never does.
//!
//! Most calls in a walk over a tree do little but find a leaf. The function gets a twin, each
//! calls the other, and the twin is always inlined, so every second level costs no call.

use super::{Body, Call, Callee, Function, FunctionId, Linkage, StatementKind, Unit};

/// The most statements that one function may gain.
const MAX_GROWTH: usize = 400;
/// The most bytes of locals that it may gain, so that a deep recursion needs little more stack.
const MAX_FRAME_GROWTH: u64 = 512;

pub fn unroll_recursion(unit: &mut Unit) {
    for id in (0..unit.functions.len()).map(FunctionId::new) {
        let Some(body) = unit[id].body.as_ref().filter(|it| is_worth_it(unit, id, it)) else {
            continue;
        };
        let symbol = format!("{}$inner", unit[id].symbol);
        let twin = unit.add_function(Function {
            is_always_inlined: true,
            body: Some(body.clone()),
            ..Function::new(symbol, Linkage::Private, unit[id].signature)
        });
        let blocks = unit.functions[id.index()].body.iter_mut().flat_map(|it| &mut it.blocks);
        for statement in blocks.flat_map(|block| &mut block.statements) {
            if let StatementKind::Call(Call { callee: Callee::Direct(callee), .. }) =
                &mut statement.kind
                && *callee == id
            {
                *callee = twin;
            }
        }
    }
}

fn is_worth_it(unit: &Unit, id: FunctionId, body: &Body) -> bool {
    let statements = || body.order.iter().flat_map(|&block| &body[block].statements);
    let is_recursive = |kind| matches!(kind, StatementKind::Call(Call { callee: Callee::Direct(it), .. }) if it == id);
    let calls = statements().filter(|statement| is_recursive(statement.kind)).count();
    let frame = body.locals.iter().fold(0u64, |sum, &ty| sum.saturating_add(unit.layout(ty).size));
    calls >= 2
        && statements().count() * calls <= MAX_GROWTH
        && frame <= MAX_FRAME_GROWTH / calls as u64
}
