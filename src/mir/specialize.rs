//! Copies a function for each function value that it is passed and goes on to call.
//!
//! After `sort(a, up)` and `sort(b, down)`, one `sort` must call through a pointer. With a copy
//! for each, every caller of a copy passes the same value, and LLVM calls and inlines it directly.
//! A copy means just what its original does, so a wrong guess here costs space and nothing else.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::{
    AggregateId, Argument, Base, BlockId, Body, Call, Callee, Function, FunctionId, Linkage,
    LocalId, Operation, Origin, Place, StatementKind, Type, Unit, Value,
};

/// How many calls deep a function value is followed.
const MAX_DEPTH: usize = 16;
/// The most statements that a program may gain.
const MAX_GROWTH: usize = 100_000;

/// A local, and an offset into it.
type Slot = (LocalId, u64);
/// The function that each of some parts of the parameters holds.
type Passed = SmallVec<[(Slot, FunctionId); 2]>;

pub fn specialize_on_function_values(unit: &mut Unit) {
    let originals = (0..unit.functions.len()).map(FunctionId::new);
    let mut specializer = Specializer { unit, copies: FxHashMap::default(), growth: 0 };
    for id in originals {
        specializer.redirect_calls(id, &Passed::new(), 0);
    }
}

struct Specializer<'a> {
    unit: &'a mut Unit,
    /// `None` where a copy would gain nothing.
    copies: FxHashMap<(FunctionId, Passed), Option<FunctionId>>,
    growth: usize,
}

impl Specializer<'_> {
    /// Sends the function's calls to copies. Tells whether a known function value is ever called.
    fn redirect_calls(&mut self, id: FunctionId, passed: &Passed, depth: usize) -> bool {
        let Some(body) = &self.unit[id].body else { return false };
        let mut flow = Flow::new(self.unit, body, passed);
        flow.follow();
        let Flow { calls, mut calls_a_value, .. } = flow;
        for (block, index, callee, passed) in calls {
            let Some(copy) = self.copy(callee, passed, depth) else { continue };
            calls_a_value |= copy != id;
            if let Some(body) = &mut self.unit.functions[id.index()].body
                && let StatementKind::Call(call) =
                    &mut body.blocks[block.index()].statements[index].kind
            {
                call.callee = Callee::Direct(copy);
            }
        }
        calls_a_value
    }

    fn copy(&mut self, id: FunctionId, passed: Passed, depth: usize) -> Option<FunctionId> {
        let key = (id, passed);
        if let Some(&known) = self.copies.get(&key) {
            return known;
        }
        let original = &self.unit[id];
        let body =
            original.body.as_ref().filter(|_| depth < MAX_DEPTH && self.growth < MAX_GROWTH)?;
        self.growth += body.blocks.iter().map(|block| block.statements.len()).sum::<usize>();
        let symbol = format!("{}$for{}", original.symbol, self.copies.len());
        let copy = self.unit.add_function(Function {
            diverges: original.diverges,
            body: Some(body.clone()),
            ..Function::new(symbol, Linkage::Private, original.signature)
        });
        // A recursion finds the copy that is being made.
        self.copies.insert(key.clone(), Some(copy));
        let worthwhile = self.redirect_calls(copy, &key.1, depth + 1).then_some(copy);
        self.copies.insert(key, worthwhile);
        worthwhile
    }
}

/// Where function values go in one body, read from top to bottom as if it had no branch.
struct Flow<'a> {
    unit: &'a Unit,
    body: &'a Body,
    slots: FxHashMap<Slot, FunctionId>,
    values: FxHashMap<Value, FunctionId>,
    /// The direct calls that pass one on, each with the position of its statement.
    calls: Vec<(BlockId, usize, FunctionId, Passed)>,
    calls_a_value: bool,
}

impl<'a> Flow<'a> {
    fn new(unit: &'a Unit, body: &'a Body, passed: &Passed) -> Self {
        let (slots, values) = (passed.iter().copied().collect(), FxHashMap::default());
        Flow { unit, body, slots, values, calls: Vec::new(), calls_a_value: false }
    }

    fn follow(&mut self) {
        for &block in &self.body.order {
            for (index, statement) in self.body[block].statements.iter().enumerate() {
                match statement.kind {
                    StatementKind::Define(value, Operation::Load(from)) => {
                        self.values.extend(self.held_in(from).map(|function| (value, function)));
                    }
                    StatementKind::Store { to, value } => {
                        self.slots.extend(slot(to).zip(self.function(value)));
                    }
                    StatementKind::Copy { to, from, aggregate } => {
                        for (offset, function) in self.held_in_parts(from, aggregate) {
                            self.slots.extend(slot(to.field(offset)).zip(Some(function)));
                        }
                    }
                    StatementKind::Call(Call { callee: Callee::Indirect(pointer, _), .. }) => {
                        self.calls_a_value |= self.function(pointer).is_some();
                    }
                    StatementKind::Call(Call { callee: Callee::Direct(id), arguments, .. }) => {
                        let passed = self.passed(id, &self.body[arguments]);
                        self.calls
                            .extend((!passed.is_empty()).then_some((block, index, id, passed)));
                    }
                    _ => {}
                }
            }
        }
    }

    fn passed(&self, callee: FunctionId, arguments: &[Argument]) -> Passed {
        let parameters = &self.unit[self.unit[callee].signature].parameters;
        let mut passed = Passed::new();
        for (index, (&argument, &ty)) in arguments.iter().zip(parameters).enumerate() {
            let held = match (argument, ty) {
                (Argument::Scalar(value), _) => {
                    self.function(value).map(|it| (0, it)).into_iter().collect()
                }
                (Argument::Owned(place) | Argument::Copied(place), Type::Aggregate(id)) => {
                    self.held_in_parts(place, id)
                }
                (_, Type::Scalar(_)) => smallvec![],
            };
            passed.extend(held.into_iter().map(|(offset, it)| ((LocalId::new(index), offset), it)));
        }
        passed
    }

    fn function(&self, value: Value) -> Option<FunctionId> {
        match self.body.origin(value) {
            Origin::Function(function) => Some(function),
            _ => self.values.get(&value).copied(),
        }
    }

    fn held_in(&self, place: Place) -> Option<FunctionId> {
        self.slots.get(&slot(place)?).copied()
    }

    /// LLVM follows a value between functions only if it travels in a register, as a part does.
    fn held_in_parts(&self, place: Place, id: AggregateId) -> SmallVec<[(u64, FunctionId); 2]> {
        let offsets = self.unit[id].parts.iter().map(|part| part.offset);
        offsets.filter_map(|offset| Some((offset, self.held_in(place.field(offset))?))).collect()
    }
}

fn slot(place: Place) -> Option<Slot> {
    if let Base::Local(local) = place.base { Some((local, place.offset)) } else { None }
}
