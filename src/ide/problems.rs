//! The errors and warnings of every program that has an open file.

use std::rc::Rc;

use super::Ide;
use crate::diagnostics::{Diagnostic, Label};
use crate::project::Findings;
use crate::sema;
use crate::source::Span;

/// Each diagnostic here has a place.
#[derive(Debug, Default)]
pub struct Problems {
    pub in_sources: Vec<Diagnostic>,
    /// Each project's own, with the text that their spans point into.
    pub in_manifests: Vec<Findings>,
}

impl Ide {
    pub fn problems(&mut self) -> Rc<Problems> {
        let problems = self.problems.take().unwrap_or_else(|| Rc::new(self.find_problems()));
        Rc::clone(self.problems.insert(problems))
    }

    fn find_problems(&mut self) -> Problems {
        let mut problems = Problems::default();
        for mut program in self.programs(None) {
            let loader = self.files.over(&program.loader);
            let mut found =
                sema::analyze(&mut self.workspace, &loader, &program.request).diagnostics;
            found.extend(program.findings.diagnostics.extract_if(.., |it| it.primary.is_none()));
            let Some(member) = self.workspace.file_at(&program.member.identity) else { continue };
            for diagnostic in &mut found {
                let top = Label { span: Span::new(member, 0, 0), message: String::new() };
                diagnostic.primary.get_or_insert(top);
            }
            problems.in_sources.extend(found);
            problems.in_manifests.push(program.findings);
        }
        // A file may be a part of several programs.
        problems.in_sources.sort_by_key(|it| (it.span(), it.code));
        problems.in_sources.dedup_by_key(|it| (it.span(), it.code));
        problems
    }
}
