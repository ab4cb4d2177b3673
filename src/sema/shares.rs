//! Checks a large program on several cores, when only its diagnostics are wanted.
//!
//! Each core resolves all declarations for itself and checks the bodies of its share of the files,
//! so nothing is locked. Which error a generic body gives can depend on who asks for it first, so
//! one checker then redoes the files that led to an error. Whoever asks first in the whole program
//! also does in its own share, so this gives the errors that a build would.

use rustc_hash::FxHashSet;

use super::checker::Checker;
use super::limits::MAX_INSTANCES_OF_A_FUNCTION;
use super::{Goal, Request};
use crate::cores;
use crate::diagnostics::{Code, Diagnostic};
use crate::source::{FileId, Span};

/// With less source than this, a share spends more on declarations than it saves.
const MIN_BYTES: usize = 128 << 10;
/// Each share repeats the declarations, which are about a tenth of the work.
const MAX_SHARES: usize = 8;

pub(super) type Share = FxHashSet<FileId>;

pub(super) enum Outcome {
    /// The shares found no error.
    Warnings(Vec<Diagnostic>),
    /// One checker has to go through the declarations and these files' bodies, or all.
    Unsettled(Option<Share>),
}

/// What one share has found.
struct Findings {
    /// With any error there is a set, which is empty if only declarations are wrong.
    faulty_files: Option<Share>,
    warnings: Vec<Diagnostic>,
    used_functions: FxHashSet<Span>,
    generic_instances: usize,
}

impl Checker<'_> {
    pub fn check_in_shares(&self) -> Outcome {
        self.try_shares().unwrap_or(Outcome::Unsettled(None))
    }

    /// None if the program is not worth dividing, or its shares cannot speak for it.
    fn try_shares(&self) -> Option<Outcome> {
        let Request { goal: Goal::Check, warns_in_library: false, .. } = self.request else {
            return None;
        };
        let shares = self.divide().filter(|_| self.index.is_none())?;
        let (workspace, modules, request) = (self.workspace, &self.modules, self.request);
        let findings = cores::map(shares.len(), |at| {
            Checker::of_share(workspace, modules.clone(), request, shares[at].clone()).findings()
        });
        let findings: Vec<Findings> = findings.into_iter().collect::<Option<_>>()?;
        if findings.iter().map(|it| it.generic_instances).sum::<usize>()
            > MAX_INSTANCES_OF_A_FUNCTION
        {
            return None;
        }
        if findings.iter().any(|it| it.faulty_files.is_some()) {
            let files = findings.into_iter().filter_map(|it| it.faulty_files).flatten();
            return Some(Outcome::Unsettled(Some(files.collect())));
        }
        // A generic body in one share may call a private function in another.
        let is_refuted = |warning: &&Diagnostic| {
            let is_used = |span| findings.iter().any(|it| it.used_functions.contains(&span));
            warning.code == Code::UnusedFunction && warning.span().is_some_and(is_used)
        };
        let warnings = findings.iter().flat_map(|it| &it.warnings).filter(|it| !is_refuted(it));
        Some(Outcome::Warnings(warnings.cloned().collect()))
    }

    /// Gives each file of the program, largest first, to the share that has the least.
    fn divide(&self) -> Option<Vec<Share>> {
        let own = self.modules.loaded.iter().filter(|&&file| !self.modules[file].in_library);
        let mut files: Vec<_> =
            own.map(|&it| (self.workspace.sources[it].text.len(), it)).collect();
        let wanted = (files.iter().map(|it| it.0).sum::<usize>() / MIN_BYTES).min(files.len());
        let count = if wanted > 1 { wanted.min(cores::count()).min(MAX_SHARES) } else { 1 };
        let mut shares = vec![(0, Share::default()); count];
        files.sort();
        for (size, file) in files.into_iter().rev() {
            let (total, share) = shares.iter_mut().min_by_key(|it| it.0)?;
            *total += size;
            share.insert(file);
        }
        (count > 1).then(|| shares.into_iter().map(|it| it.1).collect())
    }

    /// The library is in every share that reaches it.
    pub fn is_in_share(&self, file: FileId) -> bool {
        self.share
            .as_ref()
            .is_none_or(|share| share.contains(&file) || self.modules[file].in_library)
    }

    fn findings(mut self) -> Option<Findings> {
        self.check_program();
        let mut warnings = self.take_diagnostics();
        warnings.retain(|it| it.span().is_some_and(|span| self.is_in_share(span.file)));
        let used = self.declarations.functions.iter().filter(|it| it.is_used && !it.is_pub);
        let generic = self.instances.details.iter().filter(|it| it.request.is_some());
        let faulty = &self.instances.faulty_files;
        // Which file led to a library body, or towards a limit, is not known.
        let is_blame_clear =
            !self.instances.is_halted && faulty.iter().all(|&it| !self.modules[it].in_library);
        is_blame_clear.then(|| Findings {
            faulty_files: (self.error_count() > 0).then(|| faulty.clone()),
            warnings,
            used_functions: used.map(|it| it.name.span).collect(),
            generic_instances: generic.count(),
        })
    }
}
