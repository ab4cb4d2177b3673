//! A checked function body: a typed tree in which every name is resolved, every conversion is a
//! node, and whatever a function of the program does is a call.
//!
//! Operands are evaluated in the order in which a node lists them, and each value is taken at its
//! turn. A long run of operators or method calls is a deep tree, so a pass that recurses must
//! grow its stack.

use super::program::{ConstantId, InstanceId};
use super::types::TypeId;
use crate::source::{List, Pool, Span, Symbol, define_id, index_by};

define_id!(NodeId);
define_id!(LocalId);
define_id!(PatternId);
define_id!(TextId);

#[derive(Clone, Debug, Default)]
pub struct Body {
    /// The parameters come first, in order.
    pub locals: Vec<Local>,
    /// The last one is the root, which has the function's result type. Not every node is in the
    /// tree, and no node is in it twice.
    pub nodes: Vec<Node>,
    pub patterns: Vec<Pattern>,
    pub texts: Vec<Box<str>>,
    pub node_lists: Pool<NodeId>,
    pub pattern_lists: Pool<PatternId>,
    pub initializers: Pool<Initializer>,
    pub branches: Pool<Branch>,
    pub arms: Pool<Arm>,
}

index_by!(Body {
    LocalId => locals: Local,
    NodeId => nodes: Node,
    PatternId => patterns: Pattern,
    TextId => texts: str,
} lists {
    node_lists: NodeId,
    pattern_lists: PatternId,
    initializers: Initializer,
    branches: Branch,
    arms: Arm,
});

impl Body {
    pub fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }

    pub(super) fn clear(&mut self) {
        self.locals.clear();
        self.nodes.clear();
        self.patterns.clear();
        self.texts.clear();
        self.node_lists.clear();
        self.pattern_lists.clear();
        self.initializers.clear();
        self.branches.clear();
        self.arms.clear();
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Local {
    /// `Symbol::MISSING` for a temporary of the checker's, and `_` for what binds nothing.
    pub name: Symbol,
    pub ty: TypeId,
    pub span: Span,
    pub is_const: bool,
    /// An assignment targets it, or a field, element or payload stored in it.
    pub is_assigned: bool,
    /// Its address is taken, or that of something stored in it.
    pub is_borrowed: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub kind: NodeKind,
    pub ty: TypeId,
    pub span: Span,
    /// The offset that a panic here reports: of an operator, a called name or an index's `[`.
    pub site: u32,
}

const _: () = assert!(size_of::<Node>() <= 48);

#[derive(Clone, Copy, Debug)]
pub enum NodeKind {
    /// An integer or a `bool`, sign-extended to 64 bits if its type is signed.
    Integer(u64),
    /// A string literal. A zero byte follows it, and it can be written through a slice.
    Text(TextId),
    /// All zero bytes, of any type: null, `()`, a `Type(T)`, a variable with no initializer.
    Zero,
    /// A function value, which follows C's convention.
    Function(InstanceId),

    // These are places. `Field`, `Element` and the payloads are places only if their base is
    // one or is a slice; otherwise they select from a value.
    Local(LocalId),
    Constant(ConstantId),
    /// The static `TypeInfo` of this type.
    TypeInfo(TypeId),
    /// The place that the innermost enclosing `Assign` has evaluated as its target.
    Target,
    /// What a reference points to.
    Dereference(NodeId),
    /// A field, by position, of a struct, tuple, slice or `String`.
    Field(NodeId, u32),
    /// An element of an array, slice or `String`, checked against its length. The index has any
    /// integer type. A slice is read before the index is evaluated; an array place is not.
    Element {
        base: NodeId,
        index: NodeId,
    },
    /// An optional's value. It panics with `null value` on null.
    Unwrap(NodeId),
    /// The value of an optional that is known to have one.
    Payload(NodeId),

    HasValue(NodeId),
    /// The address of a place, or else of a temporary that holds the value until the function
    /// returns. The node's type is a reference, though not always to the operand's type.
    AddressOf(NodeId),
    /// A slice of the whole array that a reference points to.
    ArrayAsSlice(NodeId),
    /// A checked view of a slice or `String`. The ends have any integer types.
    Subslice {
        base: NodeId,
        start: Option<NodeId>,
        end: Option<NodeId>,
    },
    /// Converts between scalars: integers, `bool`, enums with no payloads, references, optional
    /// references and functions. It truncates, or extends by the operand's signedness.
    Cast(NodeId),
    /// The same pointer and length, as a `String` or as a `u8[]`.
    Retype(NodeId),
    /// Evaluates an operand that does not finish, where a value of the node's type is wanted.
    Diverge(NodeId),

    /// A struct, tuple, slice or `String`, with every field, in the order written.
    Struct(List<Initializer>),
    Array(List<NodeId>),
    /// An array of one value, which is evaluated once.
    Repeat(NodeId),
    /// A variant, by position, of an enum or an optional (`Some` is 1).
    Variant {
        index: u32,
        payload: List<NodeId>,
    },

    Negate(NodeId),
    Not(NodeId),
    /// Both operands have the node's integer type, but a shift's count, which has any.
    Arithmetic(Arithmetic, NodeId, NodeId),
    /// Both operands have one type: an integer, `bool`, reference, function or enum with no
    /// payloads.
    Compare(Comparison, NodeId, NodeId),
    And(NodeId, NodeId),
    Or(NodeId, NodeId),
    /// Moves a reference by a number of elements, of any integer type.
    Offset {
        pointer: NodeId,
        count: NodeId,
        backwards: bool,
    },
    /// The arguments have the parameters' types. Any further ones are variadic, and not yet
    /// extended to 32 bits.
    Call(InstanceId, List<NodeId>),
    CallValue(NodeId, List<NodeId>),

    /// A scope for locals and defers. The statements' values are dropped, and one that is a place
    /// need not be read. With no value the type is `()`, or `never` if the end is not reached.
    Block {
        statements: List<NodeId>,
        value: Option<NodeId>,
    },
    /// Every body has the node's type. So has `otherwise`, which only an `if` of type `()` lacks.
    If {
        branches: List<Branch>,
        otherwise: Option<NodeId>,
    },
    /// The subject is an enum or an optional, and every body has the node's type. If no arm
    /// matches, it panics with `invalid enum value`.
    Match {
        subject: NodeId,
        arms: List<Arm>,
    },
    Loop(NodeId),
    /// Counts over a `Range` of integers, which is often a `Struct` node. The body gets a copy.
    ForRange {
        local: LocalId,
        range: NodeId,
        body: NodeId,
    },
    /// Gives the body a copy of each element of a slice or `String`, which is read once.
    ForEach {
        local: LocalId,
        sequence: NodeId,
        body: NodeId,
    },
    /// Evaluates `next`, an optional, before each pass, and ends at null.
    ForNext {
        local: LocalId,
        next: NodeId,
        body: NodeId,
    },

    // These have the type `()`.
    /// Gives a local its first value, each time it runs.
    Let(LocalId, NodeId),
    /// Evaluates the target, which is a place, then the whole value, and then stores.
    Assign {
        target: NodeId,
        value: NodeId,
    },
    /// A statement of the block at whose exits it runs.
    Defer(NodeId),

    // These have the type `never`.
    /// The value has the function's result type, also where that is `()`.
    Return(NodeId),
    Break,
    Continue,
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
    /// `>>`, which copies the sign of a signed value.
    ShiftRight,
    /// `>>>`.
    ShiftRightUnsigned,
}

impl Arithmetic {
    pub fn is_shift(self) -> bool {
        matches!(self, Self::ShiftLeft | Self::ShiftRight | Self::ShiftRightUnsigned)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

#[derive(Clone, Copy, Debug)]
pub struct Initializer {
    pub field: u32,
    pub value: NodeId,
}

#[derive(Clone, Copy, Debug)]
pub struct Branch {
    pub condition: NodeId,
    pub body: NodeId,
}

#[derive(Clone, Copy, Debug)]
pub struct Arm {
    pub pattern: PatternId,
    pub body: NodeId,
}

#[derive(Clone, Copy, Debug)]
pub enum Pattern {
    Any,
    /// Matches anything, and copies it to the local.
    Bind(LocalId),
    /// A variant, by position, with a pattern for each payload value.
    Variant {
        index: u32,
        payload: List<PatternId>,
    },
    /// Matches what a reference points to.
    Dereference(PatternId),
}
