//! A function's code: locals, values, and blocks of statements.

use super::{
    AggregateId, FunctionId, FunctionSource, GlobalId, Scalar, Scope, ScopeId, SignatureId, Type,
    Variable,
};
use crate::source::{LineColumn, List, Pool, define_id, index_by};

define_id!(
    /// A slot in the frame, which lasts until the function returns and starts undefined.
    LocalId
);
define_id!(BlockId);
define_id!(
    /// A scalar: a constant, or the result of one statement.
    Value
);

#[derive(Clone, Debug, Default)]
pub struct Body {
    /// `None` for code that the compiler makes up, which has no checks and no debug information.
    pub source: Option<FunctionSource>,
    /// The parameters, then the result if it is an aggregate, then the others.
    pub locals: Vec<Type>,
    pub values: Vec<(Scalar, Origin)>,
    pub blocks: Vec<Block>,
    /// The blocks that can be reached, in the order in which they are laid out. The first is the
    /// entry, which nothing jumps to.
    pub order: Vec<BlockId>,
    /// The site that panics here report in place of their own position.
    pub blamed_site: Option<Value>,
    /// The first is [`ScopeId::FUNCTION`], which is its own parent.
    pub scopes: Vec<Scope>,
    pub variables: Vec<Variable>,
    pub arguments: Pool<Argument>,
    pub cases: Pool<(i128, BlockId)>,
}

index_by!(Body { LocalId => locals: Type, BlockId => blocks: Block } lists {
    arguments: Argument,
    cases: (i128, BlockId),
});

impl Body {
    pub fn scalar(&self, value: Value) -> Scalar {
        self.values[value.index()].0
    }

    pub fn origin(&self, value: Value) -> Origin {
        self.values[value.index()].1
    }

    pub fn constant(&self, value: Value) -> Option<i128> {
        match self.origin(value) {
            Origin::Constant(bits) => Some(self.scalar(value).wrap(bits.into())),
            Origin::Function(_) | Origin::Site(_) | Origin::Statement => None,
        }
    }
}

/// Where a value comes from. All but a statement's may be used anywhere in the body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Its low bits are the value.
    Constant(u64),
    /// The address of the function's entry with C's convention.
    Function(FunctionId),
    /// A pointer that stands for this position in the body's file.
    Site(LineColumn),
    Statement,
}

/// Some bytes of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub base: Base,
    pub offset: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    Local(LocalId),
    Global(GlobalId),
    Pointer(Value),
}

impl Place {
    pub fn local(local: LocalId) -> Place {
        Place { base: Base::Local(local), offset: 0 }
    }

    pub fn global(global: GlobalId) -> Place {
        Place { base: Base::Global(global), offset: 0 }
    }

    /// What a pointer points to.
    pub fn at(pointer: Value) -> Place {
        Place { base: Base::Pointer(pointer), offset: 0 }
    }

    pub fn pointer(self) -> Option<Value> {
        match self.base {
            Base::Pointer(pointer) => Some(pointer),
            Base::Local(_) | Base::Global(_) => None,
        }
    }

    /// The field this many bytes into the place.
    pub fn field(self, offset: u64) -> Place {
        Place { offset: self.offset + offset, ..self }
    }
}

/// Where in the source some code comes from. Line 0 is nowhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    pub position: LineColumn,
    pub scope: ScopeId,
}

#[derive(Clone, Debug)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub terminator: Terminator,
    /// The terminator's.
    pub point: Point,
}

#[derive(Clone, Copy, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub point: Point,
}

#[derive(Clone, Copy, Debug)]
pub enum StatementKind {
    Define(Value, Operation),
    Store {
        to: Place,
        value: Value,
    },
    /// The two places are the same or apart.
    Copy {
        to: Place,
        from: Place,
        aggregate: AggregateId,
    },
    /// Sets `size` bytes to a `U8`.
    Fill {
        to: Place,
        byte: Value,
        size: u64,
    },
    /// Panics unless the `Bool` is true.
    Check {
        holds: Value,
        message: &'static str,
    },
    Call(Call),
    AtomicStore {
        pointer: Value,
        value: Value,
    },
    Fence,
}

/// Both operands of an operation have one type, which is also the result's unless it says so.
/// Loads and stores need no alignment. Atomic operations do, and are sequentially consistent.
#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Load(Place),
    Address(Place),
    /// The address `index * stride` bytes past a place, inside the same object or at its end.
    /// The index is an `I64` or a `U64`.
    Element {
        array: Place,
        index: Value,
        stride: u64,
    },
    /// The same from a pointer, with no promise: it wraps, and may leave the object.
    Offset {
        pointer: Value,
        index: Value,
        stride: u64,
    },
    Unary(UnaryOp, Value),
    Binary(BinaryOp, Value, Value),
    /// Arithmetic that wraps.
    Wrapping(Arithmetic, Value, Value),
    /// Arithmetic that is known not to overflow, such as a counted loop's step.
    Exact(Arithmetic, Value, Value),
    /// Arithmetic that panics with the message if it overflows.
    Checked(Arithmetic, Value, Value, &'static str),
    /// A `Bool`: whether the arithmetic would overflow.
    Overflows(Arithmetic, Value, Value),
    /// A `Bool`. Booleans and pointers compare as unsigned numbers.
    Compare(Comparison, Value, Value),
    /// To the result's type: truncates, or extends by the operand's signedness. A pointer counts
    /// as a `U64`. Nothing but a `Bool` converts to `Bool`.
    Convert(Value),
    AtomicLoad(Value),
    /// The old value.
    AtomicUpdate {
        op: AtomicOp,
        pointer: Value,
        value: Value,
    },
    /// The old value.
    CompareExchange {
        pointer: Value,
        expected: Value,
        desired: Value,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    /// Flips every bit of an integer or a `Bool`.
    Not,
    CountOnes,
    /// The width, for 0.
    LeadingZeros,
    /// The width, for 0.
    TrailingZeros,
    SwapBytes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    /// Undefined for a zero divisor and for the smallest value by -1: check first.
    Divide,
    /// Undefined where [`BinaryOp::Divide`] is.
    Remainder,
    /// The three bit operations take `Bool`s too.
    And,
    Or,
    Xor,
    /// A shift is undefined unless its count is below the width: check or mask first.
    ShiftLeft,
    /// Copies the sign of a signed type.
    ShiftRight,
    /// Fills with zeros.
    ShiftRightLogical,
    /// A rotation's count is taken modulo the width.
    RotateLeft,
    RotateRight,
    /// The upper half of the full product of two `U64`s.
    MultiplyHigh,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AtomicOp {
    Exchange,
    Add,
    Subtract,
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, Debug)]
pub struct Call {
    pub callee: Callee,
    pub arguments: List<Argument>,
    /// A scalar result.
    pub value: Option<Value>,
    /// Where an aggregate result goes. It must be fresh: storage that no argument, and nothing
    /// that the callee can reach, overlaps.
    pub destination: Option<Place>,
}

#[derive(Clone, Copy, Debug)]
pub enum Callee {
    Direct(FunctionId),
    /// The signature has C's convention.
    Indirect(Value, SignatureId),
}

#[derive(Clone, Copy, Debug)]
pub enum Argument {
    Scalar(Value),
    /// An aggregate in a temporary that the caller gives up: the callee may write to it.
    Owned(Place),
    /// An aggregate that is read at the moment of the call, and left alone.
    Copied(Place),
}

#[derive(Clone, Copy, Debug)]
pub enum Terminator {
    Jump(BlockId),
    Branch {
        condition: Value,
        if_true: BlockId,
        if_false: BlockId,
    },
    /// The cases are distinct numbers of the integer's type.
    Switch {
        value: Value,
        cases: List<(i128, BlockId)>,
        otherwise: BlockId,
    },
    /// With the result if that is a scalar. An aggregate result is already in its local.
    Return(Option<Value>),
    /// Panics with a fixed message.
    Fail(&'static str),
    /// Panics with a message of `length` (a `U64`) bytes.
    Panic {
        message: Value,
        length: Value,
    },
    Unreachable,
}
