//! A code generation unit: the functions and static data that become one object file.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{
    Aggregate, AggregateId, Body, DebugType, DebugTypeId, MAX_PARTS, Part, Signature, SignatureId,
    SourceFile, SourceId, Type,
};
use crate::layout::Layout;
use crate::source::{define_id, index_by};

define_id!(FunctionId);
define_id!(GlobalId);

#[derive(Debug, Default)]
pub struct Unit {
    /// Names the unit in debug information: the path of one of its source files, say.
    pub name: String,
    pub functions: Vec<Function>,
    pub globals: Vec<Global>,
    pub files: Vec<SourceFile>,
    pub debug_types: Vec<DebugType>,
    /// The table that [`count_lines`](super::count_lines) added, for the runtime to find.
    pub coverage_counters: Option<GlobalId>,
    aggregates: IndexSet<Aggregate, FxBuildHasher>,
    signatures: IndexSet<Signature, FxBuildHasher>,
    texts: FxHashMap<Box<[u8]>, GlobalId>,
}

index_by!(Unit {
    FunctionId => functions: Function,
    GlobalId => globals: Global,
    SourceId => files: SourceFile,
    DebugTypeId => debug_types: DebugType,
    AggregateId => aggregates: Aggregate,
    SignatureId => signatures: Signature,
});

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linkage {
    /// Only this unit uses it. Its symbol need not be unique.
    Private,
    /// One unit of the program defines it, and any may declare it.
    Program,
    /// This unit defines it, for the runtime to use.
    Exported,
    /// Something outside the program defines it. A unit may declare one such symbol many times,
    /// with any signatures.
    Foreign,
}

#[derive(Debug)]
pub struct Function {
    pub symbol: String,
    pub linkage: Linkage,
    pub signature: SignatureId,
    /// Some unit takes its address. The unit that defines it then adds an entry with C's
    /// convention where one is needed, and that entry is the address in every unit.
    pub is_address_taken: bool,
    /// A call to it never returns, and is unlikely.
    pub diverges: bool,
    /// The optimiser inlines every call of it, whatever that costs.
    pub is_always_inlined: bool,
    pub body: Option<Body>,
}

impl Function {
    /// A declaration of a function that returns, and whose address is not taken.
    pub fn new(symbol: impl Into<String>, linkage: Linkage, signature: SignatureId) -> Function {
        let symbol = symbol.into();
        Function {
            symbol,
            linkage,
            signature,
            is_address_taken: false,
            diverges: false,
            is_always_inlined: false,
            body: None,
        }
    }
}

#[derive(Debug)]
pub struct Global {
    pub symbol: String,
    pub linkage: Linkage,
    pub layout: Layout,
    pub is_writable: bool,
    /// `None` if another unit defines it.
    pub data: Option<Data>,
}

/// What a global holds when the program starts.
#[derive(Clone, Debug, Default)]
pub struct Data {
    /// Its first bytes, little-endian. The rest are zero, and cost nothing.
    pub bytes: Vec<u8>,
    /// By rising offset. Each takes the place of eight bytes, in or past `bytes`.
    pub relocations: Vec<Relocation>,
}

/// The address of `referent`, plus `addend`, stored at `offset`.
#[derive(Clone, Copy, Debug)]
pub struct Relocation {
    pub offset: u64,
    pub referent: Referent,
    pub addend: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Referent {
    Global(GlobalId),
    /// Its entry with C's convention.
    Function(FunctionId),
}

impl Unit {
    pub fn new(name: impl Into<String>) -> Unit {
        Unit { name: name.into(), ..Unit::default() }
    }

    /// The type of an aggregate. See [`Aggregate::parts`]; too long a list counts as none.
    pub fn aggregate(&mut self, layout: Layout, parts: &[Part]) -> Type {
        let parts = if parts.len() <= MAX_PARTS { parts.to_vec() } else { Vec::new() };
        let (index, _) = self.aggregates.insert_full(Aggregate { layout, parts });
        Type::Aggregate(AggregateId::new(index))
    }

    pub fn signature(&mut self, signature: Signature) -> SignatureId {
        SignatureId::new(self.signatures.insert_full(signature).0)
    }

    pub fn signatures(&self) -> impl Iterator<Item = &Signature> {
        self.signatures.iter()
    }

    pub fn layout(&self, ty: Type) -> Layout {
        match ty {
            Type::Scalar(scalar) => scalar.layout(),
            Type::Aggregate(id) => self[id].layout,
        }
    }

    /// Declares a function. A [`Builder`](super::Builder) may then give it a body.
    pub fn add_function(&mut self, function: Function) -> FunctionId {
        self.functions.push(function);
        FunctionId::new(self.functions.len() - 1)
    }

    pub fn add_global(&mut self, global: Global) -> GlobalId {
        self.globals.push(global);
        GlobalId::new(self.globals.len() - 1)
    }

    /// Gives data to a global that was declared first so that its data could refer to it.
    pub fn define_global(&mut self, id: GlobalId, data: Data) {
        self.globals[id.index()].data = Some(data);
    }

    /// A private global of these bytes and then a zero. Equal texts share one. It is writable,
    /// since a language with no read-only pointers cannot promise otherwise.
    pub fn text(&mut self, bytes: &[u8]) -> GlobalId {
        if let Some(&id) = self.texts.get(bytes) {
            return id;
        }
        let id = self.add_global(Global {
            symbol: format!("text.{}", self.texts.len()),
            linkage: Linkage::Private,
            layout: Layout { size: bytes.len() as u64 + 1, align: 1 },
            is_writable: true,
            data: Some(Data { bytes: bytes.to_vec(), relocations: Vec::new() }),
        });
        self.texts.insert(bytes.into(), id);
        id
    }

    pub fn add_file(&mut self, file: SourceFile) -> SourceId {
        self.files.push(file);
        SourceId::new(self.files.len() - 1)
    }

    /// For a type that mentions itself, add [`DebugType::Opaque`] and then
    /// [`define_debug_type`](Unit::define_debug_type).
    pub fn add_debug_type(&mut self, ty: DebugType) -> DebugTypeId {
        self.debug_types.push(ty);
        DebugTypeId::new(self.debug_types.len() - 1)
    }

    pub fn define_debug_type(&mut self, id: DebugTypeId, ty: DebugType) {
        self.debug_types[id.index()] = ty;
    }
}
