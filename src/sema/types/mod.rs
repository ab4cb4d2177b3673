//! Interned types: two types are the same exactly if their ids are.

mod display;
mod integer;
mod shape;

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use crate::source::{Span, Symbol, define_id, index_by};
pub use integer::Integer;
pub use shape::{Field, Form, Shape, ShapeFault, Tag, Variant};

define_id!(TypeId);
define_id!(
    /// A declared struct or enum.
    NominalId
);
define_id!(TypeList);
define_id!(NameList);

pub type TypeVec = SmallVec<[TypeId; 4]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypeKind {
    Never,
    Bool,
    Integer(Integer),
    String,
    Reference(TypeId),
    Slice(TypeId),
    Optional(TypeId),
    Array(TypeId, u64),
    /// A tuple or an anonymous struct. `()` has no fields.
    Record(NameList, TypeList),
    /// A declared struct or enum with its type arguments.
    Nominal(NominalId, TypeList),
    Function(TypeList, TypeId),
    /// `Type(T)`, which holds no data.
    Descriptor(TypeId),
    /// Known only while checking; a checked program has none.
    Unknown(Unknown),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unknown {
    /// The type of something whose fault has been reported. It agrees with every type.
    Error,
    /// A type parameter of a declaration: its position and its name.
    Parameter(u32, Symbol),
    /// The library's `Item(I)`, until `I` is known.
    Item(TypeId),
    /// An inference variable of the body being checked.
    Variable(u32),
}

impl TypeId {
    pub const ERROR: TypeId = TypeId::new(0);
    pub const NEVER: TypeId = TypeId::new(1);
    pub const BOOL: TypeId = TypeId::new(2);
    pub const STRING: TypeId = TypeId::new(3);
    pub const UNIT: TypeId = TypeId::new(4);
    pub const I32: TypeId = TypeId::of(Integer::I32);
    pub const I64: TypeId = TypeId::of(Integer::I64);
    pub const U8: TypeId = TypeId::of(Integer::U8);
    pub const USIZE: TypeId = TypeId::of(Integer::Usize);

    pub const fn of(integer: Integer) -> TypeId {
        TypeId::new(5 + integer as usize)
    }

    pub fn as_integer(self) -> Option<Integer> {
        Integer::ALL.get(self.index().wrapping_sub(5)).copied()
    }
}

impl TypeList {
    pub const EMPTY: TypeList = TypeList::new(0);
}

/// A declared struct or enum. The types in it may mention its parameters.
#[derive(Debug)]
pub struct Nominal {
    pub name: Symbol,
    /// Where its name is written.
    pub span: Span,
    pub parameters: Vec<Symbol>,
    pub is_enum: bool,
    /// Its fields, or its variants.
    pub members: Vec<Member>,
    /// Its declaration has an error, so its members may not be the ones that were meant.
    pub is_broken: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub name: Symbol,
    pub span: Span,
    /// A field's one type, or a variant's payload.
    pub types: TypeList,
    pub tag: i32,
}

/// Which kinds of unknown a type holds, at any depth.
#[derive(Clone, Copy, Debug, Default)]
pub struct Contents {
    pub error: bool,
    pub parameter: bool,
    pub item: bool,
    pub variable: bool,
    /// How deep the type nests.
    pub depth: u32,
}

impl Contents {
    pub fn is_concrete(self) -> bool {
        !(self.error || self.parameter || self.item || self.variable)
    }
}

#[derive(Debug)]
pub struct Types {
    kinds: IndexSet<TypeKind, FxBuildHasher>,
    contents: Vec<Contents>,
    lists: IndexSet<Box<[TypeId]>, FxBuildHasher>,
    name_lists: IndexSet<Box<[Symbol]>, FxBuildHasher>,
    nominals: Vec<Nominal>,
    shapes: Vec<shape::State>,
    /// Types that laid-out ones point to, and that may still lack a shape.
    mentioned: Vec<TypeId>,
}

index_by!(Types { NominalId => nominals: Nominal, TypeList => lists: [TypeId], NameList => name_lists: [Symbol] });

impl Default for Types {
    fn default() -> Types {
        let mut types = Types {
            kinds: IndexSet::default(),
            contents: Vec::new(),
            lists: IndexSet::default(),
            name_lists: IndexSet::default(),
            nominals: Vec::new(),
            shapes: Vec::new(),
            mentioned: Vec::new(),
        };
        let unit = TypeKind::Record(types.name_list(&[]), types.list(&[]));
        let error = TypeKind::Unknown(Unknown::Error);
        let fixed = [error, TypeKind::Never, TypeKind::Bool, TypeKind::String, unit];
        let kinds = fixed.into_iter().chain(Integer::ALL.map(TypeKind::Integer));
        for ty in kinds.map(|kind| types.intern(kind)).collect::<Vec<_>>() {
            let laid_out = types.complete(ty);
            debug_assert!(laid_out.is_ok() || ty == TypeId::ERROR);
        }
        types
    }
}

impl Types {
    #[inline]
    pub fn kind(&self, ty: TypeId) -> TypeKind {
        self.kinds[ty.index()]
    }

    /// The kind behind all of a type's references and optionals.
    pub(super) fn innermost_kind(&self, ty: TypeId) -> TypeKind {
        let mut kind = self.kind(ty);
        while let TypeKind::Reference(inner) | TypeKind::Optional(inner) = kind {
            kind = self.kind(inner);
        }
        kind
    }

    #[inline]
    pub fn contents(&self, ty: TypeId) -> Contents {
        self.contents[ty.index()]
    }

    /// The types that `ty` is written in terms of. A declared type's fields are not among them.
    pub fn parts(&self, ty: TypeId) -> TypeVec {
        match self.kind(ty) {
            TypeKind::Reference(part)
            | TypeKind::Slice(part)
            | TypeKind::Optional(part)
            | TypeKind::Array(part, _)
            | TypeKind::Descriptor(part)
            | TypeKind::Unknown(Unknown::Item(part)) => TypeVec::from_slice(&[part]),
            TypeKind::Record(_, list) | TypeKind::Nominal(_, list) => self.to_vec(list),
            TypeKind::Function(parameters, result) => {
                self[parameters].iter().copied().chain([result]).collect()
            }
            TypeKind::Never
            | TypeKind::Bool
            | TypeKind::Integer(_)
            | TypeKind::String
            | TypeKind::Unknown(_) => TypeVec::new(),
        }
    }

    /// Whether two types differ at most in their [parts](Self::parts).
    pub(super) fn have_same_head(&self, a: TypeId, b: TypeId) -> bool {
        use TypeKind::*;
        match (self.kind(a), self.kind(b)) {
            (Reference(_), Reference(_))
            | (Slice(_), Slice(_))
            | (Optional(_), Optional(_))
            | (Descriptor(_), Descriptor(_)) => true,
            (Array(_, a), Array(_, b)) => a == b,
            (Record(a, _), Record(b, _)) => a == b,
            (Nominal(a, _), Nominal(b, _)) => a == b,
            (Function(a, _), Function(b, _)) => self[a].len() == self[b].len(),
            _ => a == b,
        }
    }

    /// The type like `ty` that has these [parts](Self::parts).
    pub(super) fn with_parts(&mut self, ty: TypeId, parts: &[TypeId]) -> TypeId {
        let kind = match self.kind(ty) {
            TypeKind::Reference(_) => TypeKind::Reference(parts[0]),
            TypeKind::Slice(_) => TypeKind::Slice(parts[0]),
            TypeKind::Optional(_) => TypeKind::Optional(parts[0]),
            TypeKind::Array(_, length) => TypeKind::Array(parts[0], length),
            TypeKind::Descriptor(_) => TypeKind::Descriptor(parts[0]),
            TypeKind::Unknown(Unknown::Item(_)) => TypeKind::Unknown(Unknown::Item(parts[0])),
            TypeKind::Record(names, _) => TypeKind::Record(names, self.list(parts)),
            TypeKind::Nominal(id, _) => TypeKind::Nominal(id, self.list(parts)),
            TypeKind::Function(..) => {
                let result = parts.len() - 1;
                TypeKind::Function(self.list(&parts[..result]), parts[result])
            }
            leaf => leaf,
        };
        self.intern(kind)
    }

    /// Replaces each type parameter by the argument at its position.
    pub(super) fn substitute(&mut self, ty: TypeId, arguments: &[TypeId]) -> TypeId {
        if !self.contents(ty).parameter {
            return ty;
        }
        if let TypeKind::Unknown(Unknown::Parameter(position, _)) = self.kind(ty) {
            return arguments[position as usize];
        }
        let parts: TypeVec =
            self.parts(ty).into_iter().map(|part| self.substitute(part, arguments)).collect();
        self.with_parts(ty, &parts)
    }

    /// The types of a member of a declared type that has these arguments.
    pub(super) fn member_types(&mut self, member: Member, arguments: TypeList) -> TypeVec {
        let (declared, arguments) = (self.to_vec(member.types), self.to_vec(arguments));
        declared.into_iter().map(|ty| self.substitute(ty, &arguments)).collect()
    }

    pub(super) fn intern(&mut self, kind: TypeKind) -> TypeId {
        let (index, is_new) = self.kinds.insert_full(kind);
        let ty = TypeId::new(index);
        if is_new {
            self.contents.push(self.find_contents(ty));
            self.shapes.push(shape::State::Unvisited);
        }
        ty
    }

    fn find_contents(&self, ty: TypeId) -> Contents {
        let mut all = Contents::default();
        match self.kind(ty) {
            TypeKind::Unknown(Unknown::Error) => all.error = true,
            TypeKind::Unknown(Unknown::Parameter(..)) => all.parameter = true,
            TypeKind::Unknown(Unknown::Item(_)) => all.item = true,
            TypeKind::Unknown(Unknown::Variable(_)) => all.variable = true,
            _ => {}
        }
        for part in self.parts(ty) {
            let part = self.contents(part);
            all.error |= part.error;
            all.parameter |= part.parameter;
            all.item |= part.item;
            all.variable |= part.variable;
            all.depth = all.depth.max(part.depth + 1);
        }
        all
    }

    pub(super) fn reference(&mut self, target: TypeId) -> TypeId {
        self.intern(TypeKind::Reference(target))
    }

    pub(super) fn slice(&mut self, element: TypeId) -> TypeId {
        self.intern(TypeKind::Slice(element))
    }

    pub(super) fn optional(&mut self, payload: TypeId) -> TypeId {
        self.intern(TypeKind::Optional(payload))
    }

    pub(super) fn nominal(&mut self, id: NominalId, arguments: &[TypeId]) -> TypeId {
        let arguments = self.list(arguments);
        self.intern(TypeKind::Nominal(id, arguments))
    }

    pub(super) fn record(&mut self, names: &[Symbol], types: &[TypeId]) -> TypeId {
        let kind = TypeKind::Record(self.name_list(names), self.list(types));
        self.intern(kind)
    }

    pub(super) fn function(&mut self, parameters: &[TypeId], result: TypeId) -> TypeId {
        let parameters = self.list(parameters);
        self.intern(TypeKind::Function(parameters, result))
    }

    pub(super) fn list(&mut self, types: &[TypeId]) -> TypeList {
        TypeList::new(intern_slice(&mut self.lists, types))
    }

    fn name_list(&mut self, names: &[Symbol]) -> NameList {
        NameList::new(intern_slice(&mut self.name_lists, names))
    }

    pub(super) fn to_vec(&self, list: TypeList) -> TypeVec {
        TypeVec::from_slice(&self[list])
    }

    pub(super) fn declare(&mut self, nominal: Nominal) -> NominalId {
        self.nominals.push(nominal);
        NominalId::new(self.nominals.len() - 1)
    }

    pub(super) fn define(&mut self, id: NominalId, members: Vec<Member>) {
        self.nominals[id.index()].members = members;
    }

    pub(super) fn mark_broken(&mut self, id: NominalId) {
        self.nominals[id.index()].is_broken = true;
    }

    /// Whether `ty` is an enum with no payloads, and so just its tag.
    pub fn is_naked_enum(&self, ty: TypeId) -> bool {
        let TypeKind::Nominal(id, _) = self.kind(ty) else { return false };
        self[id].is_enum && self[id].members.iter().all(|variant| variant.types == TypeList::EMPTY)
    }
}

fn intern_slice<T: Copy + Eq + Hash>(
    set: &mut IndexSet<Box<[T]>, FxBuildHasher>,
    items: &[T],
) -> usize {
    set.get_index_of(items).unwrap_or_else(|| set.insert_full(items.into()).0)
}
