//! A generated program: its declarations, and what can be asked of its types.

use std::collections::BTreeSet;

use crate::tree::{FunctionId, Node, Op, Source, Variable};
use crate::types::{Bindings, Type};

pub const VARIANT_NAMES: [&str; 4] = ["Red", "Green", "Blue", "Gray"];

/// A well-typed program that ends and has no undefined behaviour.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub(crate) seed: u64,
    pub(crate) structs: Vec<Struct>,
    pub(crate) enums: Vec<Enum>,
    pub(crate) globals: Vec<Global>,
    pub(crate) functions: Vec<Function>,
    pub(crate) entry: FunctionId,
}

#[derive(Clone, Debug)]
pub struct Struct {
    pub module: usize,
    pub is_generic: bool,
    pub fields: Vec<Type>,
    /// Its `op_assign`.
    pub assign: Option<FunctionId>,
}

#[derive(Clone, Debug)]
pub struct Enum {
    pub module: usize,
    pub is_generic: bool,
    pub variants: Vec<Variant>,
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub name: &'static str,
    pub tag: i128,
    pub payload: Vec<Type>,
}

#[derive(Clone, Debug)]
pub struct Global {
    pub module: usize,
    pub value: Node,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub module: usize,
    pub kind: FunctionKind,
    pub parameters: Vec<(Variable, Type)>,
    pub result: Type,
    pub body: Node,
    /// The overloads that a call of this function must not choose.
    pub rivals: Vec<FunctionId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    Public,
    /// Other modules have functions of the same name.
    Private,
    /// Has both `$T` and `$N`.
    Generic,
    /// Shares its name with others, so it is called only where it is known to be the one chosen.
    Overload,
    /// Written in C, with no body here. It scrambles its other arguments, passes them to its
    /// first, and scrambles the result. Scrambling keeps an error in the calling convention from
    /// being undone on the way back.
    Relay,
}

impl Function {
    pub fn parameter_types(&self) -> Vec<Type> {
        self.parameters.iter().map(|(_, ty)| ty.clone()).collect()
    }

    pub fn ty(&self) -> Type {
        Type::Function(self.parameter_types().into(), self.result.clone().into())
    }
}

/// The declarations that the entry function reaches.
#[derive(Default)]
pub struct Used {
    pub structs: BTreeSet<usize>,
    pub enums: BTreeSet<usize>,
    pub globals: BTreeSet<usize>,
    pub functions: BTreeSet<FunctionId>,
}

fn applied(types: &[Type], argument: Option<&Type>) -> Vec<Type> {
    let any = argument.cloned().unwrap_or(Type::AnyParameter);
    let bindings = Bindings { any, int: Type::IntParameter };
    types.iter().map(|ty| ty.substitute(&bindings)).collect()
}

impl Program {
    /// The fields or elements of a struct, tuple or array. Other types have none.
    pub(crate) fn fields(&self, ty: &Type) -> Vec<Type> {
        match ty {
            Type::Struct(id, argument) => applied(&self.structs[*id].fields, argument.as_deref()),
            Type::Tuple(elements) => elements.to_vec(),
            Type::Array(element, length) => vec![Type::clone(element); *length],
            _ => Vec::new(),
        }
    }

    /// The variants of an enum or an optional. Other types have none.
    pub(crate) fn variants(&self, ty: &Type) -> Vec<Variant> {
        match ty {
            Type::Enum(id, argument) => {
                let apply = |variant: &Variant| Variant {
                    payload: applied(&variant.payload, argument.as_deref()),
                    ..*variant
                };
                self.enums[*id].variants.iter().map(apply).collect()
            }
            Type::Optional(inner) => vec![
                Variant { name: "None", tag: 0, payload: Vec::new() },
                Variant { name: "Some", tag: 1, payload: vec![Type::clone(inner)] },
            ],
            _ => Vec::new(),
        }
    }

    /// Whether it is an enum with no payloads.
    pub(crate) fn is_tag(&self, ty: &Type) -> bool {
        matches!(ty, Type::Enum(..)) && self.variants(ty).iter().all(|v| v.payload.is_empty())
    }

    fn stored_types(&self, ty: &Type) -> Vec<Type> {
        let payloads = self.variants(ty).into_iter().flat_map(|variant| variant.payload);
        payloads.chain(self.fields(ty)).collect()
    }

    /// Whether `ty`, or a type stored in it by value, passes the test.
    pub(crate) fn holds(&self, ty: &Type, test: fn(&Type) -> bool) -> bool {
        test(ty) || self.stored_types(ty).iter().any(|part| self.holds(part, test))
    }

    pub(crate) fn holds_address(&self, ty: &Type) -> bool {
        self.holds(ty, |ty| matches!(ty, Type::Reference(_) | Type::Slice(_) | Type::Function(..)))
    }

    /// The plainest literal of a type, if it has one that needs nothing from its surroundings.
    pub(crate) fn simplest(&self, ty: &Type) -> Option<Node> {
        let all = |types: &[Type]| -> Option<Vec<Node>> {
            types.iter().map(|ty| self.simplest(ty)).collect()
        };
        match ty {
            Type::Bool => Some(Node::new(Op::Bool(false), ty, [])),
            Type::Int(_) | Type::IntParameter => Some(Node::integer(1, ty)),
            Type::Struct(_, Some(argument)) | Type::Enum(_, Some(argument))
                if !argument.is_name() =>
            {
                None
            }
            Type::Tuple(_) | Type::Array(..) | Type::Struct(..) => {
                let fields = all(&self.fields(ty))?;
                Some(Node::new(Op::Aggregate((0..fields.len()).collect()), ty, fields))
            }
            Type::Optional(_) | Type::Enum(..) => {
                Some(Node::new(Op::Variant(0), ty, all(&self.variants(ty)[0].payload)?))
            }
            _ => None,
        }
    }

    pub(crate) fn roots_mut(&mut self) -> impl Iterator<Item = &mut Node> {
        let values = self.globals.iter_mut().map(|global| &mut global.value);
        values.chain(self.functions.iter_mut().rev().map(|function| &mut function.body))
    }

    /// Gives each node its site: those of globals first, then callers before their callees.
    pub(crate) fn number(&mut self) {
        let mut next = 0;
        self.roots_mut().for_each(|root| root.number(&mut next));
    }

    pub(crate) fn used(&self) -> Used {
        let mut used = Used::default();
        self.use_function(self.entry, &mut used);
        used
    }

    /// The trees of the declarations that are used.
    pub(crate) fn used_roots(&self) -> Vec<&Node> {
        let used = self.used();
        let values = used.globals.iter().map(|&id| &self.globals[id].value);
        values.chain(used.functions.iter().rev().map(|&id| &self.functions[id].body)).collect()
    }

    fn use_function(&self, id: FunctionId, used: &mut Used) {
        if used.functions.insert(id) {
            let function = &self.functions[id];
            self.use_type(&function.ty(), used);
            self.use_tree(&function.body, used);
            function.rivals.iter().for_each(|&rival| self.use_function(rival, used));
        }
    }

    fn use_tree(&self, root: &Node, used: &mut Used) {
        for node in root.descendants() {
            self.use_type(&node.ty, used);
            match &node.op {
                Op::Function(id) | Op::Call(id, ..) => self.use_function(*id, used),
                Op::Global(id) if used.globals.insert(*id) => {
                    self.use_tree(&self.globals[*id].value, used);
                }
                Op::Let(_, ty, _) => self.use_type(ty, used),
                Op::For(_, Source::Iterator { iter, next }) => {
                    self.use_function(*iter, used);
                    self.use_function(*next, used);
                }
                _ => {}
            }
        }
    }

    fn use_type(&self, ty: &Type, used: &mut Used) {
        ty.children().into_iter().for_each(|child| self.use_type(child, used));
        let is_new = match ty {
            Type::Struct(id, _) => used.structs.insert(*id),
            Type::Enum(id, _) => used.enums.insert(*id),
            _ => false,
        };
        if is_new {
            self.stored_types(ty).iter().for_each(|part| self.use_type(part, used));
            if let Type::Struct(id, _) = ty
                && let Some(assign) = self.structs[*id].assign
            {
                self.use_function(assign, used);
            }
        }
    }
}
