//! The syntax tree: flat vectors behind typed ids. It keeps parentheses and desugars nothing.
//! A run of operators, of postfix operations or of `else if` is one node with a list.

use crate::source::{List, Pool, Span, Symbol, define_id, index_by};

define_id!(ExprId);
define_id!(TypeExprId);
define_id!(PatternId);
define_id!(StringId);

#[derive(Debug, Default)]
pub struct SyntaxTree {
    pub items: Vec<Item>,
    /// Every `//` comment, in order, without its line end.
    pub comments: Vec<Span>,
    pub exprs: Vec<Expr>,
    pub types: Vec<TypeExpr>,
    pub patterns: Vec<Pattern>,
    /// String literals, with their escapes decoded.
    pub strings: Vec<Box<str>>,
    pub expr_lists: Pool<ExprId>,
    pub type_lists: Pool<TypeExprId>,
    pub pattern_lists: Pool<PatternId>,
    pub idents: Pool<Ident>,
    pub operands: Pool<Operand>,
    pub suffixes: Pool<Suffix>,
    pub field_values: Pool<FieldValue>,
    pub branches: Pool<Branch>,
    pub arms: Pool<Arm>,
    pub parameter_types: Pool<ParameterType>,
}

index_by!(SyntaxTree {
    ExprId => exprs: Expr,
    TypeExprId => types: TypeExpr,
    PatternId => patterns: Pattern,
    StringId => strings: str,
} lists {
    expr_lists: ExprId,
    type_lists: TypeExprId,
    pattern_lists: PatternId,
    idents: Ident,
    operands: Operand,
    suffixes: Suffix,
    field_values: FieldValue,
    branches: Branch,
    arms: Arm,
    parameter_types: ParameterType,
});

/// A name where it is written. One that a syntax error left out is `Symbol::MISSING`.
impl SyntaxTree {
    /// Reads the largest vectors in order, which brings them into the processor's cache far
    /// faster than a walk of the tree does.
    pub fn prefetch(&self) {
        let exprs = self.exprs.iter().step_by(2).map(|it| it.span.end);
        let operands = self.operands.all().iter().step_by(5).map(|it| it.at);
        let suffixes = self.suffixes.all().iter().map(|it| it.span.end);
        std::hint::black_box(exprs.chain(operands).chain(suffixes).fold(0, |sum, it| sum ^ it));
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Ident {
    pub name: Symbol,
    pub span: Span,
}

#[derive(Debug)]
pub struct Item {
    pub kind: ItemKind,
    pub is_pub: bool,
    /// From `pub` or a directive, if there is one, to the last token.
    pub span: Span,
    /// A syntax error lies inside, so parts of the item may be missing. One whose meaning is
    /// plain, such as a `;` or a `&&`, leaves the tree whole and does not count.
    pub is_broken: bool,
}

impl Item {
    /// The name that it declares.
    pub fn name(&self) -> Option<Ident> {
        match &self.kind {
            ItemKind::Function(it) => Some(it.name),
            ItemKind::Struct(it) => Some(it.name),
            ItemKind::Enum(it) => Some(it.name),
            ItemKind::Constant(it) => Some(it.name),
            ItemKind::Import(_) | ItemKind::Link(_) | ItemKind::Test(_) => None,
        }
    }
}

#[derive(Debug)]
pub enum ItemKind {
    Import(List<Ident>),
    /// `#link "name"`.
    Link(StringId),
    Function(Function),
    Struct(Struct),
    Enum(Enum),
    Constant(Binding),
    Test(Test),
}

#[derive(Debug)]
pub struct Function {
    pub name: Ident,
    pub directives: Directives,
    pub parameters: Vec<TypedName>,
    /// The `...` after the parameters.
    pub variadic: Option<Span>,
    pub result: Option<TypeExprId>,
    /// A block. Foreign and intrinsic functions have none.
    pub body: Option<ExprId>,
    /// A syntax error lies before the body, so the parameters and result may be incomplete.
    pub has_broken_signature: bool,
}

/// The `#words` between `pub` and `fn`. All but `#foreign` are for the library only.
#[derive(Clone, Copy, Debug, Default)]
pub struct Directives {
    pub foreign: bool,
    /// The compiler supplies each instance.
    pub intrinsic: bool,
    /// A panic in the function reports its caller's place.
    pub caller: bool,
    /// A candidate only when none of the program's own functions fits.
    pub fallback: bool,
}

/// A parameter or a field.
#[derive(Clone, Copy, Debug)]
pub struct TypedName {
    pub name: Ident,
    pub ty: TypeExprId,
}

#[derive(Debug)]
pub struct Struct {
    pub name: Ident,
    pub type_parameters: List<Ident>,
    pub fields: Vec<TypedName>,
}

#[derive(Debug)]
pub struct Enum {
    pub name: Ident,
    pub type_parameters: List<Ident>,
    pub variants: Vec<Variant>,
}

#[derive(Clone, Copy, Debug)]
pub struct Variant {
    pub name: Ident,
    pub payload: List<TypeExprId>,
    /// An integer literal, a negated one, or an error node.
    pub tag: Option<ExprId>,
    pub span: Span,
}

/// What follows `let` or `const`.
#[derive(Clone, Copy, Debug)]
pub struct Binding {
    pub name: Ident,
    pub ty: Option<TypeExprId>,
    pub value: Option<ExprId>,
}

#[derive(Debug)]
pub struct Test {
    pub name: StringId,
    pub name_span: Span,
    pub body: ExprId,
}

#[derive(Clone, Copy, Debug)]
pub struct TypeExpr {
    pub kind: TypeExprKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum TypeExprKind {
    Error,
    /// `Name` or `Name(A, B)`.
    Named {
        name: Ident,
        arguments: List<TypeExprId>,
    },
    /// `$T`; the name's span leaves out the `$`.
    Parameter(Ident),
    Reference(TypeExprId),
    Slice(TypeExprId),
    Optional(TypeExprId),
    /// The length is an integer literal, a name or an error node.
    Array {
        element: TypeExprId,
        length: ExprId,
    },
    Tuple(List<TypeExprId>),
    Parenthesized(TypeExprId),
    Function {
        parameters: List<ParameterType>,
        result: Option<TypeExprId>,
    },
}

/// A parameter of a function type. Its name means nothing.
#[derive(Clone, Copy, Debug)]
pub struct ParameterType {
    pub name: Option<Ident>,
    pub ty: TypeExprId,
}

/// An expression or a statement.
#[derive(Clone, Copy, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum ExprKind {
    /// Something whose fault the parser has reported.
    Error,
    /// The suffix is the name of an integer type. A value past `u64` is the parser's E2029.
    Integer {
        value: u64,
        suffix: Option<Symbol>,
    },
    Bool(bool),
    Char(char),
    Byte(u8),
    String(StringId),
    Null,
    Name(Symbol),
    /// A call's argument that can only be a type, such as the `u8[]` of `Pair(u8[]).first`.
    Type(TypeExprId),
    Parenthesized(ExprId),
    Tuple(List<ExprId>),
    Array(List<ExprId>),
    /// The count is an integer literal, a name or an error node.
    Repeat {
        value: ExprId,
        count: ExprId,
    },
    /// `Name { .. }`, `Name(A) { .. }` or, with no type, `.{ .. }`.
    Struct {
        ty: Option<TypeExprId>,
        fields: List<FieldValue>,
    },
    Unary {
        operator: UnaryOperator,
        operand: ExprId,
    },
    /// Operators of one precedence level.
    Binary {
        first: ExprId,
        rest: List<Operand>,
    },
    /// `a..`, `..b` or `..`, directly inside an index. With both ends it is `Binary`.
    OpenRange {
        start: Option<ExprId>,
        end: Option<ExprId>,
    },
    /// Calls, accesses, indexes, casts and matches, applied from left to right.
    Postfix {
        base: ExprId,
        suffixes: List<Suffix>,
    },
    Block(List<ExprId>),
    If {
        branches: List<Branch>,
        otherwise: Option<ExprId>,
    },
    /// The binding is an `ExprKind::Name`.
    For {
        binding: ExprId,
        subject: ExprId,
        body: ExprId,
    },
    Loop(ExprId),

    // The rest stand only where a statement may.
    /// The name is an `ExprKind::Name`.
    Let {
        is_const: bool,
        name: ExprId,
        ty: Option<TypeExprId>,
        value: Option<ExprId>,
    },
    /// `=`, or with an operator a compound form such as `+=`.
    Assign {
        target: ExprId,
        operator: Option<BinaryOperator>,
        value: ExprId,
    },
    Defer(ExprId),
    Return(Option<ExprId>),
    Break,
    Continue,
}

const _: () = assert!(size_of::<Expr>() <= 32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Negate,
    Not,
    AddressOf,
}

impl UnaryOperator {
    pub fn text(self) -> &'static str {
        match self {
            Self::Negate => "-",
            Self::Not => "!",
            Self::AddressOf => "&",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    BitAnd,
    BitXor,
    BitOr,
    Range,
    Less,
    Greater,
    LessEqual,
    GreaterEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Coalesce,
}

impl BinaryOperator {
    /// A higher level binds tighter. The lowest is 1.
    pub fn precedence(self) -> u8 {
        match self {
            Self::Multiply | Self::Divide | Self::Remainder => 12,
            Self::Add | Self::Subtract => 11,
            Self::ShiftLeft | Self::ShiftRight | Self::ShiftRightUnsigned => 10,
            Self::BitAnd => 9,
            Self::BitXor => 8,
            Self::BitOr => 7,
            Self::Range => 6,
            Self::Less | Self::Greater | Self::LessEqual | Self::GreaterEqual => 5,
            Self::Equal | Self::NotEqual => 4,
            Self::And => 3,
            Self::Or => 2,
            Self::Coalesce => 1,
        }
    }

    pub fn text(self) -> &'static str {
        match self {
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::ShiftRightUnsigned => ">>>",
            Self::BitAnd => "&",
            Self::BitXor => "^",
            Self::BitOr => "|",
            Self::Range => "..",
            Self::Less => "<",
            Self::Greater => ">",
            Self::LessEqual => "<=",
            Self::GreaterEqual => ">=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::And => "and",
            Self::Or => "or",
            Self::Coalesce => "??",
        }
    }
}

/// An operator and the operand on its right.
#[derive(Clone, Copy, Debug)]
pub struct Operand {
    pub operator: BinaryOperator,
    /// The offset at which the operator starts.
    pub at: u32,
    pub value: ExprId,
}

#[derive(Clone, Copy, Debug)]
pub struct Suffix {
    pub kind: SuffixKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum SuffixKind {
    Call(List<ExprId>),
    /// `.name`. The name of `.0` is `_0`, and that of a half-typed `x.` is `Symbol::MISSING`.
    Field(Ident),
    /// `.name(..)`.
    Method {
        name: Ident,
        arguments: List<ExprId>,
    },
    /// `?.name`.
    OptionalField(Ident),
    Dereference,
    Index(ExprId),
    Cast(TypeExprId),
    Match(List<Arm>),
}

/// `name = value`. The value of the shorthand `name` is a `Name` with the same span.
#[derive(Clone, Copy, Debug)]
pub struct FieldValue {
    pub name: Ident,
    pub value: ExprId,
}

/// One `if` of a chain. The body is a block, or the jump of `if (c) break`.
#[derive(Clone, Copy, Debug)]
pub struct Branch {
    pub condition: ExprId,
    pub body: ExprId,
}

#[derive(Clone, Copy, Debug)]
pub struct Arm {
    pub pattern: PatternId,
    pub body: ExprId,
}

#[derive(Clone, Copy, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum PatternKind {
    Error,
    /// `_`.
    Wildcard,
    Else,
    /// A variant or, inside a payload and bare, perhaps a binding. The qualifier is a `Named` type.
    Name {
        qualifier: Option<TypeExprId>,
        name: Ident,
        payload: Option<List<PatternId>>,
    },
}
