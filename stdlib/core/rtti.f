// Types as values: names, sizes and fields.

/// What sort of type it is. Integers, `bool`, references and functions are `Primitive`; tuples,
/// slices and `String` are `Struct`; optionals are `Enum`.
pub enum TypeKind {
    Primitive = 0
    Array = 1
    Struct = 2
    Enum = 3
}

/// The value of a type's name in an expression. It holds no data, and reads as a `TypeInfo`.
pub struct Type(T) {}

/// A type's description. All that it points to lives as long as the program.
pub struct TypeInfo {
    name: String
    size: usize
    align: usize
    kind: TypeKind
    type_params: String[]
    type_args: (&TypeInfo)[]
    fields: FieldInfo[]
}

/// One field of a struct, with its offset in bytes.
pub struct FieldInfo {
    name: String
    offset: usize
    type: &TypeInfo
}

/// The description of `T`.
pub #intrinsic fn type_of(t: Type($T)) TypeInfo

/// The size of `T` in bytes, padding included.
pub #intrinsic fn size_of(t: Type($T)) usize

/// The alignment of `T` in bytes.
pub #intrinsic fn align_of(t: Type($T)) usize
