//! Describes functions, lines, scopes and variables for a debugger.
//!
//! This uses LLVM's C interface, as inkwell's wrapper can neither take the types that
//! `debug_types` parses nor insert a debug record. Every pointer here belongs to one live context.

use std::marker::PhantomData;
use std::ptr::null_mut;

use inkwell::basic_block::BasicBlock;
use inkwell::builder::Builder;
use inkwell::context::Context;
use inkwell::llvm_sys::core::LLVMSetCurrentDebugLocation2;
use inkwell::llvm_sys::debuginfo::{self as di, LLVMDWARFEmissionKind, LLVMDWARFSourceLanguage};
use inkwell::llvm_sys::prelude::{LLVMContextRef, LLVMDIBuilderRef, LLVMMetadataRef as Node};
use inkwell::module::{FlagBehavior, Module};
use inkwell::values::{AsValueRef, FunctionValue, PointerValue};

use super::{Emitted, Options, debug_types};
use crate::mir::{Body, Point, ScopeId, Unit, Variable};

/// valgrind 3.19 cannot read version 5 as LLVM writes it.
const DWARF_VERSION: u64 = 4;
const DW_OP_DEREF: u64 = 0x06;

pub(super) struct DebugInfo<'ctx> {
    context: LLVMContextRef,
    builder: LLVMDIBuilderRef,
    is_optimized: bool,
    files: Vec<Node>,
    types: Vec<Node>,
    lifetime: PhantomData<&'ctx Context>,
}

impl<'ctx> DebugInfo<'ctx> {
    pub fn new(
        context: &'ctx Context,
        module: &Module<'ctx>,
        unit: &Unit,
        options: &Options,
    ) -> Emitted<Self> {
        let types = debug_types::translate(context, unit, options.optimize)?;
        let metadata_version = inkwell::debug_info::debug_metadata_version().into();
        for (flag, version) in
            [("Debug Info Version", metadata_version), ("Dwarf Version", DWARF_VERSION)]
        {
            let version = context.i32_type().const_int(version, false);
            module.add_basic_value_flag(flag, FlagBehavior::Warning, version);
        }
        let producer = concat!("flang ", env!("CARGO_PKG_VERSION"));
        let (folder, nothing) = (&options.directory, c"".as_ptr());
        // SAFETY: the module is live, and each text comes with its length.
        unsafe {
            let builder = di::LLVMCreateDIBuilder(module.as_mut_ptr());
            let file = |path: &str| {
                let (start, folder_start) = (path.as_ptr().cast(), folder.as_ptr().cast());
                di::LLVMDIBuilderCreateFile(builder, start, path.len(), folder_start, folder.len())
            };
            // Of the languages that gdb knows, Rust is the one whose tagged unions it can print.
            let language = LLVMDWARFSourceLanguage::LLVMDWARFSourceLanguageRust;
            let kind = LLVMDWARFEmissionKind::LLVMDWARFEmissionKindFull;
            #[rustfmt::skip]
            di::LLVMDIBuilderCreateCompileUnit(
                builder, language, file(&unit.name), producer.as_ptr().cast(), producer.len(),
                options.optimize.into(), nothing, 0, 0, nothing, 0, kind, 0, 0, 0, nothing, 0, nothing, 0,
            );
            Ok(DebugInfo {
                context: context.raw(),
                builder,
                is_optimized: options.optimize,
                files: unit.files.iter().map(|it| file(&it.path)).collect(),
                types,
                lifetime: PhantomData,
            })
        }
    }

    pub fn finish(self) {
        // SAFETY: the builder and its module are live.
        unsafe { di::LLVMDIBuilderFinalize(self.builder) }
    }
}

impl Drop for DebugInfo<'_> {
    fn drop(&mut self) {
        // SAFETY: the builder is not used again.
        unsafe { di::LLVMDisposeDIBuilder(self.builder) }
    }
}

pub(super) struct FunctionDebugInfo<'a, 'ctx> {
    unit: &'a DebugInfo<'ctx>,
    file: Node,
    /// By scope. One with no variable of its own is the same as its parent.
    scopes: Vec<Node>,
    /// The line and scope that the builder is at.
    current: (u32, Node),
}

impl<'a, 'ctx> FunctionDebugInfo<'a, 'ctx> {
    /// `None` for a body with no source.
    pub fn new(
        unit: &'a DebugInfo<'ctx>,
        body: &Body,
        function: FunctionValue<'ctx>,
    ) -> Option<Self> {
        let source = body.source.as_ref()?;
        let (builder, file) = (unit.builder, unit.files[source.file.index()]);
        let (name, line) = (&source.name, source.position.line);
        let mut result = source.result.map_or(null_mut(), |ty| unit.types[ty.index()]);
        // SAFETY: the nodes are the builder's own, and the name comes with its length.
        let subprogram = unsafe {
            let ty = di::LLVMDIBuilderCreateSubroutineType(builder, file, &mut result, 1, 0);
            #[rustfmt::skip]
            let subprogram = di::LLVMDIBuilderCreateFunction(
                builder, file, name.as_ptr().cast(), name.len(), c"".as_ptr(), 0, file, line, ty,
                1, 1, line, di::LLVMDIFlagPrototyped, unit.is_optimized.into(),
            );
            di::LLVMSetSubprogram(function.as_value_ref(), subprogram);
            subprogram
        };

        let mut has_variable = vec![false; body.scopes.len()];
        body.variables.iter().for_each(|variable| has_variable[variable.scope.index()] = true);
        let mut scopes = vec![subprogram];
        for (scope, has_variable) in body.scopes.iter().zip(has_variable).skip(1) {
            let (parent, line) = (scopes[scope.parent.index()], scope.position.line);
            // SAFETY: the nodes are the builder's own.
            let block =
                || unsafe { di::LLVMDIBuilderCreateLexicalBlock(builder, parent, file, line, 0) };
            scopes.push(if has_variable { block() } else { parent });
        }
        Some(FunctionDebugInfo { unit, file, scopes, current: (0, null_mut()) })
    }

    /// Columns are left out: they would multiply the line table's rows, and debuggers step by line.
    fn location(&self, line: u32, scope: Node) -> Node {
        // SAFETY: the scope is of this context.
        unsafe {
            di::LLVMDIBuilderCreateDebugLocation(self.unit.context, line, 0, scope, null_mut())
        }
    }

    pub fn move_to(&mut self, point: Point, builder: &Builder<'ctx>) {
        let (line, scope) = (point.position.line, self.scopes[point.scope.index()]);
        if std::mem::replace(&mut self.current, (line, scope)) != (line, scope) {
            // SAFETY: the builder and the location are of one context.
            unsafe {
                LLVMSetCurrentDebugLocation2(builder.as_mut_ptr(), self.location(line, scope))
            };
        }
    }

    /// `storage` holds the variable, or else its address.
    pub fn declare(
        &self,
        variable: &Variable,
        storage: PointerValue<'ctx>,
        is_parameter: bool,
        is_indirect: bool,
        block: BasicBlock<'ctx>,
    ) {
        let (builder, ty) = (self.unit.builder, self.unit.types[variable.ty.index()]);
        let (name, length) = (variable.name.as_ptr().cast(), variable.name.len());
        let scope = if is_parameter { ScopeId::FUNCTION } else { variable.scope };
        let (scope, file, line) = (self.scopes[scope.index()], self.file, variable.position.line);
        let keep = self.unit.is_optimized.into();
        // SAFETY: the nodes and values are of one context, and the name comes with its length.
        #[rustfmt::skip]
        unsafe {
            let node = if is_parameter {
                let number = variable.local.index() as u32 + 1;
                di::LLVMDIBuilderCreateParameterVariable(builder, scope, name, length, number, file, line, ty, keep, 0)
            } else {
                di::LLVMDIBuilderCreateAutoVariable(builder, scope, name, length, file, line, ty, keep, 0, 0)
            };
            let mut steps = [DW_OP_DEREF];
            let path = di::LLVMDIBuilderCreateExpression(builder, steps.as_mut_ptr(), is_indirect.into());
            di::LLVMDIBuilderInsertDeclareRecordAtEnd(
                builder, storage.as_value_ref(), node, path, self.location(line, scope), block.as_mut_ptr(),
            );
        };
    }
}
