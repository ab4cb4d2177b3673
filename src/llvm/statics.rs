//! Declares and defines a unit's globals.

use inkwell::module;
use inkwell::types::{BasicType, BasicTypeEnum};
use inkwell::values::{BasicValueEnum, GlobalValue, PointerValue};

use super::module::ModuleEmitter;
use super::prototype::bytes_type;
use crate::mir::{Data, Global, Linkage, Referent, Relocation};

/// The runtime finds every unit's coverage counters between this section's bounds.
const COVERAGE_SECTION: &str = "flang_coverage";

/// A stretch of a global's first value.
enum Piece<'a> {
    Bytes(&'a [u8]),
    Zeros(u64),
    Address(&'a Relocation),
}

fn pieces(data: &Data, size: u64) -> Vec<Piece<'_>> {
    let plain = |start: u64, end: u64| {
        let given = |offset: u64| offset.min(data.bytes.len() as u64) as usize;
        let bytes = &data.bytes[given(start)..given(end)];
        let zeros = end - start - bytes.len() as u64;
        let bytes = (!bytes.is_empty()).then_some(Piece::Bytes(bytes));
        bytes.into_iter().chain((zeros > 0).then_some(Piece::Zeros(zeros)))
    };
    let (mut pieces, mut end) = (Vec::new(), 0);
    for relocation in &data.relocations {
        pieces.extend(plain(end, relocation.offset));
        pieces.push(Piece::Address(relocation));
        end = relocation.offset + 8;
    }
    pieces.extend(plain(end, size));
    pieces
}

impl<'ctx> ModuleEmitter<'_, 'ctx> {
    pub fn declare_global(&self, global: &Global) -> GlobalValue<'ctx> {
        let piece_type = |piece: &Piece| match piece {
            Piece::Bytes(bytes) => bytes_type(self.context, bytes.len() as u64).into(),
            Piece::Zeros(count) => bytes_type(self.context, *count).into(),
            Piece::Address(_) => self.pointer_type().into(),
        };
        // Two globals never share an address, even if they have no bytes.
        let size = global.layout.size.max(1);
        let ty = match &global.data {
            None => bytes_type(self.context, size).as_basic_type_enum(),
            Some(data) => {
                let fields: Vec<BasicTypeEnum> =
                    pieces(data, size).iter().map(piece_type).collect();
                self.context.struct_type(&fields, true).into()
            }
        };
        let value = self.module.add_global(ty, None, &global.symbol);
        value.set_alignment(global.layout.align as u32);
        value.set_constant(!global.is_writable);
        match global.linkage {
            Linkage::Private => value.set_linkage(module::Linkage::Private),
            linkage => self.set_linkage(value, linkage, global.data.is_some()),
        }
        value
    }

    pub fn define_globals(&self) {
        for (global, value) in self.unit.globals.iter().zip(&self.globals) {
            if let Some(data) = &global.data {
                let pieces = pieces(data, global.layout.size.max(1));
                let fields: Vec<_> = pieces.iter().map(|piece| self.piece_value(piece)).collect();
                value.set_initializer(&self.context.const_struct(&fields, true));
            }
        }
        if let Some(id) = self.unit.coverage_counters.filter(|&id| self.unit[id].layout.size > 0) {
            self.keep_in_section(self.globals[id.index()], COVERAGE_SECTION);
        }
    }

    fn piece_value(&self, piece: &Piece) -> BasicValueEnum<'ctx> {
        match *piece {
            Piece::Bytes(bytes) => self.context.const_string(bytes, false).into(),
            Piece::Zeros(count) => bytes_type(self.context, count).const_zero().into(),
            Piece::Address(&Relocation { referent, addend, .. }) => {
                let base = match referent {
                    Referent::Global(id) => self.globals[id.index()].as_pointer_value(),
                    Referent::Function(id) => self.entry_address(id),
                };
                self.constant_offset(base, addend).into()
            }
        }
    }

    pub fn constant_offset(&self, base: PointerValue<'ctx>, offset: u64) -> PointerValue<'ctx> {
        let offset = self.context.i64_type().const_int(offset, false);
        // SAFETY: one index into bytes is well formed.
        unsafe { base.const_gep(self.context.i8_type(), &[offset]) }
    }

    /// Keeps a global from the optimiser and the linker, though the program never reads it.
    fn keep_in_section(&self, global: GlobalValue<'ctx>, section: &str) {
        global.set_section(Some(section));
        let list = self.pointer_type().const_array(&[global.as_pointer_value()]);
        let used = self.module.add_global(list.get_type(), None, "llvm.used");
        used.set_initializer(&list);
        used.set_linkage(module::Linkage::Appending);
        used.set_section(Some("llvm.metadata"));
    }
}
