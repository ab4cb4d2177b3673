//! Lowers one function. Each file beside this one handles one kind of construct.
//!
//! A node is lowered by what its parent wants of it: a [scalar](Lowerer::scalar), a
//! [place](Lowerer::place), a [branch](Lowerer::branch_on), or its value sent to a
//! [`Destination`]. No node is lowered twice.

mod aggregates;
mod arithmetic;
mod calls;
mod cleanup;
mod control;
mod effects;
mod intrinsics;
mod loops;
mod matches;
mod places;
mod values;
mod variables;

use rustc_hash::FxHashSet;

use super::declarations::{Declarations, has_wrapper, takes_site};
use super::representation::scalar_of;
use super::with_stack;
use crate::mir::{Builder, FunctionId, FunctionSource, Place, Scalar, Type, Unit, Value};
use crate::sema::body::{Body, NodeId};
use crate::sema::program::{Code, Instance, InstanceId, Program};
use crate::sema::types::{TypeId, Types};
use crate::source::{SourceFile, Symbol};
use cleanup::{Cleanups, Exit};
use loops::Loop;

// What the built-in checks say.
const OUT_OF_BOUNDS: &str = "index out of bounds";
const DIVISION_BY_ZERO: &str = "division by zero";
const OVERFLOW: &str = "integer overflow";
const NULL_VALUE: &str = "null value";
const INVALID_ENUM: &str = "invalid enum value";

/// Where a node's value goes.
#[derive(Clone, Copy)]
enum Destination {
    /// Nowhere. Its effects and its checks still happen.
    Discard,
    /// Storage that the program cannot reach yet, so that the value can be built in place.
    Fresh(Place),
    /// Out of the function, after the defers.
    Return,
}

/// A value that has been computed.
#[derive(Clone, Copy)]
enum Operand {
    Scalar(Value),
    Memory(Place),
}

struct Lowerer<'a, 'unit> {
    declarations: &'unit mut Declarations<'a>,
    code: Builder<'unit>,
    program: &'a Program,
    types: &'a Types,
    instance: &'a Instance,
    body: &'unit Body,
    file: &'a SourceFile,
    /// The storage of each of the body's locals, from its first use.
    locals: Vec<Option<Place>>,
    /// The names that the debugger has been given, and whether the current block has a scope.
    named: FxHashSet<Symbol>,
    block_has_scope: bool,
    /// The target of each enclosing assignment.
    targets: Vec<Place>,
    loops: Vec<Loop>,
    cleanups: Cleanups,
    /// The way out for a `return` that has defers to run, and where a scalar result waits.
    late_return: Option<(Exit, Option<Place>)>,
}

/// Gives the unit whatever code the instance needs.
pub fn define(declarations: &mut Declarations, unit: &mut Unit, id: InstanceId) {
    let instance = &declarations.lowering.program[id];
    if let Code::Body(body) = &instance.code {
        let function = declarations.function(unit, id);
        Lowerer::new(declarations, unit, function, instance, body).lower_body();
    }
    if has_wrapper(instance) {
        let function = declarations.function_value(unit, id);
        Lowerer::new(declarations, unit, function, instance, &Body::default()).lower_wrapper(id);
    }
}

impl<'a, 'unit> Lowerer<'a, 'unit> {
    fn new(
        declarations: &'unit mut Declarations<'a>,
        unit: &'unit mut Unit,
        function: FunctionId,
        instance: &'a Instance,
        body: &'unit Body,
    ) -> Self {
        let lowering = declarations.lowering;
        let types = &lowering.program.types;
        let shows_result =
            lowering.options.describes_variables && types.layout(instance.result).size > 0;
        let source = FunctionSource {
            name: lowering.names.text(instance.name).to_owned(),
            file: declarations.file(unit, instance.span.file),
            position: lowering.position(instance.span),
            result: shows_result.then(|| declarations.debug_type(unit, instance.result)),
        };
        Lowerer {
            declarations,
            code: Builder::new(unit, function, Some(source)),
            program: lowering.program,
            types,
            instance,
            body,
            file: &lowering.sources[instance.span.file],
            locals: vec![None; body.locals.len()],
            named: FxHashSet::default(),
            block_has_scope: true,
            targets: Vec::new(),
            loops: Vec::new(),
            cleanups: Cleanups::default(),
            late_return: None,
        }
    }

    fn lower_body(mut self) {
        let count = self.types[self.instance.parameters].len();
        if takes_site(self.instance) {
            let site = self.code.load(Scalar::Pointer, Place::local(self.code.parameter(count)));
            self.code.blame(site);
        }
        self.declare_parameters(count);
        let root = self.body.root();
        if self.size(self.instance.result) > 0 {
            self.evaluate(root, Destination::Return);
        } else {
            self.evaluate(root, Destination::Discard);
            self.move_to_end_of(root);
            self.leave_function(None);
        }
        self.lower_late_return();
        self.code.finish();
    }

    fn checks_overflow(&self) -> bool {
        self.declarations.lowering.options.checks_overflow
    }

    fn ty(&mut self, ty: TypeId) -> Type {
        self.declarations.ty(self.code.unit, ty)
    }

    fn size(&self, ty: TypeId) -> u64 {
        self.types.layout(ty).size
    }

    fn is_scalar(&self, ty: TypeId) -> bool {
        scalar_of(self.types, ty).is_some()
    }

    fn scalar_type(&self, ty: TypeId) -> Scalar {
        scalar_of(self.types, ty).expect("the checker gives a scalar operation a scalar type")
    }

    fn temporary(&mut self, ty: TypeId) -> Place {
        let ty = self.ty(ty);
        self.code.temporary(ty)
    }

    /// Later code is at this offset of the file, for a debugger and for its panics.
    fn move_to(&mut self, offset: u32) {
        self.code.set_position(self.file.line_column(offset));
    }

    fn move_to_start_of(&mut self, node: NodeId) {
        self.move_to(self.body[node].span.start);
    }

    /// Moves to the line of the node's last byte, which is a block's `}`.
    fn move_to_end_of(&mut self, node: NodeId) {
        let span = self.body[node].span;
        let last = self.file.text.floor_char_boundary(span.end.saturating_sub(1) as usize);
        self.move_to(span.start.max(last as u32));
    }

    /// Runs a step of the recursion over nodes.
    fn descend<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        with_stack(|| step(self))
    }
}
