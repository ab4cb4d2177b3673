//! The function that the runtime starts: it calls `main`, or hands the test runner its table.

use super::constants::Image;
use super::declarations::{Declarations, add_read_only_data};
use super::representation::LENGTH_OFFSET;
use crate::layout::Layout;
use crate::mir::{
    Argument, Builder, Callee, Convention, ENTRY_SYMBOL, Function, FunctionId, Linkage, Place,
    RUN_TESTS_SYMBOL, Referent, Scalar, Signature, Unit, Value,
};
use crate::sema::program::{Entry, InstanceId, Test};

/// A row of the test table: name, file, line and function, as `mir` describes it.
const TEST_ROW: Layout = Layout { size: 48, align: 8 };

pub fn define(declarations: &mut Declarations, unit: &mut Unit) {
    let entry = declare(unit, ENTRY_SYMBOL, Linkage::Exported, 2);
    let mut code = Builder::new(unit, entry, None);
    let status = match &declarations.lowering.program.entry {
        &Entry::Main(main) => call_main(declarations, &mut code, main),
        Entry::Tests(tests) => run_tests(declarations, &mut code, tests),
    };
    let status = status.unwrap_or_else(|| code.constant(Scalar::I32, 0));
    code.ret(Some(status));
    code.finish();
}

/// A C function that takes some lists, each as a pointer and a count, and gives an exit status.
fn declare(unit: &mut Unit, symbol: &str, linkage: Linkage, lists: usize) -> FunctionId {
    let signature = unit.signature(Signature {
        convention: Convention::C,
        parameters: [Scalar::Pointer.into(), Scalar::U64.into()].repeat(lists),
        result: Some(Scalar::I32.into()),
        is_variadic: false,
    });
    unit.add_function(Function::new(symbol, linkage, signature))
}

fn call_main(declarations: &mut Declarations, code: &mut Builder, id: InstanceId) -> Option<Value> {
    let program = declarations.lowering.program;
    let mut arguments = Vec::new();
    for (index, &ty) in program.types[program[id].parameters].iter().enumerate() {
        let ty = declarations.ty(code.unit, ty);
        let slice = code.temporary(ty);
        let [strings, count] = [0, 1].map(|half| Place::local(code.parameter(index * 2 + half)));
        code.copy(slice, strings, Scalar::Pointer.into());
        code.copy(slice.field(LENGTH_OFFSET), count, Scalar::U64.into());
        arguments.push(Argument::Owned(slice));
    }
    let main = declarations.function(code.unit, id);
    code.call(Callee::Direct(main), &arguments, None)
}

fn run_tests(declarations: &mut Declarations, code: &mut Builder, tests: &[Test]) -> Option<Value> {
    let lowering = declarations.lowering;
    let mut table = Image::default();
    for (test, row) in tests.iter().zip((0..).step_by(TEST_ROW.size as usize)) {
        let span = lowering.program[test.instance].span;
        let function = declarations.function(code.unit, test.instance);
        table.text(row, code.unit, &test.name);
        table.text(row + 16, code.unit, &lowering.sources[span.file].location.display);
        table.integer(row + 32, 8, lowering.position(span).line.into());
        table.address(row + 40, Referent::Function(function), 0);
    }
    let layout = Layout::array(TEST_ROW, tests.len() as u64).expect("the tests fit in memory");
    let table = add_read_only_data(code.unit, layout, table.0);
    let arguments =
        [code.address(Place::global(table)), code.constant(Scalar::U64, tests.len() as u64)];
    let runner = declare(code.unit, RUN_TESTS_SYMBOL, Linkage::Foreign, 1);
    code.call(Callee::Direct(runner), &arguments.map(Argument::Scalar), None)
}
