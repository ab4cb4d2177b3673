//! Interned names, so that comparing two of them is one instruction.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::define_id;

define_id!(
    /// An interned name. Threads number them as they come, so no output may follow their order.
    Symbol
);

/// Gives the names that the compiler looks for fixed symbols.
macro_rules! known_names {
    ($($constant:ident = $text:literal)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($constant),* }

        impl Symbol {
            $(pub const $constant: Symbol = Symbol::new(Position::$constant as usize);)*
        }

        const KNOWN_NAMES: &[&str] = &[$($text),*];
    };
}

known_names! {
    MISSING = "" UNDERSCORE = "_" MAIN = "main"
    I8 = "i8" I16 = "i16" I32 = "i32" I64 = "i64" ISIZE = "isize"
    U8 = "u8" U16 = "u16" U32 = "u32" U64 = "u64" USIZE = "usize"
    CHAR = "char" BOOL = "bool" VOID = "void" NEVER = "never"
    OPTION = "Option" SLICE = "Slice" STRING = "String" RANGE = "Range" TYPE = "Type"
    TYPE_INFO = "TypeInfo" ITEM = "Item" RESULT = "Result" SOME = "Some" NONE = "None"
    PTR = "ptr" LEN = "len" HAS_VALUE = "has_value" VALUE = "value" TEST = "test"
    ITER = "iter" NEXT = "next" HASH = "hash" FORMAT = "format"
    AS_VIEW = "as_view" AS_SLICE = "as_slice"
    VISIT_FIELD = "visit_field" VISIT_VARIANT = "visit_variant"
    OP_ADD = "op_add" OP_SUB = "op_sub" OP_MULTIPLY = "op_multiply" OP_DIVIDE = "op_divide"
    OP_MODULO = "op_modulo" OP_MUL = "op_mul" OP_DIV = "op_div" OP_MOD = "op_mod"
    OP_BAND = "op_band" OP_BOR = "op_bor" OP_BXOR = "op_bxor"
    OP_SHL = "op_shl" OP_SHR = "op_shr" OP_USHR = "op_ushr" OP_NEG = "op_neg" OP_NOT = "op_not"
    OP_EQ = "op_eq" OP_NE = "op_ne" OP_LT = "op_lt" OP_GT = "op_gt" OP_LE = "op_le" OP_GE = "op_ge"
    OP_CMP = "op_cmp" OP_INDEX = "op_index" OP_SET_INDEX = "op_set_index"
    OP_COALESCE = "op_coalesce" OP_ASSIGN = "op_assign" OP_ADD_ASSIGN = "op_add_assign"
}

/// Any thread may add a name, and reading one takes no lock.
#[derive(Debug)]
pub struct Names {
    texts: boxcar::Vec<Arc<str>>,
    symbols: Mutex<FxHashMap<Arc<str>, Symbol>>,
}

impl Default for Names {
    fn default() -> Names {
        let names = Names { texts: boxcar::Vec::new(), symbols: Mutex::default() };
        KNOWN_NAMES.iter().for_each(|name| _ = names.intern(name));
        names
    }
}

impl Names {
    pub fn intern(&self, text: &str) -> Symbol {
        let mut symbols = self.symbols.lock().unwrap_or_else(PoisonError::into_inner);
        symbols.get(text).copied().unwrap_or_else(|| {
            let symbol = Symbol::new(self.texts.push(text.into()));
            symbols.insert(Arc::clone(&self.texts[symbol.index()]), symbol);
            symbol
        })
    }

    pub fn text(&self, name: Symbol) -> &str {
        &self.texts[name.index()]
    }
}

/// Interns the names of one text. Most are repeats, which it answers without the table's lock.
pub struct NameCache<'a> {
    pub names: &'a Names,
    seen: FxHashMap<&'a str, Symbol>,
}

impl<'a> NameCache<'a> {
    pub fn new(names: &'a Names) -> Self {
        NameCache { names, seen: FxHashMap::with_capacity_and_hasher(400, FxBuildHasher) }
    }

    #[inline]
    pub fn intern(&mut self, text: &'a str) -> Symbol {
        self.seen.get(text).copied().unwrap_or_else(|| self.add(text))
    }

    #[cold]
    fn add(&mut self, text: &'a str) -> Symbol {
        *self.seen.entry(text).or_insert(self.names.intern(text))
    }
}
