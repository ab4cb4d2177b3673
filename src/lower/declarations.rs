//! What one unit has declared so far. Everything is declared on first use, and once.

use rustc_hash::FxHashMap;

use super::Lowering;
use crate::layout::Layout;
use crate::mir::{
    Convention, Data, DebugTypeId, Function, FunctionId, Global, GlobalId, Linkage, Scalar,
    SourceFile, SourceId, Type, Unit,
};
use crate::sema::program::{Code, ConstantId, Instance, InstanceId};
use crate::sema::types::TypeId;
use crate::source::FileId;

pub struct Declarations<'a> {
    pub lowering: &'a Lowering<'a>,
    pub types: FxHashMap<TypeId, Type>,
    pub debug_types: FxHashMap<TypeId, DebugTypeId>,
    functions: FxHashMap<(InstanceId, Use), FunctionId>,
    constants: FxHashMap<ConstantId, GlobalId>,
    type_infos: FxHashMap<TypeId, GlobalId>,
    files: FxHashMap<FileId, SourceId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Use {
    Direct,
    Wrapper,
}

/// Whether the function's value is a wrapper that calls it: an intrinsic has no code of its own,
/// and a call through a value passes no site.
pub fn has_wrapper(instance: &Instance) -> bool {
    instance.is_value && (takes_site(instance) || matches!(instance.code, Code::Intrinsic(_)))
}

/// Whether the caller's site follows the arguments.
pub fn takes_site(instance: &Instance) -> bool {
    instance.reports_caller && matches!(instance.code, Code::Body(_))
}

impl<'a> Declarations<'a> {
    pub fn new(lowering: &'a Lowering<'a>) -> Declarations<'a> {
        Declarations {
            lowering,
            types: FxHashMap::default(),
            debug_types: FxHashMap::default(),
            functions: FxHashMap::default(),
            constants: FxHashMap::default(),
            type_infos: FxHashMap::default(),
            files: FxHashMap::default(),
        }
    }

    /// The function that a direct call reaches.
    pub fn function(&mut self, unit: &mut Unit, id: InstanceId) -> FunctionId {
        self.function_for(unit, id, Use::Direct)
    }

    /// The function whose address is the instance's value.
    pub fn function_value(&mut self, unit: &mut Unit, id: InstanceId) -> FunctionId {
        let wraps = has_wrapper(&self.lowering.program[id]);
        self.function_for(unit, id, if wraps { Use::Wrapper } else { Use::Direct })
    }

    fn function_for(&mut self, unit: &mut Unit, id: InstanceId, usage: Use) -> FunctionId {
        if let Some(&known) = self.functions.get(&(id, usage)) {
            return known;
        }
        let Lowering { program, names, symbols, tests, .. } = self.lowering;
        let instance = &program[id];
        let parameters = &program.types[instance.parameters];
        let mut signature = self.signature(unit, Convention::Native, parameters, instance.result);
        let (symbol, linkage) = if let Code::Foreign { is_variadic } = instance.code {
            (signature.convention, signature.is_variadic) = (Convention::C, is_variadic);
            (names.text(instance.name).to_owned(), Linkage::Foreign)
        } else {
            (symbols.of_instance(id, program, names), Linkage::Program)
        };
        let (symbol, is_address_taken) = match usage {
            Use::Wrapper => (symbol + "$value", true),
            Use::Direct if takes_site(instance) => {
                signature.parameters.push(Scalar::Pointer.into());
                (symbol, false)
            }
            Use::Direct => (symbol, instance.is_value || tests.contains(&id)),
        };
        let function = Function {
            is_address_taken,
            diverges: instance.result == TypeId::NEVER,
            ..Function::new(symbol, linkage, unit.signature(signature))
        };
        let declared = unit.add_function(function);
        self.functions.insert((id, usage), declared);
        declared
    }

    pub fn constant(&mut self, unit: &mut Unit, id: ConstantId) -> GlobalId {
        let Lowering { program, names, symbols, .. } = self.lowering;
        *self.constants.entry(id).or_insert_with(|| {
            unit.add_global(Global {
                symbol: symbols.of_constant(id, program, names),
                linkage: Linkage::Program,
                layout: program.types.layout(program[id].ty),
                is_writable: program[id].is_borrowed,
                data: None,
            })
        })
    }

    /// A type has one `TypeInfo` in the whole program, so that their addresses can be compared.
    pub fn type_info(&mut self, unit: &mut Unit, ty: TypeId) -> GlobalId {
        let program = self.lowering.program;
        *self.type_infos.entry(ty).or_insert_with(|| {
            unit.add_global(Global {
                symbol: format!("type.{}", ty.index()),
                linkage: Linkage::Program,
                layout: program.types.layout(program.type_info),
                is_writable: true,
                data: None,
            })
        })
    }

    pub fn file(&mut self, unit: &mut Unit, id: FileId) -> SourceId {
        let location = &self.lowering.sources[id].location;
        *self.files.entry(id).or_insert_with(|| {
            let path = location.display.clone();
            unit.add_file(SourceFile { path, is_library: location.in_library })
        })
    }
}

/// Static data with no name, which the program can write to.
pub fn add_data(unit: &mut Unit, layout: Layout, data: Data) -> GlobalId {
    add_private(unit, layout, data, true)
}

/// Static data with no name, which only the compiler's own code reads.
pub fn add_read_only_data(unit: &mut Unit, layout: Layout, data: Data) -> GlobalId {
    add_private(unit, layout, data, false)
}

/// A string literal's bytes and a zero. A program can write to them, so equal literals share
/// nothing: what a write changes must not depend on how the program is divided into units.
pub fn add_literal(unit: &mut Unit, text: &str) -> GlobalId {
    let layout = Layout { size: text.len() as u64 + 1, align: 1 };
    add_data(unit, layout, Data { bytes: text.into(), relocations: Vec::new() })
}

fn add_private(unit: &mut Unit, layout: Layout, data: Data, is_writable: bool) -> GlobalId {
    let symbol = format!("data.{}", unit.globals.len());
    let (linkage, data) = (Linkage::Private, Some(data));
    unit.add_global(Global { symbol, linkage, layout, is_writable, data })
}
