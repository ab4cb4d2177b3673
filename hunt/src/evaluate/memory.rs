//! Values, and storage that notices a dangling reference.

use crate::tree::FunctionId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// An integer, or a bool as 0 or 1.
    Integer(i128),
    /// The fields of a struct, tuple or array.
    Aggregate(Vec<Value>),
    /// A tag and a payload.
    Variant(i128, Vec<Value>),
    Reference(Pointer),
    Slice(View),
    Function(FunctionId),
}

impl Value {
    pub const UNIT: Value = Value::Aggregate(Vec::new());
    pub const NULL: Value = Value::Variant(0, Vec::new());

    pub fn some(self) -> Value {
        Value::Variant(1, vec![self])
    }

    pub fn bool(truth: bool) -> Value {
        Value::Integer(truth.into())
    }

    /// What an optional holds.
    pub fn payload(self) -> Option<Value> {
        match self {
            Value::Variant(_, mut payload) => payload.pop(),
            _ => None,
        }
    }
}

/// A variable's cell, and the fields and elements that lead to a part of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pointer {
    cell: usize,
    steps: Vec<usize>,
}

impl Pointer {
    pub fn part(mut self, index: usize) -> Pointer {
        self.steps.push(index);
        self
    }

    pub fn moved(mut self, elements: isize) -> Option<Pointer> {
        let index = self.steps.pop()?.checked_add_signed(elements)?;
        Some(self.part(index))
    }
}

/// A run of an array's elements.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct View {
    pub array: Pointer,
    pub start: usize,
    pub length: usize,
}

impl View {
    pub fn element(&self, index: usize) -> Pointer {
        self.array.clone().part(self.start + index)
    }
}

/// Cells are never reused, so a pointer to a released one finds nothing.
#[derive(Default)]
pub struct Memory {
    cells: Vec<Option<Value>>,
}

impl Memory {
    pub fn allocate(&mut self, value: Value) -> Pointer {
        self.cells.push(Some(value));
        Pointer { cell: self.cells.len() - 1, steps: Vec::new() }
    }

    pub fn release(&mut self, pointer: &Pointer) {
        self.cells[pointer.cell] = None;
    }

    pub fn find(&mut self, pointer: &Pointer) -> Option<&mut Value> {
        let whole = self.cells[pointer.cell].as_mut()?;
        pointer.steps.iter().try_fold(whole, |value, &step| match value {
            Value::Aggregate(parts) | Value::Variant(_, parts) => parts.get_mut(step),
            _ => None,
        })
    }
}
