//! The unit's table of the places that can panic, and the calls that report them.
//!
//! The table is plain bytes, so it needs no relocation. A site is four 32-bit words: the distance
//! to its file's name, its line, its column, and the distance to its message. A failed check
//! passes only the site's offset, to a function that adds the table's address.

use std::cell::{OnceCell, RefCell};

use inkwell::attributes::AttributeLoc;
use inkwell::module::Linkage;
use inkwell::values::{FunctionValue, GlobalValue, IntValue, PointerValue};
use rustc_hash::FxHashMap;

use super::Emitted;
use super::module::ModuleEmitter;
use super::prototype::attribute;
use crate::source::LineColumn;

#[derive(Default)]
pub(super) struct Sites<'ctx> {
    table: RefCell<Table>,
    /// Stands for the table until its size is known.
    placeholder: OnceCell<GlobalValue<'ctx>>,
    fail: OnceCell<FunctionValue<'ctx>>,
}

#[derive(Default)]
struct Table {
    bytes: Vec<u8>,
    texts: FxHashMap<Box<str>, u32>,
}

impl Table {
    fn text(&mut self, text: &str) -> u32 {
        if let Some(&offset) = self.texts.get(text) {
            return offset;
        }
        let offset = self.bytes.len();
        self.bytes.extend(text.bytes());
        self.bytes.resize((offset + text.len() + 1).next_multiple_of(4), 0);
        self.texts.insert(text.into(), offset as u32);
        offset as u32
    }

    fn site(&mut self, file: &str, position: LineColumn, message: &str) -> u32 {
        let (file, message) = (self.text(file), self.text(message));
        let offset = self.bytes.len() as u32;
        let (file, message) = (file.wrapping_sub(offset), message.wrapping_sub(offset));
        for word in [file, position.line, position.column, message] {
            self.bytes.extend(word.to_le_bytes());
        }
        offset
    }
}

impl<'ctx> ModuleEmitter<'_, 'ctx> {
    fn table_address(&self, offset: u32) -> PointerValue<'ctx> {
        let declare = || self.module.add_global(self.context.i8_type(), None, "");
        let table = self.sites.placeholder.get_or_init(declare);
        self.constant_offset(table.as_pointer_value(), offset.into())
    }

    /// A site as a value.
    pub fn site_address(&self, file: &str, position: LineColumn) -> PointerValue<'ctx> {
        self.table_address(self.sites.table.borrow_mut().site(file, position, ""))
    }

    /// A site as the argument of [`ModuleEmitter::fail_function`].
    pub fn site_offset(&self, file: &str, position: LineColumn, message: &str) -> IntValue<'ctx> {
        let offset = self.sites.table.borrow_mut().site(file, position, message);
        self.context.i32_type().const_int(offset.into(), false)
    }

    pub fn message_address(&self, message: &str) -> PointerValue<'ctx> {
        self.table_address(self.sites.table.borrow_mut().text(message))
    }

    /// `(site offset) -> never`
    pub fn fail_function(&self) -> FunctionValue<'ctx> {
        *self.sites.fail.get_or_init(|| {
            let ty = self.context.void_type().fn_type(&[self.context.i32_type().into()], false);
            let function = self.module.add_function("flang.fail", ty, Some(Linkage::Internal));
            self.mark_definition(function);
            self.mark_diverging(function);
            function.add_attribute(AttributeLoc::Function, attribute(self.context, "noinline", 0));
            function
        })
    }

    /// `(message, length, site) -> never`
    pub fn panic_function(&self) -> FunctionValue<'ctx> {
        let (pointer, length) = (self.pointer_type().into(), self.context.i64_type().into());
        let ty = self.context.void_type().fn_type(&[pointer, length, pointer], false);
        self.diverging_import("flang_panic", ty)
    }

    /// Writes the table, once every function has been emitted.
    pub fn define_sites(&self) -> Emitted {
        if let Some(&fail) = self.sites.fail.get() {
            self.define_fail_function(fail)?;
        }
        if let Some(&placeholder) = self.sites.placeholder.get() {
            let bytes = self.context.const_string(&self.sites.table.borrow().bytes, false);
            let table = self.module.add_global(bytes.get_type(), None, "flang.sites");
            table.set_initializer(&bytes);
            table.set_constant(true);
            table.set_alignment(4);
            table.set_linkage(Linkage::Private);
            placeholder.as_pointer_value().replace_all_uses_with(table.as_pointer_value());
            // SAFETY: nothing uses the placeholder any more, and no site is added after this.
            unsafe { placeholder.delete() };
        }
        Ok(())
    }

    fn define_fail_function(&self, function: FunctionValue<'ctx>) -> Emitted {
        let Self { context, builder, .. } = self;
        builder.position_at_end(context.append_basic_block(function, ""));
        builder.unset_current_debug_location();
        let offsets: Vec<_> = function.get_param_iter().map(|it| it.into_int_value()).collect();
        // SAFETY: one index into bytes is well formed.
        let site =
            unsafe { builder.build_gep(context.i8_type(), self.table_address(0), &offsets, "") }?;
        let ty = context.void_type().fn_type(&[self.pointer_type().into()], false);
        builder.build_call(self.diverging_import("flang_fail", ty), &[site.into()], "")?;
        builder.build_unreachable()?;
        Ok(())
    }
}
