//! Checks a unit against the rules that the back end relies on. A failure is a fault of the
//! front end, never of the user's program.

use super::walk::Use;
use super::{
    Argument, Base, BinaryOp, BlockId, Body, Call, Callee, Convention, Data, FunctionId, Global,
    Linkage, Operation, Origin, Place, Referent, Scalar, Signature, StatementKind, Terminator,
    Type, UnaryOp, Unit, Value,
};

type Verdict = Result<(), String>;

fn require(holds: bool, rule: &str) -> Verdict {
    if holds { Ok(()) } else { Err(rule.to_owned()) }
}

/// The first broken rule, with the function or global that breaks it.
pub fn verify(unit: &Unit) -> Verdict {
    for global in &unit.globals {
        verify_global(unit, global).map_err(|rule| format!("in `{}`: {rule}", global.symbol))?;
    }
    for function in &unit.functions {
        let verdict = match (&function.body, function.linkage) {
            (None, Linkage::Program | Linkage::Foreign) => Ok(()),
            (None, Linkage::Private | Linkage::Exported) => Err("it needs a body".to_owned()),
            (Some(_), Linkage::Foreign) => Err("a foreign function has no body".to_owned()),
            (Some(body), _) => Verifier { unit, body, signature: &unit[function.signature] }.run(),
        };
        verdict.map_err(|rule| format!("in `{}`: {rule}", function.symbol))?;
    }
    Ok(())
}

fn verify_global(unit: &Unit, global: &Global) -> Verdict {
    let Some(Data { bytes, relocations }) = &global.data else {
        let is_shared = matches!(global.linkage, Linkage::Program | Linkage::Foreign);
        return require(is_shared, "it needs data");
    };
    let mut end = 0;
    for relocation in relocations {
        require(relocation.offset >= end, "relocations rise and do not overlap")?;
        end = relocation.offset + 8;
        if let Referent::Function(id) = relocation.referent {
            verify_address(unit, id)?;
        }
    }
    require(end.max(bytes.len() as u64) <= global.layout.size, "its data fits in it")
}

fn verify_address(unit: &Unit, id: FunctionId) -> Verdict {
    let has_entry =
        unit[id].is_address_taken || unit[unit[id].signature].convention == Convention::C;
    require(has_entry, "a function whose address is taken says so")
}

struct Verifier<'a> {
    unit: &'a Unit,
    body: &'a Body,
    signature: &'a Signature,
}

impl Verifier<'_> {
    fn run(&self) -> Verdict {
        for &(_, origin) in &self.body.values {
            if let Origin::Function(id) = origin {
                verify_address(self.unit, id)?;
            }
        }
        for &id in &self.body.order {
            let block = &self.body[id];
            for statement in &block.statements {
                self.statement(statement.kind).map_err(|rule| format!("{rule}: {statement:?}"))?;
            }
            let terminator = block.terminator;
            self.terminator(terminator).map_err(|rule| format!("{rule}: {terminator:?}"))?;
        }
        self.definitions_dominate_uses()
    }

    fn is(&self, value: Value, scalar: Scalar) -> Verdict {
        require(self.body.scalar(value) == scalar, "an operand has the wrong type")
    }

    fn holds_bytes(&self, place: Place, size: u64) -> Verdict {
        let capacity = match place.base {
            Base::Local(local) => self.unit.layout(self.body[local]).size,
            Base::Global(global) => self.unit[global].layout.size,
            Base::Pointer(pointer) => return self.is(pointer, Scalar::Pointer),
        };
        require(place.offset + size <= capacity, "an access stays inside its local or global")
    }

    fn statement(&self, statement: StatementKind) -> Verdict {
        match statement {
            StatementKind::Define(value, operation) => {
                self.operation(self.body.scalar(value), operation)
            }
            StatementKind::Store { to, value } => {
                self.holds_bytes(to, self.body.scalar(value).size())
            }
            StatementKind::Copy { to, from, aggregate } => {
                let size = self.unit[aggregate].layout.size;
                self.holds_bytes(to, size).and(self.holds_bytes(from, size))
            }
            StatementKind::Fill { to, byte, size } => {
                self.is(byte, Scalar::U8).and(self.holds_bytes(to, size))
            }
            StatementKind::Check { holds, .. } => self.is(holds, Scalar::Bool),
            StatementKind::Call(call) => self.call(call),
            StatementKind::AtomicStore { pointer, .. } => self.is(pointer, Scalar::Pointer),
            StatementKind::Fence => Ok(()),
        }
    }

    fn operation(&self, result: Scalar, operation: Operation) -> Verdict {
        let scalar = |value| self.body.scalar(value);
        let integers =
            |a, b| require(scalar(a).is_integer(), "it needs integers").and(self.is(b, scalar(a)));
        let wide = |index| {
            require(scalar(index).is_integer() && scalar(index).size() == 8, "an index is wide")
        };
        match operation {
            Operation::Load(place) => self.holds_bytes(place, result.size()),
            Operation::Address(place) => self.holds_bytes(place, 0),
            Operation::Element { array, index, .. } => self.holds_bytes(array, 0).and(wide(index)),
            Operation::Offset { pointer, index, .. } => {
                self.is(pointer, Scalar::Pointer).and(wide(index))
            }
            Operation::Unary(UnaryOp::Not, _) if result == Scalar::Bool => Ok(()),
            Operation::Unary(_, a) => integers(a, a),
            Operation::Binary(BinaryOp::And | BinaryOp::Or | BinaryOp::Xor, _, b)
                if result == Scalar::Bool =>
            {
                self.is(b, Scalar::Bool)
            }
            Operation::Binary(BinaryOp::MultiplyHigh, a, b) => {
                self.is(a, Scalar::U64).and(integers(a, b))
            }
            Operation::Binary(_, a, b)
            | Operation::Wrapping(_, a, b)
            | Operation::Exact(_, a, b)
            | Operation::Checked(_, a, b, _)
            | Operation::Overflows(_, a, b) => integers(a, b),
            Operation::Compare(_, a, b) => self.is(b, scalar(a)),
            Operation::Convert(a) => require(
                result != Scalar::Bool || scalar(a) == result,
                "no number converts to a boolean",
            ),
            Operation::AtomicLoad(pointer) | Operation::AtomicUpdate { pointer, .. } => {
                self.is(pointer, Scalar::Pointer)
            }
            Operation::CompareExchange { pointer, expected, .. } => {
                self.is(pointer, Scalar::Pointer).and(self.is(expected, result))
            }
        }
    }

    fn call(&self, call: Call) -> Verdict {
        let signature = match call.callee {
            Callee::Direct(function) => &self.unit[self.unit[function].signature],
            Callee::Indirect(pointer, signature) => {
                self.is(pointer, Scalar::Pointer)?;
                let signature = &self.unit[signature];
                require(signature.convention == Convention::C, "a pointer has C's convention")?;
                signature
            }
        };
        let (given, wanted) = (call.arguments.len(), signature.parameters.len());
        require(
            given == wanted || signature.is_variadic && given > wanted,
            "wrong argument count",
        )?;
        for (index, &argument) in self.body[call.arguments].iter().enumerate() {
            match (argument, signature.parameters.get(index)) {
                (Argument::Scalar(_), None) => {}
                (Argument::Scalar(value), Some(&Type::Scalar(scalar))) => self.is(value, scalar)?,
                (Argument::Owned(place) | Argument::Copied(place), Some(&Type::Aggregate(id))) => {
                    self.holds_bytes(place, self.unit[id].layout.size)?;
                }
                _ => return Err("an argument is of the wrong kind".to_owned()),
            }
        }
        match (signature.result, call.destination) {
            (Some(Type::Aggregate(id)), Some(to)) => {
                self.holds_bytes(to, self.unit[id].layout.size)
            }
            (Some(Type::Aggregate(id)), None) => {
                require(self.unit[id].layout.size == 0, "an aggregate result needs a destination")
            }
            (_, destination) => {
                require(destination.is_none(), "only an aggregate has a destination")
            }
        }
    }

    fn terminator(&self, terminator: Terminator) -> Verdict {
        let returns_to_entry = terminator.successors(self.body).any(|it| it == self.body.order[0]);
        require(!returns_to_entry, "nothing jumps to the entry")?;
        match terminator {
            Terminator::Branch { condition, .. } => self.is(condition, Scalar::Bool),
            Terminator::Switch { value, cases, .. } => {
                let scalar = self.body.scalar(value);
                let mut tags: Vec<_> = self.body[cases].iter().map(|&(tag, _)| tag).collect();
                tags.sort_unstable();
                require(scalar != Scalar::Pointer, "a switch is on a number")?;
                require(
                    tags.iter().all(|&tag| scalar.wrap(tag) == tag),
                    "each case fits the type",
                )?;
                require(tags.is_sorted_by(|a, b| a < b), "cases are distinct")
            }
            Terminator::Return(value) => {
                let wanted = self.signature.result.filter(|ty| matches!(ty, Type::Scalar(_)));
                require(value.map(|it| self.body.scalar(it).into()) == wanted, "wrong result type")
            }
            Terminator::Panic { message, length } => {
                self.is(message, Scalar::Pointer).and(self.is(length, Scalar::U64))
            }
            Terminator::Jump(_) | Terminator::Fail(_) | Terminator::Unreachable => Ok(()),
        }
    }

    fn definitions_dominate_uses(&self) -> Verdict {
        let order = self.body.reverse_postorder();
        let dominators = Dominators::new(self.body, &order);
        let mut defined_in = vec![None; self.body.values.len()];
        for (rank, &id) in order.iter().enumerate() {
            let mut early = None;
            let mut visit = |value: Value, defined_in: &[Option<usize>]| {
                let is_defined = self.body.origin(value) != Origin::Statement
                    || defined_in[value.index()].is_some_and(|it| dominators.dominates(it, rank));
                early = early.or((!is_defined).then_some(value));
            };
            for statement in &self.body[id].statements {
                statement.kind.for_each_use(self.body, |it: Use| {
                    it.value().into_iter().for_each(|value| visit(value, &defined_in));
                });
                if let Some(value) = statement.kind.defined() {
                    require(defined_in[value.index()].replace(rank).is_none(), "one definition")?;
                }
            }
            self.body[id].terminator.operands().for_each(|value| visit(value, &defined_in));
            if let Some(value) = early {
                return Err(format!(
                    "b{} uses v{} where it is not defined",
                    id.index(),
                    value.index()
                ));
            }
        }
        Ok(())
    }
}

/// The dominator tree, over ranks in reverse postorder. From Cooper, Harvey and Kennedy, "A Simple,
/// Fast Dominance Algorithm".
struct Dominators {
    /// Each block's subtree, as a range of numbers in preorder.
    subtrees: Vec<std::ops::Range<usize>>,
}

impl Dominators {
    fn new(body: &Body, order: &[BlockId]) -> Dominators {
        let parents = Dominators::immediate(body, order);
        let mut sizes = vec![1; order.len()];
        for rank in (1..order.len()).rev() {
            sizes[parents[rank]] += sizes[rank];
        }
        let mut next_free = vec![1; order.len()];
        let mut subtrees = Vec::from_iter(sizes.iter().map(|&size| 0..size));
        for rank in 1..order.len() {
            let start = next_free[parents[rank]];
            next_free[parents[rank]] += sizes[rank];
            next_free[rank] = start + 1;
            subtrees[rank] = start..start + sizes[rank];
        }
        Dominators { subtrees }
    }

    fn immediate(body: &Body, order: &[BlockId]) -> Vec<usize> {
        const UNKNOWN: usize = usize::MAX;
        let mut ranks = vec![0; body.blocks.len()];
        order.iter().enumerate().for_each(|(rank, block)| ranks[block.index()] = rank);
        let mut predecessors = vec![Vec::new(); order.len()];
        for (rank, &block) in order.iter().enumerate().rev() {
            for next in body[block].terminator.successors(body) {
                predecessors[ranks[next.index()]].push(rank);
            }
        }
        let mut parents = vec![UNKNOWN; order.len()];
        parents[0] = 0;
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for rank in 1..order.len() {
                let known = predecessors[rank].iter().copied().filter(|&it| parents[it] != UNKNOWN);
                let common = known.reduce(|mut a, mut b| {
                    while a != b {
                        (a, b) = (a.min(b), parents[a.max(b)]);
                    }
                    a
                });
                let common = common.unwrap_or(UNKNOWN);
                has_changed |= std::mem::replace(&mut parents[rank], common) != common;
            }
        }
        parents
    }

    fn dominates(&self, a: usize, b: usize) -> bool {
        self.subtrees[a].contains(&self.subtrees[b].start)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mir::{Arithmetic, Builder, Function};

    /// The verdict on a function `(Bool) -> I32`.
    fn verdict(write: impl FnOnce(&mut Builder)) -> Verdict {
        let mut unit = Unit::new("test");
        let signature = unit.signature(Signature {
            convention: Convention::Native,
            parameters: vec![Scalar::Bool.into()],
            result: Some(Scalar::I32.into()),
            is_variadic: false,
        });
        let function = unit.add_function(Function::new("test.f", Linkage::Program, signature));
        let mut builder = Builder::new(&mut unit, function, None);
        write(&mut builder);
        builder.finish();
        verify(&unit)
    }

    /// Returns a value that is defined before a diamond, or else on one side of it.
    fn diamond(builder: &mut Builder, returns_inner_value: bool) {
        let flag = builder.load(Scalar::Bool, Place::local(builder.parameter(0)));
        let outer = builder.convert(flag, Scalar::I32);
        let (side, end) = (builder.new_block(), builder.new_block());
        builder.branch(flag, side, end);
        builder.switch_to(side);
        let inner = builder.wrapping(Arithmetic::Add, outer, outer);
        builder.jump(end);
        builder.switch_to(end);
        builder.ret(Some(if returns_inner_value { inner } else { outer }));
    }

    #[test]
    fn a_value_is_usable_only_where_its_definition_dominates() {
        assert_eq!(verdict(|builder| diamond(builder, false)), Ok(()));
        let refused = verdict(|builder| diamond(builder, true));
        assert_eq!(refused, Err("in `test.f`: b2 uses v2 where it is not defined".to_owned()));
    }

    #[test]
    fn operands_must_agree() {
        let refused = verdict(|builder| {
            let (a, b) = (builder.constant(Scalar::I32, 1), builder.constant(Scalar::U32, 1));
            let sum = builder.wrapping(Arithmetic::Add, a, b);
            builder.ret(Some(sum));
        });
        assert!(refused.is_err_and(|rule| rule.contains("wrong type")));
    }

    #[test]
    fn a_load_must_fit_its_local() {
        let refused = verdict(|builder| {
            let value = builder.load(Scalar::I32, Place::local(builder.parameter(0)));
            builder.ret(Some(value));
        });
        assert!(refused.is_err_and(|rule| rule.contains("stays inside")));
    }
}
