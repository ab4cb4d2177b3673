//! Gives each function whose address is taken an entry with C's convention.

use super::{
    Argument, Builder, Callee, Convention, Function, FunctionId, Place, Signature, Type, Unit,
};

/// Returns, by function, the function whose address stands for it. One that takes and returns
/// only scalars is its own entry.
pub fn add_c_entries(unit: &mut Unit) -> Vec<FunctionId> {
    let functions = (0..unit.functions.len()).map(FunctionId::new);
    functions.map(|id| if needs_entry(unit, id) { add_entry(unit, id) } else { id }).collect()
}

fn needs_entry(unit: &Unit, id: FunctionId) -> bool {
    let signature = &unit[unit[id].signature];
    let mut types = signature.parameters.iter().chain(&signature.result);
    unit[id].is_address_taken
        && signature.convention == Convention::Native
        && types.any(|ty| matches!(ty, Type::Aggregate(_)))
}

fn add_entry(unit: &mut Unit, id: FunctionId) -> FunctionId {
    let signature = Signature { convention: Convention::C, ..unit[unit[id].signature].clone() };
    let signature_id = unit.signature(signature.clone());
    let symbol = format!("{}$entry", unit[id].symbol);
    let entry = unit.add_function(Function::new(symbol, unit[id].linkage, signature_id));
    if unit[id].body.is_none() {
        return entry;
    }
    let mut builder = Builder::new(unit, entry, None);
    let forward = |(index, ty)| {
        let place = Place::local(builder.parameter(index));
        match ty {
            Type::Scalar(scalar) => Argument::Scalar(builder.load(scalar, place)),
            Type::Aggregate(_) => Argument::Owned(place),
        }
    };
    let arguments: Vec<_> = signature.parameters.into_iter().enumerate().map(forward).collect();
    let destination =
        matches!(signature.result, Some(Type::Aggregate(_))).then(|| builder.result());
    let value = builder.call(Callee::Direct(id), &arguments, destination);
    builder.ret(value);
    builder.finish();
    entry
}
