//! Which MIR type holds a value of each FLang type.

use smallvec::SmallVec;

use super::declarations::Declarations;
use super::with_stack;
use crate::mir::{Convention, MAX_PARTS, Part, Scalar, Signature, Type, Unit};
use crate::sema::types::{Field, Form, Integer, Tag, TypeId, TypeKind, Types, Variant};

/// Where a slice or a `String` keeps its length. Its pointer comes first.
pub const LENGTH_OFFSET: u64 = 8;

type Parts = SmallVec<[Part; MAX_PARTS]>;

/// The register that holds the whole of a value, if one does.
pub fn scalar_of(types: &Types, ty: TypeId) -> Option<Scalar> {
    if let Some(integer) = ty.as_integer() {
        return Some(integer_scalar(integer));
    }
    match &types.shape(ty).form {
        Form::Scalar if ty == TypeId::BOOL => Some(Scalar::Bool),
        Form::Scalar | Form::Enum { tag: Tag::NullPointer, .. } => Some(Scalar::Pointer),
        Form::Enum { tag: Tag::I32, .. } if types.is_naked_enum(ty) => Some(Scalar::I32),
        Form::Enum { .. } | Form::Array { .. } | Form::Struct(_) => None,
    }
}

fn integer_scalar(integer: Integer) -> Scalar {
    match integer {
        Integer::I8 => Scalar::I8,
        Integer::I16 => Scalar::I16,
        Integer::I32 => Scalar::I32,
        Integer::I64 | Integer::Isize => Scalar::I64,
        Integer::U8 => Scalar::U8,
        Integer::U16 => Scalar::U16,
        Integer::U32 | Integer::Char => Scalar::U32,
        Integer::U64 | Integer::Usize => Scalar::U64,
    }
}

pub fn tag_scalar(tag: Tag) -> Scalar {
    match tag {
        Tag::I32 => Scalar::I32,
        Tag::Bool => Scalar::Bool,
        Tag::NullPointer => Scalar::Pointer,
    }
}

pub fn fields_of(types: &Types, ty: TypeId) -> &[Field] {
    match &types.shape(ty).form {
        Form::Struct(fields) => fields,
        form => unreachable!("only a struct has fields, not {form:?}"),
    }
}

pub fn variants_of(types: &Types, ty: TypeId) -> (Tag, &[Variant]) {
    match &types.shape(ty).form {
        Form::Enum { tag, variants } => (*tag, variants),
        form => unreachable!("only an enum has variants, not {form:?}"),
    }
}

/// The type of an element of an array, slice or `String`, or of what a reference points to.
pub fn element_of(types: &Types, ty: TypeId) -> TypeId {
    match types.kind(ty) {
        TypeKind::Array(element, _) | TypeKind::Slice(element) | TypeKind::Reference(element) => {
            element
        }
        TypeKind::String => TypeId::U8,
        kind => unreachable!("{kind:?} has no elements"),
    }
}

/// An array's length. Other types have none that is fixed.
pub fn length_of(types: &Types, ty: TypeId) -> Option<u64> {
    if let TypeKind::Array(_, length) = types.kind(ty) { Some(length) } else { None }
}

impl Declarations<'_> {
    pub fn ty(&mut self, unit: &mut Unit, ty: TypeId) -> Type {
        let types = &self.lowering.program.types;
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let found = scalar_of(types, ty).map(Type::Scalar).unwrap_or_else(|| {
            let parts = with_stack(|| self.parts(unit, ty));
            unit.aggregate(types.layout(ty), &parts.unwrap_or_default())
        });
        self.types.insert(ty, found);
        found
    }

    pub fn signature(
        &mut self,
        unit: &mut Unit,
        convention: Convention,
        parameters: &[TypeId],
        result: TypeId,
    ) -> Signature {
        let has_result = self.lowering.program.types.layout(result).size > 0;
        Signature {
            convention,
            parameters: parameters.iter().map(|&ty| self.ty(unit, ty)).collect(),
            result: has_result.then(|| self.ty(unit, result)),
            is_variadic: false,
        }
    }

    /// The scalars of an aggregate, if they are few enough to travel in registers.
    fn parts(&mut self, unit: &mut Unit, ty: TypeId) -> Option<Parts> {
        let types = &self.lowering.program.types;
        let shape = types.shape(ty);
        let mut parts = Parts::new();
        match &shape.form {
            _ if shape.layout.size == 0 => {}
            Form::Scalar => unreachable!("a scalar is no aggregate"),
            &Form::Array { element, length } => {
                for index in 0..length {
                    self.add_parts(unit, &mut parts, element, index * types.layout(element).size)?;
                }
            }
            Form::Struct(fields) => {
                for field in fields {
                    self.add_parts(unit, &mut parts, field.ty, field.offset)?;
                }
            }
            Form::Enum { tag, variants } => {
                parts.push(Part { offset: 0, scalar: tag_scalar(*tag) });
                for field in variants.iter().flat_map(|variant| &variant.payload) {
                    self.add_parts(unit, &mut parts, field.ty, field.offset)?;
                }
            }
        }
        parts.sort_by_key(|part| part.offset);
        Some(parts)
    }

    fn add_parts(&mut self, unit: &mut Unit, all: &mut Parts, ty: TypeId, at: u64) -> Option<()> {
        match self.ty(unit, ty) {
            Type::Scalar(scalar) => overlay(all, Part { offset: at, scalar }),
            Type::Aggregate(id) if unit[id].parts.is_empty() && unit[id].layout.size > 0 => {
                return None;
            }
            Type::Aggregate(id) => {
                for part in &unit[id].parts {
                    overlay(all, Part { offset: at + part.offset, ..*part });
                }
            }
        }
        (all.len() <= MAX_PARTS).then_some(())
    }
}

/// Adds a part that may share bytes with those of another variant. Scalars are aligned to their
/// size, so one of any two that overlap holds the other, and that one is kept. At equal size a
/// pointer beats an integer, which would lose its provenance, and an integer beats a `Bool`.
fn overlay(parts: &mut Parts, new: Part) {
    let end = |part: &Part| part.offset + part.scalar.size();
    let overlaps = |part: &Part| part.offset < end(&new) && new.offset < end(part);
    let rank = |part: &Part| (part.scalar.bits(), part.scalar == Scalar::Pointer);
    if parts.iter().filter(|part| overlaps(part)).all(|part| rank(part) < rank(&new)) {
        parts.retain(|part| !overlaps(part));
        parts.push(new);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn of_parts_that_overlap_the_widest_is_kept() {
        let part = |offset, scalar| Part { offset, scalar };
        let mut parts = Parts::new();
        overlay(&mut parts, part(8, Scalar::Bool));
        overlay(&mut parts, part(8, Scalar::U8));
        overlay(&mut parts, part(12, Scalar::I32));
        assert_eq!(parts[..], [part(8, Scalar::U8), part(12, Scalar::I32)]);
        overlay(&mut parts, part(8, Scalar::U64));
        overlay(&mut parts, part(8, Scalar::Pointer));
        overlay(&mut parts, part(10, Scalar::I16));
        assert_eq!(parts[..], [part(8, Scalar::Pointer)]);
    }
}
