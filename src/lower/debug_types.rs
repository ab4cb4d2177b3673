//! Describes FLang's types to a debugger.

use super::declarations::Declarations;
use super::representation::{scalar_of, tag_scalar};
use crate::mir::{DebugField, DebugType, DebugTypeId, DebugVariant, Unit};
use crate::sema::types::{Field, Form, Integer, Tag, TypeId, TypeKind, Variant};

impl Declarations<'_> {
    pub fn debug_type(&mut self, unit: &mut Unit, ty: TypeId) -> DebugTypeId {
        let mut describer = Describer { declarations: self, unit, waiting: Vec::new() };
        let id = describer.mention(ty);
        while let Some((ty, id)) = describer.waiting.pop() {
            let description = describer.describe(ty);
            describer.unit.define_debug_type(id, description);
        }
        id
    }
}

struct Describer<'a, 'unit> {
    declarations: &'unit mut Declarations<'a>,
    unit: &'unit mut Unit,
    /// Types that have an id and no description yet. Types form cycles, and chains of any length.
    waiting: Vec<(TypeId, DebugTypeId)>,
}

impl Describer<'_, '_> {
    fn mention(&mut self, ty: TypeId) -> DebugTypeId {
        *self.declarations.debug_types.entry(ty).or_insert_with(|| {
            let id = self.unit.add_debug_type(DebugType::Opaque);
            self.waiting.push((ty, id));
            id
        })
    }

    fn describe(&mut self, ty: TypeId) -> DebugType {
        let lowering = self.declarations.lowering;
        let types = &lowering.program.types;
        let name = types.display(ty, lowering.names);
        let layout = types.layout(ty);
        match (types.kind(ty), &types.shape(ty).form) {
            (TypeKind::Integer(Integer::Char), _) => DebugType::Character { name },
            (TypeKind::String, _) => DebugType::Text,
            (TypeKind::Slice(element), _) => {
                DebugType::Slice { name, element: self.mention(element) }
            }
            (TypeKind::Reference(target), _) => {
                DebugType::Pointer { name, pointee: self.mention(target) }
            }
            (TypeKind::Function(..), _) => {
                DebugType::Pointer { name, pointee: self.unit.add_debug_type(DebugType::Opaque) }
            }
            (_, Form::Scalar) => {
                let scalar = scalar_of(types, ty).expect("a scalar has a register");
                DebugType::Scalar { name, scalar }
            }
            (_, &Form::Array { element, length }) => {
                DebugType::Array { element: self.mention(element), length }
            }
            (_, Form::Struct(fields)) => {
                DebugType::Record { name, layout, fields: self.fields(fields) }
            }
            (_, &Form::Enum { tag, ref variants }) => {
                let variants = variants.iter().map(|variant| self.variant(tag, variant)).collect();
                DebugType::Variants { name, layout, tag: tag_scalar(tag), variants }
            }
        }
    }

    fn variant(&mut self, tag: Tag, variant: &Variant) -> DebugVariant {
        let is_any_address = tag == Tag::NullPointer && variant.tag != 0;
        DebugVariant {
            name: self.declarations.lowering.names.text(variant.name).to_owned(),
            tag: (!is_any_address).then_some(variant.tag.into()),
            fields: self.fields(&variant.payload),
        }
    }

    fn fields(&mut self, fields: &[Field]) -> Vec<DebugField> {
        let names = self.declarations.lowering.names;
        let describe = |field: &Field| DebugField {
            name: names.text(field.name).to_owned(),
            ty: self.mention(field.ty),
            offset: field.offset,
        };
        fields.iter().map(describe).collect()
    }
}
