//! The types that generated programs use.

use std::fmt;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Int {
    I8,
    I16,
    I32,
    I64,
    Isize,
    U8,
    U16,
    U32,
    U64,
    Usize,
    Char,
}

impl Int {
    pub const ALL: [Int; 11] = {
        use Int::*;
        [I8, I16, I32, I64, Isize, U8, U16, U32, U64, Usize, Char]
    };

    pub fn bits(self) -> u32 {
        match self {
            Int::I8 | Int::U8 => 8,
            Int::I16 | Int::U16 => 16,
            Int::I32 | Int::U32 | Int::Char => 32,
            Int::I64 | Int::U64 | Int::Isize | Int::Usize => 64,
        }
    }

    pub fn is_signed(self) -> bool {
        matches!(self, Int::I8 | Int::I16 | Int::I32 | Int::I64 | Int::Isize)
    }

    pub fn min(self) -> i128 {
        if self.is_signed() { -(1 << (self.bits() - 1)) } else { 0 }
    }

    pub fn max(self) -> i128 {
        self.min() + (1 << self.bits()) - 1
    }

    /// The value of this type that has the same low bits as `value`.
    pub fn wrap(self, value: i128) -> i128 {
        value.wrapping_sub(self.min()).rem_euclid(1 << self.bits()) + self.min()
    }

    /// Whether it converts implicitly to `wider`, which has more bits.
    pub fn widens_to(self, wider: Int) -> bool {
        match (self, wider) {
            (Int::Char, _) => false,
            (_, Int::Char) => self == Int::U8,
            _ => self.bits() < wider.bits() && (wider.is_signed() || !self.is_signed()),
        }
    }

    /// The other type of the same width that it converts to and from.
    pub fn twin(self) -> Option<Int> {
        match self {
            Int::I64 => Some(Int::Isize),
            Int::Isize => Some(Int::I64),
            Int::U64 => Some(Int::Usize),
            Int::Usize => Some(Int::U64),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Unit,
    Bool,
    Int(Int),
    /// A generic's parameter `T`: anything but a reference or a function.
    AnyParameter,
    /// A generic function's parameter `N`: an integer type.
    IntParameter,
    Tuple(Rc<[Type]>),
    Array(Rc<Type>, usize),
    Optional(Rc<Type>),
    Reference(Rc<Type>),
    Slice(Rc<Type>),
    Function(Rc<[Type]>, Rc<Type>),
    /// An index into the program's structs, and the argument of a generic one.
    Struct(usize, Option<Rc<Type>>),
    /// An index into the program's enums, and the argument of a generic one.
    Enum(usize, Option<Rc<Type>>),
}

/// What `T` and `N` stand for.
#[derive(Clone, Debug)]
pub struct Bindings {
    pub any: Type,
    pub int: Type,
}

impl Bindings {
    /// Leaves both parameters as they are.
    pub const IDENTITY: Bindings = Bindings { any: Type::AnyParameter, int: Type::IntParameter };
}

impl Type {
    pub fn optional(&self) -> Type {
        Type::Optional(Rc::new(self.clone()))
    }

    pub fn reference(&self) -> Type {
        Type::Reference(Rc::new(self.clone()))
    }

    pub fn slice(&self) -> Type {
        Type::Slice(Rc::new(self.clone()))
    }

    pub fn array(&self, length: usize) -> Type {
        Type::Array(Rc::new(self.clone()), length)
    }

    pub fn is_integer(&self) -> bool {
        matches!(self, Type::Int(_) | Type::IntParameter)
    }

    /// Whether an expression can spell it, as it must the argument in `S0(u8) { .. }`.
    pub fn is_name(&self) -> bool {
        self.children().is_empty() && *self != Type::Unit
    }

    pub fn is_generic(&self) -> bool {
        matches!(self, Type::AnyParameter | Type::IntParameter)
            || self.children().into_iter().any(Type::is_generic)
    }

    /// The type under any references and optionals.
    pub fn innermost(&self) -> &Type {
        match self {
            Type::Optional(inner) | Type::Reference(inner) => inner.innermost(),
            _ => self,
        }
    }

    /// The types that are written inside this one.
    pub fn children(&self) -> Vec<&Type> {
        match self {
            Type::Unit | Type::Bool | Type::Int(_) => Vec::new(),
            Type::AnyParameter | Type::IntParameter => Vec::new(),
            Type::Tuple(elements) => elements.iter().collect(),
            Type::Array(inner, _) | Type::Optional(inner) => vec![inner],
            Type::Reference(inner) | Type::Slice(inner) => vec![inner],
            Type::Function(parameters, result) => parameters.iter().chain([&**result]).collect(),
            Type::Struct(_, argument) | Type::Enum(_, argument) => {
                argument.as_deref().into_iter().collect()
            }
        }
    }

    /// Swaps the outermost parts for which `swap` has an answer. Function types stay whole.
    pub fn rewrite(&self, swap: &impl Fn(&Type) -> Option<Type>) -> Type {
        let inside = |inner: &Rc<Type>| Rc::new(inner.rewrite(swap));
        swap(self).unwrap_or_else(|| match self {
            Type::Tuple(elements) => {
                Type::Tuple(elements.iter().map(|e| e.rewrite(swap)).collect())
            }
            Type::Array(inner, length) => Type::Array(inside(inner), *length),
            Type::Optional(inner) => Type::Optional(inside(inner)),
            Type::Reference(inner) => Type::Reference(inside(inner)),
            Type::Slice(inner) => Type::Slice(inside(inner)),
            Type::Struct(id, argument) => Type::Struct(*id, argument.as_ref().map(inside)),
            Type::Enum(id, argument) => Type::Enum(*id, argument.as_ref().map(inside)),
            _ => self.clone(),
        })
    }

    pub fn substitute(&self, bindings: &Bindings) -> Type {
        self.rewrite(&|part| match part {
            Type::AnyParameter => Some(bindings.any.clone()),
            Type::IntParameter => Some(bindings.int.clone()),
            _ => None,
        })
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// Spells types as a list with commas.
pub fn list(types: &[Type]) -> String {
    types.iter().map(Type::to_string).collect::<Vec<_>>().join(", ")
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Unit => write!(f, "()"),
            Type::Bool => write!(f, "bool"),
            Type::Int(int) => write!(f, "{int}"),
            Type::AnyParameter => write!(f, "T"),
            Type::IntParameter => write!(f, "N"),
            Type::Tuple(elements) if elements.len() == 1 => write!(f, "({},)", elements[0]),
            Type::Tuple(elements) => write!(f, "({})", list(elements)),
            Type::Array(element, length) => write!(f, "[{element}; {length}]"),
            // After `as`, `??` is the operator, so a nested optional takes parentheses.
            Type::Optional(inner) if matches!(**inner, Type::Optional(_)) => {
                write!(f, "({inner})?")
            }
            Type::Optional(inner) => write!(f, "{inner}?"),
            Type::Reference(inner) if matches!(**inner, Type::Optional(_)) => {
                write!(f, "&({inner})")
            }
            Type::Reference(inner) => write!(f, "&{inner}"),
            Type::Slice(inner) if matches!(**inner, Type::Reference(_) | Type::Optional(_)) => {
                write!(f, "({inner})[]")
            }
            Type::Slice(inner) => write!(f, "{inner}[]"),
            Type::Function(parameters, result) => write!(f, "fn({}) {result}", list(parameters)),
            Type::Struct(id, None) => write!(f, "S{id}"),
            Type::Struct(id, Some(argument)) => write!(f, "S{id}({argument})"),
            Type::Enum(id, None) => write!(f, "E{id}"),
            Type::Enum(id, Some(argument)) => write!(f, "E{id}({argument})"),
        }
    }
}
