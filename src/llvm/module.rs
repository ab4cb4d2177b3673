//! Turns a unit into an LLVM module: declares its symbols, then defines each.

use std::cell::RefCell;

use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::builder::Builder;
use inkwell::context::Context;
use inkwell::intrinsics::Intrinsic;
use inkwell::llvm_sys::core::LLVMContextSetDiscardValueNames;
use inkwell::module::{self, Module};
use inkwell::types::{FunctionType, IntType};
use inkwell::values::{FunctionValue, GlobalValue, PointerValue};
use inkwell::{AddressSpace, GlobalVisibility};
use rustc_hash::FxHashMap;

use super::debug::DebugInfo;
use super::function::FunctionEmitter;
use super::machine::CodeGenerator;
use super::prototype::{Prototype, attribute};
use super::sites::Sites;
use super::{Emitted, Fault, Options};
use crate::mir::{Function, FunctionId, Linkage, Unit};
use crate::target::{Abi, Goal, Target};

/// What the emitters of all a unit's functions share.
pub(super) struct ModuleEmitter<'a, 'ctx> {
    pub context: &'ctx Context,
    pub options: &'a Options,
    pub unit: &'a Unit,
    pub module: Module<'ctx>,
    pub builder: Builder<'ctx>,
    /// By signature.
    pub prototypes: Vec<Prototype<'ctx>>,
    pub functions: Vec<FunctionValue<'ctx>>,
    pub globals: Vec<GlobalValue<'ctx>>,
    pub sites: Sites<'ctx>,
    pub debug: Option<DebugInfo<'ctx>>,
    /// By function, the one whose address stands for it.
    entries: &'a [FunctionId],
    definition_attributes: Vec<Attribute>,
    /// By name and width. LLVM's own look-up costs more than building the call.
    intrinsics: RefCell<FxHashMap<(&'static str, u32), Option<FunctionValue<'ctx>>>>,
}

impl<'a, 'ctx> ModuleEmitter<'a, 'ctx> {
    pub fn new(
        context: &'ctx Context,
        generator: &CodeGenerator<'ctx>,
        options: &'a Options,
        unit: &'a Unit,
        entries: &'a [FunctionId],
    ) -> Emitted<Self> {
        let module = generator.new_module(&unit.name);
        let debug = options.debug_info.then(|| DebugInfo::new(context, &module, unit, options));
        // SAFETY: the context is live. This comes after the debug types, whose parser forbids it.
        unsafe { LLVMContextSetDiscardValueNames(context.raw(), 1) };
        let goal = if options.optimize { Goal::RunSpeed } else { Goal::BuildSpeed };
        let prototypes = unit.signatures().map(|signature| {
            let abi = Abi::new(options.target, goal, unit, signature);
            Prototype::new(context, unit, abi, signature.is_variadic)
        });
        Ok(ModuleEmitter {
            context,
            options,
            unit,
            builder: context.create_builder(),
            prototypes: prototypes.collect(),
            functions: Vec::new(),
            globals: Vec::new(),
            sites: Sites::default(),
            debug: debug.transpose()?,
            module,
            entries,
            definition_attributes: definition_attributes(context, options),
            intrinsics: RefCell::default(),
        })
    }

    pub fn emit(mut self) -> Emitted<Module<'ctx>> {
        self.functions = self.unit.functions.iter().map(|it| self.declare_function(it)).collect();
        self.globals = self.unit.globals.iter().map(|it| self.declare_global(it)).collect();
        self.define_globals();
        for (function, &value) in self.unit.functions.iter().zip(&self.functions) {
            if let Some(body) = &function.body {
                FunctionEmitter::new(&self, function, body, value).emit().map_err(
                    |Fault(reason)| Fault(format!("in `{}`: {reason}", function.symbol)),
                )?;
            }
        }
        self.define_sites()?;
        if let Some(debug) = self.debug {
            debug.finish();
        }
        Ok(self.module)
    }

    pub fn entry_address(&self, function: FunctionId) -> PointerValue<'ctx> {
        self.functions[self.entries[function.index()].index()].as_global_value().as_pointer_value()
    }

    pub fn pointer_type(&self) -> inkwell::types::PointerType<'ctx> {
        self.context.ptr_type(AddressSpace::default())
    }

    pub fn intrinsic(&self, name: &'static str, ty: IntType<'ctx>) -> Option<FunctionValue<'ctx>> {
        let declare = || Intrinsic::find(name)?.get_declaration(&self.module, &[ty.into()]);
        *self.intrinsics.borrow_mut().entry((name, ty.get_bit_width())).or_insert_with(declare)
    }

    fn declare_function(&self, function: &Function) -> FunctionValue<'ctx> {
        let prototype = &self.prototypes[function.signature.index()];
        if function.linkage == Linkage::Foreign {
            // Its declarations may disagree, so each call states its own type and attributes.
            return self.module.get_function(&function.symbol).unwrap_or_else(|| {
                let value = self.module.add_function(&function.symbol, prototype.ty, None);
                prototype.call_attributes.iter().for_each(|&(at, it)| value.add_attribute(at, it));
                value
            });
        }
        let value = self.module.add_function(&function.symbol, prototype.ty, None);
        self.set_linkage(value.as_global_value(), function.linkage, function.body.is_some());
        let attributes = match self.options.optimize {
            true => &prototype.attributes,
            false => &prototype.call_attributes,
        };
        attributes.iter().for_each(|&(at, it)| value.add_attribute(at, it));
        if function.diverges {
            self.mark_diverging(value);
        }
        if function.is_always_inlined {
            value.add_attribute(AttributeLoc::Function, attribute(self.context, "alwaysinline", 0));
        }
        if function.body.is_some() {
            self.mark_definition(value);
        }
        value
    }

    pub fn set_linkage(&self, symbol: GlobalValue, linkage: Linkage, is_defined: bool) {
        match linkage {
            Linkage::Program if !(self.options.is_whole_program && is_defined) => {
                symbol.set_visibility(GlobalVisibility::Hidden);
            }
            Linkage::Private | Linkage::Program => symbol.set_linkage(module::Linkage::Internal),
            Linkage::Exported | Linkage::Foreign => {}
        }
    }

    pub fn mark_definition(&self, function: FunctionValue) {
        for &it in &self.definition_attributes {
            function.add_attribute(AttributeLoc::Function, it);
        }
    }

    pub fn mark_diverging(&self, function: FunctionValue) {
        for name in ["noreturn", "cold"] {
            function.add_attribute(AttributeLoc::Function, attribute(self.context, name, 0));
        }
    }

    /// A function of the runtime that never returns.
    pub fn diverging_import(&self, symbol: &str, ty: FunctionType<'ctx>) -> FunctionValue<'ctx> {
        self.module.get_function(symbol).unwrap_or_else(|| {
            let function = self.module.add_function(symbol, ty, None);
            self.mark_diverging(function);
            function
        })
    }
}

fn definition_attributes(context: &Context, options: &Options) -> Vec<Attribute> {
    const ASYNCHRONOUS: u64 = 2;
    let mut attributes = vec![
        attribute(context, "nounwind", 0),
        attribute(context, "uwtable", ASYNCHRONOUS),
        // A zeroed reference must fault when it is read, not let the optimiser drop the read's path.
        attribute(context, "null_pointer_is_valid", 0),
        // Without probes a large frame would step over the guard page.
        context.create_string_attribute("probe-stack", "inline-asm"),
    ];
    if options.target == Target::X86_64 && options.cpu.is_none() {
        // As clang does: the first x86-64's instructions, chosen as suits today's processors.
        attributes.push(context.create_string_attribute("target-cpu", "x86-64"));
        attributes.push(context.create_string_attribute("tune-cpu", "generic"));
    }
    if options.debug_info || !options.optimize {
        attributes.push(context.create_string_attribute("frame-pointer", "all"));
    }
    attributes
}
