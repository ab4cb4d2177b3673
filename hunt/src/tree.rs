//! The typed tree of a generated function. Statements and expressions are one kind of node.

use crate::types::{Bindings, Type};

/// Numbers a local, a parameter or a binding, uniquely in its program.
pub type Variable = usize;
/// An index into the program's functions.
pub type FunctionId = usize;
/// Numbers a node, uniquely in its program.
pub type Site = usize;

#[derive(Clone, Debug)]
pub struct Node {
    pub op: Op,
    pub ty: Type,
    /// In the order of evaluation.
    pub operands: Vec<Node>,
    /// The source leaves the compiler something to work out from the node's position: a
    /// conversion, a `&` or `.*`, or a literal's type. Such a node means something else elsewhere.
    pub is_implicit: bool,
    pub site: Site,
}

#[derive(Clone, Debug)]
pub enum Op {
    Integer(i128),
    Bool(bool),
    Function(FunctionId),
    /// A struct, tuple or array literal. Holds the position that each operand fills.
    Aggregate(Vec<usize>),
    Repeat,
    /// An enum's variant by index. An optional's are `None` and `Some`.
    Variant(usize),

    Local(Variable),
    Global(usize),
    Field(usize),
    Index,
    Unwrap,
    Dereference,

    Address,
    /// The address that a receiver gets, which is a temporary's if the operand is no place.
    Lend,
    /// A reference to an array's element, moved by so many elements.
    Offset(isize),
    /// The operands are the sequence and whichever bounds are written.
    Slice {
        has_start: bool,
        has_end: bool,
    },
    Length,

    /// A cast or an implicit conversion, from the operand's type to the node's.
    Convert,
    /// Its operand, hidden from the optimiser.
    Opaque,
    /// Its operand, through an overloaded call that waits until the end of the function. Whatever
    /// uses the value must wait for its type too.
    Late,
    Negate,
    Not,
    Arithmetic(Arithmetic),
    Wrapping(Arithmetic),
    Compare(Comparison),
    And,
    Or,
    HasValue,
    Coalesce,
    SafeField(usize),

    Call(FunctionId, Bindings, Spelling),
    /// The first operand is the function value.
    CallValue,
    /// Prints every integer, bool and tag in its operand, one to a line.
    Show,
    Panic,

    /// Its last operand is its value, unless its type is `()`.
    Block,
    If,
    /// The operands are the subject and one body for each pattern.
    Match(Vec<Pattern>),
    Let(Variable, Type, Declaration),
    Assign,
    Compound(Arithmetic),
    /// The operands are those that the source needs, and then the body.
    For(Variable, Source),
    Loop,
    Break,
    Continue,
    Return,
    Defer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
}

impl Arithmetic {
    pub const ALL: [Arithmetic; 11] = {
        use Arithmetic::*;
        let (left, right, unsigned) = (ShiftLeft, ShiftRight, ShiftRightUnsigned);
        [Add, Subtract, Multiply, Divide, Remainder, And, Or, Xor, left, right, unsigned]
    };

    pub fn is_shift(self) -> bool {
        matches!(self, Self::ShiftLeft | Self::ShiftRight | Self::ShiftRightUnsigned)
    }

    pub fn is_bitwise(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Xor)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    pub const EQUALITIES: [Comparison; 2] = [Comparison::Equal, Comparison::NotEqual];
    pub const ALL: [Comparison; 6] = {
        use Comparison::*;
        [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual]
    };
}

/// How the source writes a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Plain,
    Method,
    Infix(Arithmetic),
    Negation,
    /// Derived from the function called, which is `op_eq`, `op_ne` or `op_cmp`.
    Comparison(Comparison),
    Index,
    SetIndex,
    AddAssign,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declaration {
    Inferred,
    Annotated,
    Constant,
    Zeroed,
    /// A literal with no suffix, whose type the next statement settles.
    Open,
}

/// What a `for` runs over.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    /// From the first operand to the second.
    Range,
    /// An array or a slice.
    Sequence,
    Iterator {
        iter: FunctionId,
        next: FunctionId,
    },
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Wildcard,
    Else,
    Bind(Variable),
    Variant { name: String, tag: i128, payload: Vec<Pattern> },
}

impl Pattern {
    pub fn variables(&self) -> Vec<Variable> {
        match self {
            Pattern::Wildcard | Pattern::Else => Vec::new(),
            Pattern::Bind(variable) => vec![*variable],
            Pattern::Variant { payload, .. } => {
                payload.iter().flat_map(Pattern::variables).collect()
            }
        }
    }
}

impl Node {
    pub fn new(op: Op, ty: &Type, operands: impl Into<Vec<Node>>) -> Node {
        Node { op, ty: ty.clone(), operands: operands.into(), is_implicit: false, site: 0 }
    }

    pub fn statement(op: Op, operands: impl Into<Vec<Node>>) -> Node {
        Node::new(op, &Type::Unit, operands)
    }

    pub fn integer(value: i128, ty: &Type) -> Node {
        Node::new(Op::Integer(value), ty, [])
    }

    pub fn local(variable: Variable, ty: &Type) -> Node {
        Node::new(Op::Local(variable), ty, [])
    }

    /// A node that has this one as its only operand.
    pub fn under(self, op: Op, ty: &Type) -> Node {
        Node::new(op, ty, [self])
    }

    pub fn address(self) -> Node {
        let ty = self.ty.reference();
        self.under(Op::Address, &ty)
    }

    pub fn shown(self) -> Node {
        Node::statement(Op::Show, [self])
    }

    /// The same value as an optional. The conversion is implicit, unless the wanted type could
    /// flow into an `if` with no `else` and make that null at the outer level.
    pub fn wrapped(self) -> Node {
        let lacks_else = |node: &Node| matches!(node.op, Op::If) && node.operands.len() == 2;
        let is_implicit = !self.descendants().any(|node| lacks_else(node) && node.ty != Type::Unit);
        let ty = self.ty.optional();
        Node { is_implicit, ..self.under(Op::Convert, &ty) }
    }

    pub fn implicit(self) -> Node {
        Node { is_implicit: true, ..self }
    }

    /// This node and all under it, parents first.
    pub fn descendants(&self) -> impl Iterator<Item = &Node> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.operands.iter().rev());
            Some(node)
        })
    }

    /// Numbers the sites, parents first, from `next`.
    pub fn number(&mut self, next: &mut Site) {
        self.site = *next;
        *next += 1;
        self.operands.iter_mut().for_each(|operand| operand.number(next));
    }

    /// Whether the first operand must stay a place, given whether this node must.
    pub fn needs_place(&self, is_place: bool) -> bool {
        match self.op {
            Op::Assign | Op::Compound(_) | Op::Address => true,
            Op::Field(_) | Op::Index | Op::Unwrap => is_place,
            _ => false,
        }
    }
}
