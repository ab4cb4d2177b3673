//! Writes the values of file-scope constants as static data.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::declarations::{Declarations, add_literal};
use super::representation::{
    LENGTH_OFFSET, element_of, fields_of, length_of, tag_scalar, variants_of,
};
use super::with_stack;
use crate::mir::{Data, GlobalId, Referent, Relocation, Unit};
use crate::sema::program::{Static, Value};
use crate::sema::types::{Field, Tag, TypeId};

/// Static data under construction. Write it by rising offset.
#[derive(Default)]
pub struct Image(pub Data);

impl Image {
    /// The low `size` bytes of a number. Zeros at the end are left out, so they take no space.
    pub fn integer(&mut self, offset: u64, size: u64, number: u64) {
        if number != 0 {
            self.bytes(offset, &number.to_le_bytes()[..size as usize]);
        }
    }

    pub fn address(&mut self, offset: u64, referent: Referent, addend: u64) {
        self.0.relocations.push(Relocation { offset, referent, addend });
    }

    /// A slice or a `String`.
    pub fn view(&mut self, offset: u64, elements: GlobalId, length: usize) {
        self.address(offset, Referent::Global(elements), 0);
        self.integer(offset + LENGTH_OFFSET, 8, length as u64);
    }

    pub fn text(&mut self, offset: u64, unit: &mut Unit, text: &str) {
        self.view(offset, unit.text(text.as_bytes()), text.len());
    }

    fn bytes(&mut self, offset: u64, bytes: &[u8]) {
        if !bytes.is_empty() {
            self.0.bytes.resize(offset as usize, 0);
            self.0.bytes.extend_from_slice(bytes);
        }
    }

    fn repeat(&mut self, offset: u64, Image(element): &Image, stride: u64, count: u64) {
        if element.bytes.is_empty() && element.relocations.is_empty() {
            return;
        }
        for start in (0..count).map(|index| offset + index * stride) {
            self.bytes(start, &element.bytes);
            for relocation in &element.relocations {
                self.address(start + relocation.offset, relocation.referent, relocation.addend);
            }
        }
    }
}

pub fn define(declarations: &mut Declarations, unit: &mut Unit) {
    let program = declarations.lowering.program;
    let mut encoder = Encoder { declarations, unit, literals: FxHashMap::default() };
    for &id in &program.reached_constants {
        let mut image = Image::default();
        encoder.write(&mut image, 0, program[id].ty, &program[id].value);
        let global = encoder.declarations.constant(encoder.unit, id);
        encoder.unit.define_global(global, image.0);
    }
}

struct Encoder<'a, 'unit> {
    declarations: &'unit mut Declarations<'a>,
    unit: &'unit mut Unit,
    /// By identity, so that a constant and its copy point to the same bytes.
    literals: FxHashMap<*const u8, GlobalId>,
}

impl Encoder<'_, '_> {
    fn write(&mut self, image: &mut Image, offset: u64, ty: TypeId, value: &Value) {
        let types = &self.declarations.lowering.program.types;
        let size = types.layout(ty).size;
        let stride = || types.layout(element_of(types, ty)).size;
        with_stack(|| match (value, length_of(types, ty)) {
            _ if size == 0 => {}
            (Value::Zero, _) => {}
            (&Value::Integer(number), _) => image.integer(offset, size, number),
            (Value::Address(target, addend), _) => {
                image.address(offset, self.referent(target), *addend);
            }
            (Value::Aggregate(elements), Some(_)) => {
                for (index, element) in (0..).zip(elements.iter()) {
                    self.write(image, offset + index * stride(), element_of(types, ty), element);
                }
            }
            (Value::Aggregate(values), None) => {
                self.write_fields(image, offset, fields_of(types, ty), values);
            }
            (Value::Repeat(element), _) => {
                let mut one = Image::default();
                self.write(&mut one, 0, element_of(types, ty), element);
                image.repeat(offset, &one, stride(), size / stride());
            }
            (Value::Variant(index, payload), _) => {
                let (tag, variants) = variants_of(types, ty);
                let variant = &variants[*index as usize];
                if tag != Tag::NullPointer {
                    image.integer(offset, tag_scalar(tag).size(), variant.tag as u64);
                }
                self.write_fields(image, offset, &variant.payload, payload);
            }
        });
    }

    fn write_fields(&mut self, image: &mut Image, offset: u64, fields: &[Field], values: &[Value]) {
        for (field, value) in fields.iter().zip(values) {
            self.write(image, offset + field.offset, field.ty, value);
        }
    }

    fn referent(&mut self, target: &Static) -> Referent {
        match target {
            &Static::Constant(id) => Referent::Global(self.declarations.constant(self.unit, id)),
            &Static::Function(id) => {
                Referent::Function(self.declarations.function_value(self.unit, id))
            }
            Static::Text(text) => {
                let literal = self.literals.entry(Arc::as_ptr(text).cast());
                Referent::Global(*literal.or_insert_with(|| add_literal(self.unit, text)))
            }
        }
    }
}
