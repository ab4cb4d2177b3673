//! Changes a test runner's code so that the runtime can report leaks and line coverage.

use indexmap::IndexSet;

use super::{
    AtomicOp, Body, Data, Global, GlobalId, Linkage, Operation, Origin, Place, Point, Referent,
    Relocation, Scalar, SourceId, Statement, StatementKind, Terminator, Unit, Value,
};
use crate::layout::Layout;

const HEAP_FUNCTIONS: [&str; 6] =
    ["malloc", "calloc", "realloc", "aligned_alloc", "posix_memalign", "free"];

/// Sends the program's calls to the C heap through the test runner, which counts the bytes in use.
pub fn track_heap(unit: &mut Unit) {
    for function in &mut unit.functions {
        if function.linkage == Linkage::Foreign && HEAP_FUNCTIONS.contains(&&*function.symbol) {
            function.symbol.insert_str(0, "flang_tracked_");
        }
    }
}

/// A counter is three words: the count, the line, and the address of the file's name.
const COUNTER_SIZE: u64 = 24;

/// Counts how often each line of the user's files runs. A line is counted where its code first
/// appears in each function, so that one with several blocks does not count several times.
pub fn count_lines(unit: &mut Unit) {
    let table = GlobalId::new(unit.globals.len());
    let mut counters = Vec::new();
    for body in unit.functions.iter_mut().filter_map(|function| function.body.as_mut()) {
        let file = body.source.as_ref().map(|source| source.file);
        if let Some(file) = file.filter(|file| !unit.files[file.index()].is_library) {
            let first = Place::global(table).field(counters.len() as u64 * COUNTER_SIZE);
            counters.extend(count_body(body, first).into_iter().map(|line| (file, line)));
        }
    }
    unit.add_global(Global {
        symbol: "coverage.counters".to_owned(),
        linkage: Linkage::Private,
        layout: Layout { size: counters.len() as u64 * COUNTER_SIZE, align: 8 },
        is_writable: true,
        data: None,
    });
    let data = describe(unit, &counters);
    unit.define_global(table, data);
    unit.coverage_counters = Some(table);
}

/// Returns the line of each counter, from the one at `first`.
fn count_body(body: &mut Body, first: Place) -> IndexSet<u32> {
    let mut lines = IndexSet::new();
    for id in body.reverse_postorder() {
        let block = &mut body.blocks[id.index()];
        let mut new_value = |scalar, origin| {
            body.values.push((scalar, origin));
            Value::new(body.values.len() - 1)
        };
        let mut count = |point: Point, statements: &mut Vec<Statement>| {
            let counter = first.field(lines.len() as u64 * COUNTER_SIZE);
            if point.position.line == 0 || !lines.insert(point.position.line) {
                return;
            }
            let pointer = new_value(Scalar::Pointer, Origin::Statement);
            let value = new_value(Scalar::U64, Origin::Constant(1));
            let add = Operation::AtomicUpdate { op: AtomicOp::Add, pointer, value };
            let old = new_value(Scalar::U64, Origin::Statement);
            let steps = [(pointer, Operation::Address(counter)), (old, add)];
            let steps = steps.map(|(value, operation)| StatementKind::Define(value, operation));
            statements.extend(steps.map(|kind| Statement { kind, point }));
        };
        for statement in std::mem::take(&mut block.statements) {
            count(statement.point, &mut block.statements);
            block.statements.push(statement);
        }
        if !matches!(block.terminator, Terminator::Unreachable) {
            count(block.point, &mut block.statements);
        }
    }
    lines
}

fn describe(unit: &mut Unit, counters: &[(SourceId, u32)]) -> Data {
    let mut data = Data::default();
    for &(file, line) in counters {
        let path = unit[file].path.clone();
        let referent = Referent::Global(unit.text(path.as_bytes()));
        let offset = data.bytes.len() as u64 + 16;
        data.relocations.push(Relocation { offset, referent, addend: 0 });
        data.bytes.extend([0, u64::from(line), 0].into_iter().flat_map(u64::to_le_bytes));
    }
    data
}
