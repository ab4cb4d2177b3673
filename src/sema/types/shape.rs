//! How each type lies in memory. `size_of` and the generated code both read this one answer.

use super::{TypeId, TypeKind, TypeVec, Types};
use crate::layout::Layout;
use crate::sema::limits::MAX_TYPE_DEPTH;
use crate::source::Symbol;

#[derive(Debug)]
pub struct Shape {
    pub layout: Layout,
    pub form: Form,
}

#[derive(Debug)]
pub enum Form {
    /// An integer, `bool`, reference or function value.
    Scalar,
    Array {
        element: TypeId,
        length: u64,
    },
    /// A struct, tuple, slice or `String`. `never` and `Type(T)` are structs with no fields.
    Struct(Box<[Field]>),
    /// An enum, or an optional, whose variants are `None` and `Some`.
    Enum {
        tag: Tag,
        variants: Box<[Variant]>,
    },
}

/// What lies at offset 0 of an enum and tells its variants apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    I32,
    /// An optional's `has_value`.
    Bool,
    /// An optional reference or function is only its payload, with null as address 0.
    NullPointer,
}

#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// `Symbol::MISSING` in a payload.
    pub name: Symbol,
    pub ty: TypeId,
    /// From the start of the whole struct or enum.
    pub offset: u64,
}

#[derive(Debug)]
pub struct Variant {
    pub name: Symbol,
    pub tag: i32,
    pub payload: Box<[Field]>,
}

#[derive(Debug)]
pub(super) enum State {
    Unvisited,
    /// Its members are being laid out, so meeting it again is a cycle.
    Open,
    Done(Shape),
    Faulty,
}

/// Why a type has no shape.
#[derive(Clone, Copy, Debug)]
pub enum ShapeFault {
    /// A type, and the member's type through which it holds itself.
    ContainsItself(TypeId, TypeId),
    TooLarge(TypeId),
    TooDeep,
    /// It holds an error, or a type whose fault was given earlier.
    Reported,
}

/// A struct has one group, of named fields; an enum has a group for each variant.
struct Group {
    name: Symbol,
    tag: i32,
    fields: Vec<(Symbol, TypeId)>,
}

impl Types {
    /// The shape of a type that a checked program mentions, at any depth.
    pub fn shape(&self, ty: TypeId) -> &Shape {
        match &self.shapes[ty.index()] {
            State::Done(shape) => shape,
            _ => unreachable!("the checker lays out every type that it hands on"),
        }
    }

    pub fn layout(&self, ty: TypeId) -> Layout {
        self.shape(ty).layout
    }

    pub(in crate::sema) fn is_complete(&self, ty: TypeId) -> bool {
        matches!(self.shapes[ty.index()], State::Done(_)) && self.mentioned.is_empty()
    }

    /// Lays out `ty` and every type that can be reached from it, also through references.
    pub(in crate::sema) fn complete(&mut self, ty: TypeId) -> Result<(), ShapeFault> {
        if self.is_complete(ty) {
            return Ok(());
        }
        self.mentioned.push(ty);
        let mut outcome = Ok(());
        while let Some(next) = self.mentioned.pop() {
            match self.lay_out(next) {
                Ok(()) => {}
                Err(ShapeFault::Reported) => outcome = Err(ShapeFault::Reported),
                Err(fault) => {
                    self.mentioned.clear();
                    return Err(fault);
                }
            }
        }
        outcome
    }

    /// Lays out `root` after all that it holds by value. What it only mentions waits for
    /// [`complete`](Self::complete).
    pub(in crate::sema) fn lay_out(&mut self, root: TypeId) -> Result<(), ShapeFault> {
        let mut stack: Vec<(TypeId, Option<Vec<Group>>)> = vec![(root, None)];
        let fault = loop {
            let Some((ty, groups)) = stack.pop() else { return Ok(()) };
            if let Some(groups) = groups {
                let Some(shape) = self.compute_shape(ty, groups) else {
                    self.shapes[ty.index()] = State::Faulty;
                    break ShapeFault::TooLarge(ty);
                };
                self.shapes[ty.index()] = State::Done(shape);
                continue;
            }
            match self.shapes[ty.index()] {
                State::Done(_) => continue,
                State::Open => {
                    let open = stack.iter().filter(|(_, groups)| groups.is_some()).map(|it| it.0);
                    let mut cycle = open.skip_while(|&holder| holder != ty);
                    let declared = cycle.find(|&it| matches!(self.kind(it), TypeKind::Nominal(..)));
                    break ShapeFault::ContainsItself(
                        declared.unwrap_or(ty),
                        cycle.next().unwrap_or(ty),
                    );
                }
                State::Faulty => break ShapeFault::Reported,
                State::Unvisited if self.contents(ty).error => break ShapeFault::Reported,
                State::Unvisited if self.contents(ty).depth > MAX_TYPE_DEPTH => {
                    self.shapes[ty.index()] = State::Faulty;
                    break ShapeFault::TooDeep;
                }
                State::Unvisited => {}
            }
            self.shapes[ty.index()] = State::Open;
            let parts = self.parts(ty);
            self.mentioned.extend(parts);
            let groups = self.groups(ty);
            let mut held: TypeVec =
                groups.iter().flat_map(|group| &group.fields).map(|field| field.1).collect();
            if let TypeKind::Array(element, _) = self.kind(ty) {
                held.push(element);
            }
            stack.push((ty, Some(groups)));
            stack.extend(held.into_iter().map(|member| (member, None)));
        };
        for (ty, _) in stack.into_iter().filter(|(_, groups)| groups.is_some()) {
            self.shapes[ty.index()] = State::Faulty;
        }
        Err(fault)
    }

    fn groups(&mut self, ty: TypeId) -> Vec<Group> {
        let structure = |fields| vec![Group { name: Symbol::MISSING, tag: 0, fields }];
        let view = |pointer| structure(vec![(Symbol::PTR, pointer), (Symbol::LEN, TypeId::USIZE)]);
        match self.kind(ty) {
            TypeKind::String => view(self.reference(TypeId::U8)),
            TypeKind::Slice(element) => view(self.reference(element)),
            TypeKind::Record(names, types) => {
                structure(self[names].iter().copied().zip(self.to_vec(types)).collect())
            }
            TypeKind::Optional(payload) => vec![
                Group { name: Symbol::NONE, tag: 0, fields: Vec::new() },
                Group { name: Symbol::SOME, tag: 1, fields: vec![(Symbol::MISSING, payload)] },
            ],
            TypeKind::Nominal(id, arguments) => {
                let is_enum = self[id].is_enum;
                let members = self[id].members.clone().into_iter();
                let members = members.map(|member| (member, self.member_types(member, arguments)));
                if !is_enum {
                    return structure(members.map(|(field, ty)| (field.name, ty[0])).collect());
                }
                let unnamed =
                    |types: TypeVec| types.iter().map(|&ty| (Symbol::MISSING, ty)).collect();
                members
                    .map(|(it, types)| Group { name: it.name, tag: it.tag, fields: unnamed(types) })
                    .collect()
            }
            _ => structure(Vec::new()),
        }
    }

    fn compute_shape(&self, ty: TypeId, groups: Vec<Group>) -> Option<Shape> {
        let scalar = |layout| Some(Shape { layout, form: Form::Scalar });
        match self.kind(ty) {
            TypeKind::Bool => scalar(Layout::scalar(1)),
            TypeKind::Integer(integer) => scalar(Layout::scalar(u64::from(integer.bits() / 8))),
            TypeKind::Reference(_) | TypeKind::Function(..) => scalar(Layout::POINTER),
            TypeKind::Array(element, length) => Some(Shape {
                layout: Layout::array(self.layout(element), length)?,
                form: Form::Array { element, length },
            }),
            TypeKind::Optional(payload) => match self.kind(payload) {
                TypeKind::Reference(_) | TypeKind::Function(..) => {
                    self.enum_shape(Tag::NullPointer, groups)
                }
                _ => self.enum_shape(Tag::Bool, groups),
            },
            TypeKind::Nominal(id, _) if self[id].is_enum => self.enum_shape(Tag::I32, groups),
            _ => {
                let (layout, fields) = self.place_fields(&groups[0])?;
                Some(Shape { layout, form: Form::Struct(fields) })
            }
        }
    }

    /// As C lays out a struct of the tag and a union of the payloads.
    fn enum_shape(&self, tag: Tag, groups: Vec<Group>) -> Option<Shape> {
        let payloads: Vec<_> =
            groups.iter().map(|group| self.place_fields(group)).collect::<Option<_>>()?;
        let tag_layout = match tag {
            Tag::I32 => Layout::scalar(4),
            Tag::Bool => Layout::scalar(1),
            Tag::NullPointer => Layout::EMPTY,
        };
        let union = Layout::union(payloads.iter().map(|(layout, _)| *layout))?;
        let (layout, offsets) = Layout::record([tag_layout, union])?;
        let variants = groups.iter().zip(payloads).map(|(group, (_, mut payload))| {
            payload.iter_mut().for_each(|field| field.offset += offsets[1]);
            Variant { name: group.name, tag: group.tag, payload }
        });
        Some(Shape { layout, form: Form::Enum { tag, variants: variants.collect() } })
    }

    fn place_fields(&self, group: &Group) -> Option<(Layout, Box<[Field]>)> {
        let (layout, offsets) =
            Layout::record(group.fields.iter().map(|&(_, ty)| self.layout(ty)))?;
        let fields = group.fields.iter().zip(offsets);
        Some((layout, fields.map(|(&(name, ty), offset)| Field { name, ty, offset }).collect()))
    }
}
