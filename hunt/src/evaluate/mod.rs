//! Says what a program must do, by walking its tree as the language's rules describe.

mod control;
mod expressions;
mod integers;
mod memory;

use std::collections::BTreeMap;

use crate::Mode;
use crate::program::Program;
use crate::tree::{FunctionId, Node, Site, Variable};
use crate::types::{Bindings, Type};
pub use integers::OVERFLOW;
use memory::{Memory, Pointer, Value};

/// How many nodes a program may evaluate.
const FUEL: usize = 20_000;
/// How deep calls may nest. Only an `op_assign` can recurse.
const CALL_DEPTH: usize = 12;

pub struct Behaviour {
    pub output: Vec<i128>,
    pub panic: Option<Panic>,
}

#[derive(Clone, Copy, Debug)]
pub struct Panic {
    pub site: Site,
    pub message: &'static str,
}

/// Why a program has no behaviour to compare with.
pub enum Invalid {
    /// A file-scope constant panics, so the compiler must refuse it.
    Constant(Panic),
    /// It uses a dangling reference, or runs too long.
    Undefined,
}

pub fn evaluate(program: &Program, mode: Mode) -> Result<Behaviour, Invalid> {
    let mut machine = Machine {
        program,
        mode: Mode::Debug,
        memory: Memory::default(),
        globals: BTreeMap::new(),
        frame: Frame::new(None, Bindings::IDENTITY, 0),
        output: Vec::new(),
        fuel: FUEL,
    };
    for id in program.used().globals {
        let value = machine.value(&program.globals[id].value).map_err(|exit| match exit {
            Exit::Panic(panic) => Invalid::Constant(panic),
            _ => Invalid::Undefined,
        })?;
        machine.globals.insert(id, machine.memory.allocate(value));
    }
    machine.mode = mode;
    let panic = match machine.call(program.entry, Bindings::IDENTITY, Vec::new()) {
        Ok(_) => None,
        Err(Exit::Panic(panic)) => Some(panic),
        Err(_) => return Err(Invalid::Undefined),
    };
    Ok(Behaviour { output: machine.output, panic })
}

/// The ways in which evaluating a node ends without a value.
enum Exit {
    Break,
    Continue,
    Return(Value),
    Panic(Panic),
    Undefined,
}

type Flow<T = Value> = Result<T, Exit>;

fn panic_at(node: &Node, message: &'static str) -> Exit {
    Exit::Panic(Panic { site: node.site, message })
}

struct Frame {
    function: Option<FunctionId>,
    bindings: Bindings,
    depth: usize,
    /// The variables in scope, in the order of their declarations.
    locals: Vec<(Variable, Pointer)>,
    /// One for each expression that needed an address. They last until the function returns.
    temporaries: BTreeMap<Site, Pointer>,
}

impl Frame {
    fn new(function: Option<FunctionId>, bindings: Bindings, depth: usize) -> Frame {
        Frame { function, bindings, depth, locals: Vec::new(), temporaries: BTreeMap::new() }
    }
}

struct Machine<'p> {
    program: &'p Program,
    mode: Mode,
    memory: Memory,
    globals: BTreeMap<usize, Pointer>,
    frame: Frame,
    output: Vec<i128>,
    fuel: usize,
}

impl Machine<'_> {
    fn concrete(&self, ty: &Type) -> Type {
        ty.substitute(&self.frame.bindings)
    }

    fn load(&mut self, pointer: &Pointer) -> Flow {
        self.memory.find(pointer).cloned().ok_or(Exit::Undefined)
    }

    fn store(&mut self, pointer: &Pointer, value: Value) -> Flow {
        *self.memory.find(pointer).ok_or(Exit::Undefined)? = value;
        Ok(Value::UNIT)
    }

    fn declare(&mut self, variable: Variable, value: Value) {
        self.frame.locals.push((variable, self.memory.allocate(value)));
    }

    /// Runs `body`, and then releases the variables that it declared.
    fn scoped(&mut self, body: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let outer = self.frame.locals.len();
        let result = body(self);
        for (_, pointer) in self.frame.locals.drain(outer..) {
            self.memory.release(&pointer);
        }
        result
    }

    fn show(&mut self, value: &Value) -> Flow<()> {
        match value {
            Value::Integer(number) => self.output.push(*number),
            Value::Aggregate(parts) => parts.iter().try_for_each(|part| self.show(part))?,
            Value::Variant(tag, payload) => {
                self.output.push(*tag);
                payload.iter().try_for_each(|part| self.show(part))?;
            }
            Value::Reference(pointer) => self.load(pointer).and_then(|value| self.show(&value))?,
            Value::Slice(view) => {
                (0..view.length).try_for_each(|i| self.show(&Value::Reference(view.element(i))))?;
            }
            Value::Function(_) => {}
        }
        Ok(())
    }
}
