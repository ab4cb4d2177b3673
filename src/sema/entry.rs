//! Where a program starts, and what can be reached from there.

use super::checker::Checker;
use super::declarations::FunctionId;
use super::program::{Code, ConstantId, Entry, InstanceId, Program, Static, Test, Value};
use super::scope::Meaning;
use super::types::TypeId;
use super::{Goal, errors};
use crate::source::{FileId, Span, Symbol};
use crate::syntax::tree::ItemKind;

impl Checker<'_> {
    pub fn find_entry(&mut self) -> Option<Entry> {
        let root = *self.modules.roots.first()?;
        match self.request.goal {
            Goal::Executable => self.find_main(root).map(Entry::Main),
            Goal::Tests => Some(Entry::Tests(self.find_tests())),
            Goal::Check => {
                // None is needed, but one that a build would refuse is refused here too.
                if !self.mains(root).is_empty() {
                    self.find_main(root);
                }
                None
            }
        }
    }

    fn mains(&self, root: FileId) -> Vec<FunctionId> {
        let entries = self.scopes.declared(root, Symbol::MAIN).iter();
        entries
            .filter_map(|it| if let Meaning::Function(id) = it.meaning { Some(id) } else { None })
            .collect()
    }

    fn find_main(&mut self, root: FileId) -> Option<InstanceId> {
        let mains = self.mains(root);
        let span_of = |id: FunctionId| self.declarations[id].name.span;
        let main = match mains[..] {
            // A syntax error may have swallowed it.
            [] if !self.workspace.syntax_errors(root).is_empty() => return None,
            [] => {
                self.report(errors::no_main(Span::new(root, 0, 0)));
                return None;
            }
            [main] => main,
            [first, second, ..] => {
                self.report(errors::several_mains(span_of(second), span_of(first)));
                return None;
            }
        };
        let span = span_of(main);
        let signature = self.signature(main);
        let strings = self.types.slice(TypeId::STRING);
        let parameters = &self.types[signature.parameters];
        let is_allowed = parameters.len() <= 2
            && parameters.iter().all(|&ty| ty == strings || ty == TypeId::ERROR)
            && [TypeId::I32, TypeId::UNIT, TypeId::ERROR].contains(&signature.result)
            && !self.declarations[main].directives.foreign;
        if !is_allowed {
            self.report(errors::bad_main(span));
            return None;
        }
        Some(self.plain_instance(main))
    }

    fn find_tests(&mut self) -> Vec<Test> {
        let mut tests = Vec::new();
        for root in self.modules.roots.clone() {
            let tree = self.tree(root);
            for item in &tree.items {
                let ItemKind::Test(test) = &item.kind else { continue };
                let instance = self.test_instance(test.name_span, test.body);
                tests.push(Test { name: tree[test.name].to_owned(), instance });
            }
        }
        tests
    }

    pub fn into_program(mut self, entry: Entry) -> Program {
        let (reached_instances, reached_constants) = self.reach(&entry);
        let libraries = self.linked_libraries(&reached_instances);
        let type_info = self.types.nominal(self.core().type_info, &[]);
        let laid_out = self.types.complete(type_info);
        assert!(laid_out.is_ok(), "core's TypeInfo has a layout");
        Program {
            types: self.types,
            instances: self.instances.all,
            constants: self.constants.statics,
            entry,
            reached_instances,
            reached_constants,
            libraries,
            type_info,
        }
    }

    fn reach(&self, entry: &Entry) -> (Vec<InstanceId>, Vec<ConstantId>) {
        let mut instances = Worklist::new(self.instances.all.len());
        let mut constants = Worklist::new(self.constants.statics.len());
        match entry {
            Entry::Main(main) => instances.add(main.index()),
            Entry::Tests(tests) => {
                tests.iter().for_each(|test| instances.add(test.instance.index()))
            }
        }
        let mut values: Vec<&Value> = Vec::new();
        loop {
            if let Some(instance) = instances.waiting.pop() {
                let details = &self.instances.details[instance];
                details.callees.iter().for_each(|callee| instances.add(callee.index()));
                details.constants.iter().for_each(|constant| constants.add(constant.index()));
            } else if let Some(constant) = constants.waiting.pop() {
                values.push(&self.constants.statics[constant].value);
            } else if let Some(value) = values.pop() {
                match value {
                    Value::Aggregate(parts) | Value::Variant(_, parts) => {
                        values.extend(parts.iter())
                    }
                    Value::Repeat(element) => values.push(element),
                    Value::Address(Static::Constant(id), _) => constants.add(id.index()),
                    Value::Address(Static::Function(id), _) => instances.add(id.index()),
                    Value::Address(Static::Text(_), _) | Value::Zero | Value::Integer(_) => {}
                }
            } else {
                return (instances.reached(InstanceId::new), constants.reached(ConstantId::new));
            }
        }
    }

    fn linked_libraries(&self, reached: &[InstanceId]) -> Vec<String> {
        let mut files: Vec<FileId> = (reached.iter().map(|id| &self.instances.all[id.index()]))
            .filter(|instance| matches!(instance.code, Code::Foreign { .. }))
            .map(|instance| instance.span.file)
            .collect();
        files.sort();
        files.dedup();
        let mut libraries = Vec::new();
        for tree in files.into_iter().map(|file| self.workspace.tree(file)) {
            for item in &tree.items {
                if let ItemKind::Link(name) = item.kind {
                    libraries.push(tree[name].to_owned());
                }
            }
        }
        libraries.sort();
        libraries.dedup();
        libraries
    }
}

struct Worklist {
    is_reached: Vec<bool>,
    waiting: Vec<usize>,
}

impl Worklist {
    fn new(count: usize) -> Worklist {
        Worklist { is_reached: vec![false; count], waiting: Vec::new() }
    }

    fn add(&mut self, index: usize) {
        if !std::mem::replace(&mut self.is_reached[index], true) {
            self.waiting.push(index);
        }
    }

    fn reached<T>(&self, id: fn(usize) -> T) -> Vec<T> {
        (0..self.is_reached.len()).filter(|&index| self.is_reached[index]).map(id).collect()
    }
}
