//! Turns a checked program into MIR: loops, matches, defers, run-time checks, static data and the
//! entry point. It looks up no name, and cannot fail.
//!
//! A [`Lowering`] divides the program into units. Each is then built alone, on any thread.

mod constants;
mod debug_types;
mod declarations;
mod entry;
mod function;
mod representation;
mod symbols;
mod type_info;

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::diagnostics::working_on;
use crate::mir::Unit;
use crate::sema::program::{Code, Entry, Instance, InstanceId, Program};
use crate::source::{LineColumn, Names, Sources, Span};
use declarations::Declarations;
use symbols::Symbols;

/// The most nodes of checked code in a debug unit: about 1,700 lines. Smaller units repeat more
/// declarations, and larger ones hold more memory and leave a core idle at the end.
const UNIT_WEIGHT: usize = 16_000;
/// Below this weight a second unit costs more to start than it saves.
const SPLIT_WEIGHT: usize = 1_500;
/// What a function costs to emit besides its nodes.
const FUNCTION_WEIGHT: usize = 12;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Overflow, and a shift by too much, panic. Otherwise the result or the count wraps.
    pub checks_overflow: bool,
    /// Even a large program is one unit.
    pub is_whole_program: bool,
    /// Gives a debugger the variables, their scopes and their types.
    pub describes_variables: bool,
}

/// What all of a program's units share. It is only read.
pub struct Lowering<'a> {
    program: &'a Program,
    sources: &'a Sources,
    names: &'a Names,
    options: Options,
    symbols: Symbols,
    tests: FxHashSet<InstanceId>,
    /// Each unit's part of the reached instances. The first also has the entry and static data.
    units: Vec<Range<usize>>,
}

impl<'a> Lowering<'a> {
    pub fn new(
        program: &'a Program,
        sources: &'a Sources,
        names: &'a Names,
        options: Options,
    ) -> Lowering<'a> {
        let tests = match &program.entry {
            Entry::Main(_) => FxHashSet::default(),
            Entry::Tests(tests) => tests.iter().map(|test| test.instance).collect(),
        };
        let weights: Vec<_> =
            program.reached_instances.iter().map(|&id| weight(&program[id])).collect();
        let units = partition(&weights, options.is_whole_program);
        let symbols = Symbols::new(program, sources);
        Lowering { program, sources, names, options, symbols, tests, units }
    }

    /// At least one. It depends on the program alone, not on the machine.
    pub fn unit_count(&self) -> usize {
        self.units.len()
    }

    /// Builds one unit, by an index below [`Lowering::unit_count`].
    pub fn unit(&self, index: usize) -> Unit {
        let instances = &self.program.reached_instances[self.units[index].clone()];
        let mut files = instances.iter().map(|&id| &self.sources[self.program[id].span.file]);
        let first_own = files.clone().find(|file| !file.location.in_library);
        let named_after = first_own.or_else(|| files.next());
        let mut unit = Unit::new(named_after.map_or("tests", |file| &file.location.display));
        let mut declarations = Declarations::new(self);
        for &id in instances {
            let name = || self.names.text(self.program[id].name).to_owned();
            working_on(name, || function::define(&mut declarations, &mut unit, id));
        }
        if index == 0 {
            entry::define(&mut declarations, &mut unit);
            constants::define(&mut declarations, &mut unit);
            type_info::define(&mut declarations, &mut unit);
        }
        unit
    }

    /// A comment line for each function that the entry reaches, with its kind and place. MIR alone
    /// does not show the intrinsics, which are expanded, or where a foreign function is declared.
    pub fn describe_reached(&self) -> String {
        let describe = |&id: &InstanceId| {
            let instance = &self.program[id];
            let kind = match instance.code {
                Code::Foreign { .. } => "foreign",
                Code::Intrinsic(_) => "intrinsic",
                Code::Body(_) | Code::Absent => "fn",
            };
            let name = self.names.text(instance.name);
            let file = &self.sources[instance.span.file].location.display;
            let LineColumn { line, column } = self.position(instance.span);
            format!("// reached {kind} {name} at {file}:{line}:{column}\n")
        };
        self.program.reached_instances.iter().map(describe).collect()
    }

    fn position(&self, span: Span) -> LineColumn {
        self.sources[span.file].line_column(span.start)
    }
}

fn weight(instance: &Instance) -> usize {
    match &instance.code {
        Code::Body(body) => FUNCTION_WEIGHT + body.nodes.len(),
        Code::Foreign { .. } | Code::Intrinsic(_) | Code::Absent => 0,
    }
}

/// Divides a list of weights into runs of about equal weight. Neighbours stay together, as they
/// tend to share types and callees.
fn partition(weights: &[usize], is_whole_program: bool) -> Vec<Range<usize>> {
    let total: usize = weights.iter().sum();
    let count = if is_whole_program || total < SPLIT_WEIGHT {
        1
    } else {
        total.div_ceil(UNIT_WEIGHT).next_multiple_of(2)
    };
    let mut runs = Vec::new();
    let (mut start, mut taken) = (0, 0);
    for (index, weight) in weights.iter().enumerate() {
        taken += weight;
        if taken < total && taken * count >= total * (runs.len() + 1) {
            runs.push(start..index + 1);
            start = index + 1;
        }
    }
    runs.push(start..weights.len());
    runs
}

/// Runs `work` with room for a few more calls. The trees that lowering walks can have any depth.
fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, work)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_program_is_divided_evenly() {
        let runs = partition(&[UNIT_WEIGHT / 10; 40], false);
        assert_eq!(runs, [0..10, 10..20, 20..30, 30..40]);
    }

    #[test]
    fn a_whole_program_a_small_one_and_one_huge_function_are_each_one_unit() {
        assert_eq!(partition(&[UNIT_WEIGHT; 3], true).len(), 1);
        assert_eq!(partition(&[10; 3], false).len(), 1);
        assert_eq!(partition(&[UNIT_WEIGHT * 9, 0], false).len(), 1);
        assert_eq!(partition(&[], false).len(), 1);
    }
}
