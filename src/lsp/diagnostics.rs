//! Publishes diagnostics, and offers their fixes as code actions.

use std::collections::{BTreeMap, BTreeSet};

use lsp_types::notification::PublishDiagnostics;
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams,
    DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString,
    PublishDiagnosticsParams, Uri,
};

use super::places::{Lines, Places};
use super::{Answer, Server};
use crate::diagnostics::{Code, Diagnostic};

#[derive(Default)]
pub struct Published {
    /// What the editor shows now.
    shown: BTreeMap<Uri, Vec<lsp_types::Diagnostic>>,
    /// Documents with a new version, which hear even if nothing has changed.
    owed: BTreeSet<Uri>,
}

impl Published {
    pub fn owe(&mut self, uri: Uri) {
        self.owed.insert(uri);
    }
}

impl Server {
    pub(super) fn publish_diagnostics(&mut self) -> Answer<()> {
        self.ide.notice_disk_changes();
        let problems = self.ide.problems();
        let in_manifests = problems.in_manifests.iter().map(|it| (&it.sources, &it.diagnostics));
        let mut current = Published::default();
        for (sources, diagnostics) in
            in_manifests.chain([(self.ide.sources(), &problems.in_sources)])
        {
            let mut places = Places::within(self, sources);
            for (uri, converted) in diagnostics.iter().filter_map(|it| convert(it, &mut places)) {
                current.shown.entry(uri).or_default().push(converted);
            }
        }
        let Published { shown, mut owed } = std::mem::replace(&mut self.published, current);
        let all = shown.keys().chain(self.published.shown.keys());
        owed.extend(all.filter(|uri| shown.get(uri) != self.published.shown.get(uri)).cloned());
        for uri in owed {
            let diagnostics = self.published.shown.get(&uri).cloned().unwrap_or_default();
            let version = self.documents.get(&uri).map(|document| document.version);
            self.notify::<PublishDiagnostics>(PublishDiagnosticsParams {
                uri,
                diagnostics,
                version,
            });
        }
        Ok(())
    }

    pub(super) fn code_actions(
        &mut self,
        parameters: CodeActionParams,
    ) -> Answer<Vec<CodeActionOrCommand>> {
        let kinds = parameters.context.only.unwrap_or_default();
        if !kinds.is_empty() && !kinds.contains(&CodeActionKind::QUICKFIX) {
            return Ok(Vec::new());
        }
        let file = self.file(&parameters.text_document.uri)?;
        let problems = self.ide.problems();
        let asked = Lines::new(&self.ide.sources()[file].text).span(file, parameters.range);
        let is_asked = |diagnostic: &&Diagnostic| {
            diagnostic
                .span()
                .is_some_and(|it| it.file == file && it.start <= asked.end && asked.start <= it.end)
        };
        let (mut places, mut actions) = (Places::new(self), Vec::new());
        for diagnostic in problems.in_sources.iter().filter(is_asked) {
            for fix in &diagnostic.fixes {
                actions.push(CodeActionOrCommand::CodeAction(CodeAction {
                    title: fix.message.clone(),
                    kind: Some(CodeActionKind::QUICKFIX),
                    diagnostics: convert(diagnostic, &mut places).map(|(_, it)| vec![it]),
                    edit: Some(places.workspace_edit(&fix.edits)?),
                    is_preferred: Some(diagnostic.fixes.len() == 1),
                    ..CodeAction::default()
                }));
            }
        }
        Ok(actions)
    }
}

fn convert(diagnostic: &Diagnostic, places: &mut Places) -> Option<(Uri, lsp_types::Diagnostic)> {
    let primary = diagnostic.primary.as_ref()?;
    let place = places.location(primary.span).ok()?;
    let mut lines = vec![diagnostic.message.clone()];
    lines.extend(Some(primary.message.clone()).filter(|label| !label.is_empty()));
    lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
    let helps = diagnostic.helps.iter().chain(diagnostic.fixes.iter().map(|fix| &fix.message));
    lines.extend(helps.map(|help| format!("help: {help}")));

    let related = diagnostic.secondary.iter().filter_map(|label| {
        let location = places.location(label.span).ok()?;
        Some(DiagnosticRelatedInformation { location, message: label.message.clone() })
    });
    let is_unused = matches!(
        diagnostic.code,
        Code::UnusedVariable
            | Code::UnusedImport
            | Code::UnusedFunction
            | Code::UnreachableStatement
            | Code::UnreachableArm
    );
    let severity = match diagnostic.is_error() {
        true => DiagnosticSeverity::ERROR,
        false => DiagnosticSeverity::WARNING,
    };
    let converted = lsp_types::Diagnostic {
        range: place.range,
        severity: Some(severity),
        code: Some(NumberOrString::String(diagnostic.code.number().to_owned())),
        source: Some("flang".to_owned()),
        message: lines.join("\n"),
        related_information: Some(related.collect::<Vec<_>>()).filter(|all| !all.is_empty()),
        tags: is_unused.then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..lsp_types::Diagnostic::default()
    };
    Some((place.uri, converted))
}
