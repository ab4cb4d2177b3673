//! Writes one function's body, a statement at a time.

use super::{
    Argument, Arithmetic, AtomicOp, BinaryOp, Block, BlockId, Body, Call, Callee, Comparison,
    DebugTypeId, FunctionId, FunctionSource, LocalId, Operation, Origin, Place, Point, Scalar,
    Scope, ScopeId, Statement, StatementKind, Terminator, Type, UnaryOp, Unit, Value, Variable,
};
use crate::source::LineColumn;

/// Statements go to the current block, at the current position and scope. After a terminator
/// there is no current block, and whatever is written is dropped until [`Builder::switch_to`]:
/// code after a `return` needs no special care. A block that is never ended is unreachable.
pub struct Builder<'unit> {
    /// Declare functions, globals and types here as the body comes to need them.
    pub unit: &'unit mut Unit,
    function: FunctionId,
    body: Body,
    current: Option<BlockId>,
    point: Point,
}

impl<'unit> Builder<'unit> {
    pub fn new(
        unit: &'unit mut Unit,
        function: FunctionId,
        source: Option<FunctionSource>,
    ) -> Self {
        let signature = &unit[unit[function].signature];
        let result = signature.result.filter(|ty| matches!(ty, Type::Aggregate(_)));
        let locals = signature.parameters.iter().copied().chain(result).collect();
        let position = source.as_ref().map_or(LineColumn { line: 0, column: 0 }, |it| it.position);
        let scopes = vec![Scope { parent: ScopeId::FUNCTION, position }];
        let body = Body { source, locals, scopes, ..Body::default() };
        let point = Point { position, scope: ScopeId::FUNCTION };
        let mut builder = Builder { unit, function, body, current: None, point };
        let entry = builder.new_block();
        builder.switch_to(entry);
        builder
    }

    /// Gives the function its body.
    pub fn finish(mut self) {
        self.body.order.extend((0..self.body.blocks.len()).map(BlockId::new));
        self.body.drop_unreachable_blocks();
        self.unit.functions[self.function.index()].body = Some(self.body);
    }

    // Source positions.

    pub fn position(&self) -> LineColumn {
        self.point.position
    }

    /// Later statements are at this position, for the debugger and for their panics.
    pub fn set_position(&mut self, position: LineColumn) {
        self.point.position = position;
    }

    pub fn scope(&self) -> ScopeId {
        self.point.scope
    }

    pub fn set_scope(&mut self, scope: ScopeId) {
        self.point.scope = scope;
    }

    /// Enters a new scope inside the current one. Leave it with [`Builder::set_scope`].
    pub fn open_scope(&mut self) {
        self.body.scopes.push(Scope { parent: self.point.scope, position: self.point.position });
        self.point.scope = ScopeId::new(self.body.scopes.len() - 1);
    }

    /// Shows a local to the debugger, in the current scope.
    pub fn name_local(&mut self, local: LocalId, name: impl Into<String>, ty: DebugTypeId) {
        let Point { position, scope } = self.point;
        self.body.variables.push(Variable { name: name.into(), ty, local, scope, position });
    }

    /// The place that a panic here would report, as a `Pointer` to hand to a callee.
    pub fn site(&mut self) -> Value {
        let here = Origin::Site(self.point.position);
        self.body.blamed_site.unwrap_or_else(|| self.new_value(Scalar::Pointer, here))
    }

    /// Makes every panic in the body report this site. Call it first thing in the entry block.
    pub fn blame(&mut self, site: Value) {
        self.body.blamed_site = Some(site);
    }

    // Locals.

    /// The local that holds this argument when the function starts. The function may write to it.
    pub fn parameter(&self, index: usize) -> LocalId {
        LocalId::new(index)
    }

    /// Where an aggregate result is left. Nothing else can reach it, so it may be built in place.
    pub fn result(&self) -> Place {
        let signature = &self.unit[self.unit[self.function].signature];
        Place::local(LocalId::new(signature.parameters.len()))
    }

    pub fn local(&mut self, ty: impl Into<Type>) -> LocalId {
        self.body.locals.push(ty.into());
        LocalId::new(self.body.locals.len() - 1)
    }

    /// A new local, as a place.
    pub fn temporary(&mut self, ty: impl Into<Type>) -> Place {
        Place::local(self.local(ty))
    }

    // Values.

    pub fn scalar(&self, value: Value) -> Scalar {
        self.body.scalar(value)
    }

    pub fn as_constant(&self, value: Value) -> Option<i128> {
        self.body.constant(value)
    }

    /// The low bits of `number`, as any scalar: 0 is the null pointer.
    pub fn constant(&mut self, scalar: Scalar, number: impl Into<i128>) -> Value {
        self.new_value(scalar, Origin::Constant(scalar.wrap(number.into()) as u64))
    }

    pub fn function_address(&mut self, function: FunctionId) -> Value {
        self.new_value(Scalar::Pointer, Origin::Function(function))
    }

    pub fn unary(&mut self, op: UnaryOp, operand: Value) -> Value {
        self.define(self.scalar(operand), Operation::Unary(op, operand))
    }

    pub fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        self.define(self.scalar(left), Operation::Binary(op, left, right))
    }

    pub fn wrapping(&mut self, op: Arithmetic, left: Value, right: Value) -> Value {
        self.define(self.scalar(left), Operation::Wrapping(op, left, right))
    }

    /// Arithmetic that is known not to overflow.
    pub fn exact(&mut self, op: Arithmetic, left: Value, right: Value) -> Value {
        self.define(self.scalar(left), Operation::Exact(op, left, right))
    }

    pub fn checked(
        &mut self,
        op: Arithmetic,
        left: Value,
        right: Value,
        message: &'static str,
    ) -> Value {
        self.define(self.scalar(left), Operation::Checked(op, left, right, message))
    }

    pub fn overflows(&mut self, op: Arithmetic, left: Value, right: Value) -> Value {
        self.define(Scalar::Bool, Operation::Overflows(op, left, right))
    }

    pub fn compare(&mut self, comparison: Comparison, left: Value, right: Value) -> Value {
        self.define(Scalar::Bool, Operation::Compare(comparison, left, right))
    }

    /// See [`Operation::Convert`].
    pub fn convert(&mut self, value: Value, to: Scalar) -> Value {
        match self.as_constant(value) {
            _ if self.scalar(value) == to => value,
            Some(number) => self.constant(to, number),
            None => self.define(to, Operation::Convert(value)),
        }
    }

    /// Panics unless `holds` is true.
    pub fn check(&mut self, holds: Value, message: &'static str) {
        self.push(StatementKind::Check { holds, message });
    }

    // Memory.

    pub fn load(&mut self, scalar: Scalar, from: Place) -> Value {
        self.define(scalar, Operation::Load(from))
    }

    pub fn store(&mut self, to: Place, value: Value) {
        self.push(StatementKind::Store { to, value });
    }

    /// Copies a scalar or an aggregate. The places are the same or apart.
    pub fn copy(&mut self, to: Place, from: Place, ty: Type) {
        match ty {
            Type::Scalar(scalar) => {
                let value = self.load(scalar, from);
                self.store(to, value);
            }
            Type::Aggregate(aggregate) if self.unit[aggregate].layout.size == 0 => {}
            Type::Aggregate(aggregate) => self.push(StatementKind::Copy { to, from, aggregate }),
        }
    }

    /// Sets `size` bytes to a `U8`.
    pub fn fill(&mut self, to: Place, byte: Value, size: u64) {
        if size > 0 {
            self.push(StatementKind::Fill { to, byte, size });
        }
    }

    pub fn zero(&mut self, to: Place, ty: Type) {
        if let Type::Scalar(scalar) = ty {
            let zero = self.constant(scalar, 0);
            return self.store(to, zero);
        }
        let zero = self.constant(Scalar::U8, 0);
        self.fill(to, zero, self.unit.layout(ty).size);
    }

    /// Copies the first of the `count` elements at `array` into all the others.
    pub fn repeat(&mut self, array: Place, element: Type, count: u64) {
        let stride = self.unit.layout(element).size;
        if count < 2 || stride == 0 {
            return;
        }
        let first = match element {
            Type::Scalar(scalar) => Some(self.load(scalar, array)),
            Type::Aggregate(_) => None,
        };
        let (counter, one) = (self.temporary(Scalar::U64), self.constant(Scalar::U64, 1));
        self.store(counter, one);
        let (again, done) = (self.new_block(), self.new_block());
        self.jump(again);
        self.switch_to(again);
        let index = self.load(Scalar::U64, counter);
        let to = self.element(array, index, stride);
        match first {
            Some(value) => self.store(to, value),
            None => self.copy(to, array, element),
        }
        let next = self.exact(Arithmetic::Add, index, one);
        self.store(counter, next);
        let count = self.constant(Scalar::U64, count);
        let has_more = self.compare(Comparison::Less, next, count);
        self.branch(has_more, again, done);
        self.switch_to(done);
    }

    pub fn address(&mut self, place: Place) -> Value {
        match place {
            Place { base: super::Base::Pointer(pointer), offset: 0 } => pointer,
            _ => self.define(Scalar::Pointer, Operation::Address(place)),
        }
    }

    /// The element at an index, of any integer type, that is in bounds or just past them.
    pub fn element(&mut self, array: Place, index: Value, stride: u64) -> Place {
        let index = self.widen(index);
        Place::at(self.define(Scalar::Pointer, Operation::Element { array, index, stride }))
    }

    /// Pointer arithmetic that promises nothing. The index has any integer type.
    pub fn offset(&mut self, pointer: Value, index: Value, stride: u64) -> Value {
        let index = self.widen(index);
        self.define(Scalar::Pointer, Operation::Offset { pointer, index, stride })
    }

    pub fn atomic_load(&mut self, scalar: Scalar, pointer: Value) -> Value {
        self.define(scalar, Operation::AtomicLoad(pointer))
    }

    pub fn atomic_store(&mut self, pointer: Value, value: Value) {
        self.push(StatementKind::AtomicStore { pointer, value });
    }

    pub fn atomic_update(&mut self, op: AtomicOp, pointer: Value, value: Value) -> Value {
        self.define(self.scalar(value), Operation::AtomicUpdate { op, pointer, value })
    }

    pub fn compare_exchange(&mut self, pointer: Value, expected: Value, desired: Value) -> Value {
        self.define(self.scalar(desired), Operation::CompareExchange { pointer, expected, desired })
    }

    pub fn fence(&mut self) {
        self.push(StatementKind::Fence);
    }

    /// Returns a scalar result. An aggregate result needs a [`Call::destination`].
    pub fn call(
        &mut self,
        callee: Callee,
        arguments: &[Argument],
        destination: Option<Place>,
    ) -> Option<Value> {
        let signature = match callee {
            Callee::Direct(function) => self.unit[function].signature,
            Callee::Indirect(_, signature) => signature,
        };
        let value = match self.unit[signature].result {
            Some(Type::Scalar(scalar)) => Some(self.new_value(scalar, Origin::Statement)),
            Some(Type::Aggregate(_)) | None => None,
        };
        let arguments = self.body.arguments.add(arguments.iter().copied());
        self.push(StatementKind::Call(Call { callee, arguments, value, destination }));
        value
    }

    // Control flow.

    pub fn new_block(&mut self) -> BlockId {
        let terminator = Terminator::Unreachable;
        self.body.blocks.push(Block { statements: Vec::new(), terminator, point: self.point });
        BlockId::new(self.body.blocks.len() - 1)
    }

    /// Blocks are laid out in the order in which they first become current. An open block may be
    /// left and taken up again.
    pub fn switch_to(&mut self, block: BlockId) {
        self.body.order.push(block);
        self.current = Some(block);
    }

    /// `None` after a terminator.
    pub fn current_block(&self) -> Option<BlockId> {
        self.current
    }

    pub fn jump(&mut self, target: BlockId) {
        self.terminate(Terminator::Jump(target));
    }

    pub fn branch(&mut self, condition: Value, if_true: BlockId, if_false: BlockId) {
        self.terminate(Terminator::Branch { condition, if_true, if_false });
    }

    pub fn switch(&mut self, value: Value, cases: &[(i128, BlockId)], otherwise: BlockId) {
        let cases = self.body.cases.add(cases.iter().copied());
        self.terminate(Terminator::Switch { value, cases, otherwise });
    }

    pub fn ret(&mut self, value: Option<Value>) {
        self.terminate(Terminator::Return(value));
    }

    /// Panics with a fixed message.
    pub fn fail(&mut self, message: &'static str) {
        self.terminate(Terminator::Fail(message));
    }

    /// Panics with a message of `length` bytes.
    pub fn panic(&mut self, message: Value, length: Value) {
        self.terminate(Terminator::Panic { message, length });
    }

    pub fn unreachable(&mut self) {
        self.terminate(Terminator::Unreachable);
    }

    fn terminate(&mut self, terminator: Terminator) {
        if let Some(block) = self.current.take() {
            let block = &mut self.body.blocks[block.index()];
            (block.terminator, block.point) = (terminator, self.point);
        }
    }

    fn widen(&mut self, index: Value) -> Value {
        let wide = if self.scalar(index).is_signed() { Scalar::I64 } else { Scalar::U64 };
        self.convert(index, wide)
    }

    fn new_value(&mut self, scalar: Scalar, origin: Origin) -> Value {
        self.body.values.push((scalar, origin));
        Value::new(self.body.values.len() - 1)
    }

    fn define(&mut self, scalar: Scalar, operation: Operation) -> Value {
        let value = self.new_value(scalar, Origin::Statement);
        self.push(StatementKind::Define(value, operation));
        value
    }

    fn push(&mut self, kind: StatementKind) {
        if let Some(block) = self.current {
            self.body.blocks[block.index()].statements.push(Statement { kind, point: self.point });
        }
    }
}
