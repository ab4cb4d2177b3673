//! Builds a random well-typed program from the top down, declaring functions as calls need them.
//!
//! An expression is made in one of two ways. `exact` makes one whose type follows from its own
//! text. `wanted` makes one for a position that asks for a type, so it may lean on inference and
//! implicit conversions. A function calls only those that were finished before it.

mod calls;
mod declarations;
mod loops;
mod operators;
mod patterns;
mod places;
mod scalars;
mod statements;
mod sweeps;
mod values;

use crate::program::{Function, FunctionKind, Program};
use crate::random::Random;
use crate::tree::{FunctionId, Node, Op, Variable};
use crate::types::Type;
use places::{Path, Root};

/// Roughly how many expressions the entry function has, and each other one.
const ENTRY_BUDGET: usize = 70;
const FUNCTION_BUDGET: usize = 16;
/// Past this many functions, calls reuse those that exist.
const FUNCTION_LIMIT: usize = 5;
/// How deep the expressions of a statement nest.
const DEPTH: usize = 3;

/// A program that may still panic anywhere, or use a dangling reference.
pub fn draft(seed: u64, random: &mut Random) -> Program {
    let mut generator = Generator {
        modules: random.between(1, 3),
        late_percent: random.pick(&[0, 0, 0, 3, 10]),
        random,
        program: Program { seed, ..Program::default() },
        palette: Vec::new(),
        globals: Vec::new(),
        context: Context::default(),
        variables: 0,
        functions: 0,
        is_in_operator: false,
    };
    generator.declare_types();
    generator.declare_globals();
    generator.declare_assignment();
    let header = Header::new(format!("run_{seed}"), FunctionKind::Overload, Vec::new(), Type::Unit);
    generator.program.entry = generator.define_in(0, header, |generator, _| generator.entry_body());
    generator.program
}

struct Generator<'r> {
    random: &'r mut Random,
    program: Program,
    modules: usize,
    /// How many expressions have a type that is known only at the end of their function.
    late_percent: usize,
    /// The program's types. With few of them, a variable of the wanted type is often at hand.
    palette: Vec<Type>,
    /// The places in file-scope constants.
    globals: Vec<Path>,
    context: Context,
    /// How many variables, and how many functions, have been begun.
    variables: usize,
    functions: usize,
    /// Whether an operator function is being made.
    is_in_operator: bool,
}

/// What holds at the point in a function where code is being made.
#[derive(Default)]
struct Context {
    module: usize,
    is_generic: bool,
    /// In a file-scope constant.
    is_constant: bool,
    /// What `return` takes, or nothing inside a deferred body.
    result: Option<Type>,
    is_in_loop: bool,
    is_deferred: bool,
    /// The places that the variables in scope reach.
    paths: Vec<Path>,
    /// The variable last touched. Favouring it makes reads, writes and aliases meet.
    focus: Option<Root>,
    budget: usize,
}

struct Header {
    name: String,
    kind: FunctionKind,
    parameters: Vec<Type>,
    result: Type,
}

impl Header {
    fn new(
        name: impl Into<String>,
        kind: FunctionKind,
        parameters: Vec<Type>,
        result: Type,
    ) -> Self {
        Header { name: name.into(), kind, parameters, result }
    }
}

impl Generator<'_> {
    fn variable(&mut self) -> Variable {
        self.variables += 1;
        self.variables - 1
    }

    fn any_module(&mut self) -> usize {
        self.random.below(self.modules)
    }

    fn may_add_function(&self) -> bool {
        self.functions < FUNCTION_LIMIT
    }

    /// Runs `body`, and then forgets the variables that it declared.
    fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.context.paths.len();
        let result = body(self);
        self.context.paths.truncate(outer);
        result
    }

    /// Adds a function with a random body.
    fn define(&mut self, header: Header) -> FunctionId {
        let is_private = header.kind == FunctionKind::Private;
        let module = if is_private { self.context.module } else { self.any_module() };
        self.define_in(module, header, Self::function_body)
    }

    /// Adds a function. `body` gets the parameters, and brings those that it likes into scope.
    fn define_in(
        &mut self,
        module: usize,
        Header { name, kind, parameters, result }: Header,
        body: impl FnOnce(&mut Self, &[(Variable, Type)]) -> Node,
    ) -> FunctionId {
        let context = Context {
            module,
            is_generic: kind == FunctionKind::Generic,
            result: Some(result.clone()),
            budget: if self.may_add_function() { FUNCTION_BUDGET } else { 0 },
            ..Context::default()
        };
        self.functions += 1;
        let outer = std::mem::replace(&mut self.context, context);
        let parameters: Vec<_> = parameters.into_iter().map(|ty| (self.variable(), ty)).collect();
        let body = body(self, &parameters);
        self.context = outer;
        let rivals = Vec::new();
        self.program.functions.push(Function {
            name,
            module,
            kind,
            parameters,
            result,
            body,
            rivals,
        });
        self.program.functions.len() - 1
    }

    fn function_body(&mut self, parameters: &[(Variable, Type)]) -> Node {
        for (variable, ty) in parameters {
            self.bring_into_scope(*variable, ty);
        }
        let result = self.context.result.clone().unwrap_or(Type::Unit);
        let count = self.random.between(1, 3);
        let mut statements = self.statements(count, DEPTH - 1);
        for (variable, ty) in parameters {
            if self.random.percent(60) {
                statements.extend(self.show_variable(*variable, ty));
            }
        }
        if result != Type::Unit {
            let value = self.wanted(&result, DEPTH - 1);
            let is_tail = self.random.percent(50);
            statements.push(if is_tail { value } else { value.under(Op::Return, &result) });
        }
        Node::new(Op::Block, &result, statements)
    }

    fn show_variable(&self, variable: Variable, ty: &Type) -> Option<Node> {
        (!matches!(ty, Type::Function(..))).then(|| Node::local(variable, ty).shown())
    }

    /// Declares some variables, works on them, and shows what became of them and of the globals.
    fn entry_body(&mut self) -> Node {
        self.context.result = None;
        self.context.budget = 0;
        let mut statements: Vec<Node> = (0..3).map(|_| self.declaration(1)).collect();
        self.context.budget = ENTRY_BUDGET;
        if self.random.percent(30) {
            statements.push(self.relay_call().shown());
        }
        while self.context.budget > 0 {
            statements.push(self.statement(DEPTH));
        }
        let shown = statements.iter().filter_map(|statement| match &statement.op {
            Op::Let(variable, ty, _) => self.show_variable(*variable, ty),
            _ => None,
        });
        let globals = self.program.globals.iter().enumerate();
        let globals = globals.map(|(id, g)| Node::new(Op::Global(id), &g.value.ty, []).shown());
        let shown: Vec<Node> = shown.chain(globals).collect();
        let sweep = Vec::from_iter(self.random.percent(50).then(|| self.sweep()));
        Node::statement(Op::Block, [statements, shown, sweep].concat())
    }
}
