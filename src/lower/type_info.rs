//! The static `TypeInfo` of each type that the program asks about, and of all that those mention.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::constants::Image;
use super::declarations::{Declarations, add_data};
use super::representation::{element_of, fields_of};
use crate::layout::Layout;
use crate::mir::{Referent, Unit};
use crate::sema::body::NodeKind;
use crate::sema::program::{Code, Intrinsic, Program};
use crate::sema::types::{Field, Form, TypeId, TypeKind, TypeVec, Types};

// The positions of `TypeInfo`'s fields.
const NAME: usize = 0;
const SIZE: usize = 1;
const ALIGN: usize = 2;
const KIND: usize = 3;
const TYPE_PARAMETERS: usize = 4;
const TYPE_ARGUMENTS: usize = 5;
const FIELDS: usize = 6;

/// Core's `TypeKind`.
enum Kind {
    Primitive = 0,
    Array = 1,
    Struct = 2,
    Enum = 3,
}

/// The value of a field of the type's `TypeInfo`, if that field is a number.
pub fn number_in(types: &Types, ty: TypeId, field: usize) -> Option<u64> {
    let shape = types.shape(ty);
    let kind = match shape.form {
        Form::Scalar => Kind::Primitive,
        Form::Struct(_) if ty == TypeId::NEVER => Kind::Primitive,
        Form::Array { .. } => Kind::Array,
        Form::Struct(_) => Kind::Struct,
        Form::Enum { .. } => Kind::Enum,
    };
    match field {
        SIZE => Some(shape.layout.size),
        ALIGN => Some(shape.layout.align),
        KIND => Some(kind as u64),
        _ => None,
    }
}

pub fn define(declarations: &mut Declarations, unit: &mut Unit) {
    let wanted = asked_about(declarations.lowering.program);
    let mut describer = Describer { declarations, unit, wanted };
    let mut done = 0;
    while let Some(&ty) = describer.wanted.get_index(done) {
        describer.describe(ty);
        done += 1;
    }
}

fn asked_about(program: &Program) -> IndexSet<TypeId, FxBuildHasher> {
    let mut types = IndexSet::default();
    for instance in program.reached_instances.iter().map(|&id| &program[id]) {
        match &instance.code {
            Code::Body(body) => types.extend(body.nodes.iter().filter_map(|node| {
                if let NodeKind::TypeInfo(ty) = node.kind { Some(ty) } else { None }
            })),
            Code::Intrinsic(Intrinsic::TypeOf) => {
                types.insert(program.types[instance.type_arguments][0]);
            }
            Code::Intrinsic(_) | Code::Foreign { .. } | Code::Absent => {}
        }
    }
    types
}

struct Describer<'a, 'unit> {
    declarations: &'unit mut Declarations<'a>,
    unit: &'unit mut Unit,
    wanted: IndexSet<TypeId, FxBuildHasher>,
}

impl<'a> Describer<'a, '_> {
    fn describe(&mut self, ty: TypeId) {
        let (program, names) =
            (self.declarations.lowering.program, self.declarations.lowering.names);
        let types = &program.types;
        let slots = fields_of(types, program.type_info);
        let mut image = Image::default();
        image.text(slots[NAME].offset, self.unit, &types.display(ty, names));
        for (position, slot) in slots.iter().enumerate() {
            if let Some(number) = number_in(types, ty, position) {
                image.integer(slot.offset, types.layout(slot.ty).size, number);
            }
        }

        let (parameters, arguments) = self.generics(ty);
        self.list(&mut image, slots[TYPE_PARAMETERS], &parameters, |this, list, at, name| {
            list.text(at, this.unit, name);
        });
        self.list(&mut image, slots[TYPE_ARGUMENTS], &arguments, |this, list, at, &argument| {
            this.refer(list, at, argument);
        });
        let [name, offset, field_type] = fields_of(types, element_of(types, slots[FIELDS].ty))
        else {
            unreachable!("`FieldInfo` has three fields")
        };
        let fields =
            if let Form::Struct(fields) = &types.shape(ty).form { &fields[..] } else { &[] };
        self.list(&mut image, slots[FIELDS], fields, |this, list, at, field| {
            list.text(at + name.offset, this.unit, names.text(field.name));
            list.integer(at + offset.offset, 8, field.offset);
            this.refer(list, at + field_type.offset, field.ty);
        });

        let global = self.declarations.type_info(self.unit, ty);
        self.unit.define_global(global, image.0);
    }

    /// The names of a generic type's parameters, and its arguments.
    fn generics(&self, ty: TypeId) -> (Vec<&'a str>, TypeVec) {
        let lowering = self.declarations.lowering;
        let types = &lowering.program.types;
        match types.kind(ty) {
            TypeKind::Nominal(id, _) => {
                let parameters = types[id].parameters.iter().map(|&it| lowering.names.text(it));
                (parameters.collect(), types.parts(ty))
            }
            TypeKind::Slice(_) | TypeKind::Optional(_) | TypeKind::Descriptor(_) => {
                (vec!["T"], types.parts(ty))
            }
            _ => (Vec::new(), TypeVec::new()),
        }
    }

    /// Fills a slot with a slice. `write` puts each item at its offset in the slice's storage.
    fn list<T>(
        &mut self,
        image: &mut Image,
        slot: Field,
        items: &[T],
        write: impl Fn(&mut Self, &mut Image, u64, &T),
    ) {
        if items.is_empty() {
            return;
        }
        let types = &self.declarations.lowering.program.types;
        let element = types.layout(element_of(types, slot.ty));
        let mut storage = Image::default();
        for (index, item) in (0..).zip(items) {
            write(self, &mut storage, index * element.size, item);
        }
        let layout = Layout::array(element, items.len() as u64).expect("the items fit in memory");
        image.view(slot.offset, add_data(self.unit, layout, storage.0), items.len());
    }

    fn refer(&mut self, image: &mut Image, offset: u64, ty: TypeId) {
        self.wanted.insert(ty);
        image.address(offset, Referent::Global(self.declarations.type_info(self.unit, ty)), 0);
    }
}
