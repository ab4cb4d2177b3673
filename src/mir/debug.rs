//! What a debugger and a panic need to know of the source: files, scopes, variables and types.

use super::{LocalId, Scalar};
use crate::layout::Layout;
use crate::source::{LineColumn, define_id};

define_id!(SourceId);
define_id!(DebugTypeId);
define_id!(ScopeId);

impl ScopeId {
    /// The scope of the parameters, in which a body starts.
    pub const FUNCTION: ScopeId = ScopeId::new(0);
}

#[derive(Clone, Debug)]
pub struct SourceFile {
    /// As a panic shows it: absolute, or from the folder in which the compiler runs.
    pub path: String,
    /// It is not the user's, so coverage leaves it out.
    pub is_library: bool,
}

/// Where a function is written. All the positions in its body are in this file.
#[derive(Clone, Debug)]
pub struct FunctionSource {
    /// What `break NAME` and a debugger's call stack use.
    pub name: String,
    pub file: SourceId,
    pub position: LineColumn,
    /// Lets a debugger show the returned value. `None` if there is none, or no debug information.
    pub result: Option<DebugTypeId>,
}

/// A lexical block. A variable that shadows another needs a scope inside the other's.
#[derive(Clone, Copy, Debug)]
pub struct Scope {
    pub parent: ScopeId,
    pub position: LineColumn,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub ty: DebugTypeId,
    /// It is a parameter if this local is one.
    pub local: LocalId,
    pub scope: ScopeId,
    pub position: LineColumn,
}

/// How a debugger shows some bytes. Each `name` is the type as the source spells it.
#[derive(Clone, Debug)]
pub enum DebugType {
    /// Nothing to show: no bytes, or a function's code.
    Opaque,
    /// An integer or a boolean.
    Scalar {
        name: String,
        scalar: Scalar,
    },
    /// A Unicode scalar value in 32 bits.
    Character {
        name: String,
    },
    Pointer {
        name: String,
        pointee: DebugTypeId,
    },
    Array {
        element: DebugTypeId,
        length: u64,
    },
    /// A pointer to elements, then their number in 64 bits.
    Slice {
        name: String,
        element: DebugTypeId,
    },
    /// A pointer to UTF-8, then its length in 64 bits.
    Text,
    Record {
        name: String,
        layout: Layout,
        fields: Vec<DebugField>,
    },
    /// A tag at offset 0 says which variant the rest holds, if there is a rest.
    Variants {
        name: String,
        layout: Layout,
        tag: Scalar,
        variants: Vec<DebugVariant>,
    },
}

#[derive(Clone, Debug)]
pub struct DebugField {
    /// Empty for a field that is known by its position.
    pub name: String,
    pub ty: DebugTypeId,
    /// From the start of the whole record or tagged value.
    pub offset: u64,
}

#[derive(Clone, Debug)]
pub struct DebugVariant {
    pub name: String,
    /// `None` stands for every tag that no other variant has: a pointer that is not null, say.
    pub tag: Option<i64>,
    pub fields: Vec<DebugField>,
}
