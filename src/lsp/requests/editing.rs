//! The requests that help to write code: completion, signature help, rename and formatting.

use std::time::Duration;

use line_index::WideEncoding;
use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionParams, DocumentFormattingParams, Documentation,
    ParameterInformation, ParameterLabel, Position, Range, RenameParams, SignatureHelp,
    SignatureHelpParams, SignatureInformation, TextDocumentPositionParams, TextEdit, WorkspaceEdit,
};
use similar::{DiffTag, TextDiff};

use super::markdown;
use crate::ide::{Proposal, Proposed, Role, Signature};
use crate::lsp::places::{Lines, Places};
use crate::lsp::{Answer, Server, failure};

/// After this long, the edits of a formatting are as right but less small.
const DIFF_PATIENCE: Duration = Duration::from_millis(200);

impl Server {
    pub(super) fn completion(
        &mut self,
        parameters: CompletionParams,
    ) -> Answer<Vec<CompletionItem>> {
        let cursor = self.cursor(&parameters.text_document_position)?;
        Ok(self.ide.completions(cursor).into_iter().enumerate().map(completion_item).collect())
    }

    pub(super) fn signature_help(
        &mut self,
        parameters: SignatureHelpParams,
    ) -> Answer<Option<SignatureHelp>> {
        let cursor = self.cursor(&parameters.text_document_position_params)?;
        Ok(self.ide.signatures(cursor).map(|found| SignatureHelp {
            active_signature: Some(found.active as u32),
            active_parameter: Some(found.all[found.active].active_parameter as u32),
            signatures: found.all.into_iter().map(signature_information).collect(),
        }))
    }

    pub(super) fn prepare_rename(&mut self, place: TextDocumentPositionParams) -> Answer<Range> {
        let cursor = self.cursor(&place)?;
        let name = self.ide.renameable(cursor).map_err(failure)?;
        Ok(self.lines(cursor.file).range(name))
    }

    pub(super) fn rename(&mut self, parameters: RenameParams) -> Answer<WorkspaceEdit> {
        let cursor = self.cursor(&parameters.text_document_position)?;
        let edits = self.ide.rename(cursor, &parameters.new_name).map_err(failure)?;
        Places::new(self).workspace_edit(&edits)
    }

    /// Only the lines that change are replaced, so that the cursor and marks elsewhere stay.
    pub(super) fn formatting(
        &mut self,
        parameters: DocumentFormattingParams,
    ) -> Answer<Option<Vec<TextEdit>>> {
        let uri = parameters.text_document.uri;
        let file = self.file(&uri)?;
        let Some(mut new) = self.ide.formatted(file) else { return Ok(None) };
        let old = self.documents.get(&uri).map_or(&self.ide.sources()[file].text, |it| &it.text);
        // How lines end is a setting of the editor's, which edits do not change.
        if old.contains("\r\n") {
            new = new.replace('\n', "\r\n");
        }
        let (old_lines, new_lines) = (Lines::new(old), Lines::new(&new));
        let span_of = |lines: &Lines, numbers: std::ops::Range<usize>| {
            let [start, end] = [numbers.start, numbers.end].map(|it| Position::new(it as u32, 0));
            lines.span(file, Range { start, end })
        };
        let difference = TextDiff::configure().timeout(DIFF_PATIENCE).diff_lines(old, &new);
        let changes = difference.ops().iter().filter(|it| it.tag() != DiffTag::Equal);
        let edits = changes.map(|change| TextEdit {
            range: old_lines.range(span_of(&old_lines, change.old_range())),
            new_text: new[span_of(&new_lines, change.new_range()).range()].to_owned(),
        });
        Ok(Some(edits.collect()))
    }
}

fn documentation(comment: String) -> Option<Documentation> {
    (!comment.is_empty()).then(|| Documentation::MarkupContent(markdown(comment)))
}

fn completion_item((rank, proposal): (usize, Proposal)) -> CompletionItem {
    let kind = match proposal.kind {
        Proposed::Keyword => CompletionItemKind::KEYWORD,
        Proposed::Name(Role::Module) => CompletionItemKind::MODULE,
        Proposed::Name(Role::Struct) => CompletionItemKind::STRUCT,
        Proposed::Name(Role::Enum) => CompletionItemKind::ENUM,
        Proposed::Name(Role::TypeParameter) => CompletionItemKind::TYPE_PARAMETER,
        Proposed::Name(Role::Field) => CompletionItemKind::FIELD,
        Proposed::Name(Role::Variant) => CompletionItemKind::ENUM_MEMBER,
        Proposed::Name(Role::Constant) => CompletionItemKind::CONSTANT,
        Proposed::Name(Role::Function) => CompletionItemKind::FUNCTION,
        Proposed::Name(Role::Parameter | Role::Variable) => CompletionItemKind::VARIABLE,
    };
    CompletionItem {
        label: proposal.name,
        kind: Some(kind),
        detail: Some(proposal.description.code).filter(|code| !code.is_empty()),
        documentation: documentation(proposal.description.comment),
        sort_text: Some(format!("{rank:06}")),
        ..CompletionItem::default()
    }
}

fn signature_information(signature: Signature) -> SignatureInformation {
    let column = |offset: usize| WideEncoding::Utf16.measure(&signature.label[..offset]) as u32;
    let parameters = signature.parameters.iter().map(|part| ParameterInformation {
        label: ParameterLabel::LabelOffsets([column(part.start), column(part.end)]),
        documentation: None,
    });
    SignatureInformation {
        parameters: Some(parameters.collect()),
        active_parameter: Some(signature.active_parameter as u32),
        documentation: documentation(signature.comment),
        label: signature.label,
    }
}
