//! Interned names, so that comparing two of them is one instruction.

use lasso::{Key, Spur, ThreadedRodeo};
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
    VISIT_FIELD = "visit_field" VISIT_VARIANT = "visit_variant"
    OP_ADD = "op_add" OP_SUB = "op_sub" OP_MULTIPLY = "op_multiply" OP_DIVIDE = "op_divide"
    OP_MODULO = "op_modulo" OP_MUL = "op_mul" OP_DIV = "op_div" OP_MOD = "op_mod"
    OP_BAND = "op_band" OP_BOR = "op_bor" OP_BXOR = "op_bxor"
    OP_SHL = "op_shl" OP_SHR = "op_shr" OP_USHR = "op_ushr" OP_NEG = "op_neg" OP_NOT = "op_not"
    OP_EQ = "op_eq" OP_NE = "op_ne" OP_LT = "op_lt" OP_GT = "op_gt" OP_LE = "op_le" OP_GE = "op_ge"
    OP_CMP = "op_cmp" OP_INDEX = "op_index" OP_SET_INDEX = "op_set_index"
    OP_COALESCE = "op_coalesce" OP_ASSIGN = "op_assign" OP_ADD_ASSIGN = "op_add_assign"
}

#[derive(Debug)]
pub struct Names(ThreadedRodeo<Spur, FxBuildHasher>);

impl Default for Names {
    fn default() -> Names {
        Names(KNOWN_NAMES.iter().collect())
    }
}

impl Names {
    pub fn intern(&self, text: &str) -> Symbol {
        Symbol::new(self.0.get_or_intern(text).into_usize())
    }

    /// The symbol of a name that some file has used.
    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.0.get(text).map(|key| Symbol::new(key.into_usize()))
    }

    pub fn text(&self, name: Symbol) -> &str {
        Spur::try_from_usize(name.index())
            .and_then(|key| self.0.try_resolve(&key))
            .expect("a symbol is read from the table that made it")
    }
}

/// Interns the names of one text. Most are repeats, which it answers without the table's locks.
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
        *self.seen.entry(text).or_insert_with(|| self.names.intern(text))
    }
}
