//! Types as source would spell them.

use super::{NameList, TypeId, TypeKind, Types, Unknown};
use crate::source::Names;

/// A type that doubles at each level has a name too long to write, so names are cut off here.
const MAX_NAME_BYTES: usize = 2048;

impl Types {
    /// The type as source would spell it, with no module path.
    pub fn display(&self, ty: TypeId, names: &Names) -> String {
        self.display_with(ty, names, &|_| "_")
    }

    /// The same, with a word for each inference variable.
    pub(in crate::sema) fn display_with(
        &self,
        ty: TypeId,
        names: &Names,
        variable: &dyn Fn(u32) -> &'static str,
    ) -> String {
        let mut writer = Writer { types: self, names, variable, text: String::new() };
        writer.write(ty);
        if writer.text.len() > MAX_NAME_BYTES {
            writer.text.truncate(MAX_NAME_BYTES);
            writer.text.push_str("...");
        }
        writer.text
    }

    /// Whether a record's fields are `_0`, `_1` and so on.
    pub fn is_tuple(&self, fields: NameList, names: &Names) -> bool {
        self[fields].iter().enumerate().all(|(at, &name)| names.text(name) == format!("_{at}"))
    }
}

struct Writer<'a> {
    types: &'a Types,
    names: &'a Names,
    variable: &'a dyn Fn(u32) -> &'static str,
    text: String,
}

impl Writer<'_> {
    fn write(&mut self, ty: TypeId) {
        if self.text.len() > MAX_NAME_BYTES {
            return;
        }
        let (types, names) = (self.types, self.names);
        match types.kind(ty) {
            TypeKind::Never => self.text += "never",
            TypeKind::Bool => self.text += "bool",
            TypeKind::String => self.text += "String",
            TypeKind::Integer(integer) => self.text += names.text(integer.name()),
            TypeKind::Reference(target) => {
                self.text += "&";
                let grouped = matches!(types.kind(target), TypeKind::Optional(_));
                self.write_operand(target, grouped);
            }
            TypeKind::Slice(element) => {
                self.write_operand(element, matches!(types.kind(element), TypeKind::Reference(_)));
                self.text += "[]";
            }
            TypeKind::Optional(payload) => {
                self.write_operand(payload, false);
                self.text += "?";
            }
            TypeKind::Array(element, length) => {
                self.write_list("[", &[element], &format!("; {length}]"));
            }
            TypeKind::Record(fields, list) => self.write_record(fields, &types[list]),
            TypeKind::Nominal(id, arguments) => {
                self.text += names.text(types[id].name);
                if !types[arguments].is_empty() {
                    self.write_list("(", &types[arguments], ")");
                }
            }
            TypeKind::Function(parameters, result) => {
                self.write_list("fn(", &types[parameters], ")");
                if result != TypeId::UNIT {
                    self.write_list(" ", &[result], "");
                }
            }
            TypeKind::Descriptor(described) => self.write_list("Type(", &[described], ")"),
            TypeKind::Unknown(Unknown::Error) => self.text += "_",
            TypeKind::Unknown(Unknown::Parameter(_, name)) => self.text += names.text(name),
            TypeKind::Unknown(Unknown::Item(source)) => self.write_list("Item(", &[source], ")"),
            TypeKind::Unknown(Unknown::Variable(index)) => self.text += (self.variable)(index),
        }
    }

    /// A function type always needs parentheses here, as its result would take the suffix.
    fn write_operand(&mut self, ty: TypeId, grouped: bool) {
        if grouped || matches!(self.types.kind(ty), TypeKind::Function(..)) {
            self.write_list("(", &[ty], ")");
        } else {
            self.write(ty);
        }
    }

    fn write_record(&mut self, fields: NameList, types: &[TypeId]) {
        if self.types.is_tuple(fields, self.names) {
            return self.write_list("(", types, if types.len() == 1 { ",)" } else { ")" });
        }
        for (at, (&name, &ty)) in self.types[fields].iter().zip(types).enumerate() {
            self.text += if at == 0 { "{ " } else { ", " };
            self.text += self.names.text(name);
            self.write_list(": ", &[ty], "");
        }
        self.text += " }";
    }

    fn write_list(&mut self, open: &str, types: &[TypeId], close: &str) {
        self.text += open;
        for (at, &ty) in types.iter().enumerate() {
            self.text += if at == 0 { "" } else { ", " };
            self.write(ty);
        }
        self.text += close;
    }
}
