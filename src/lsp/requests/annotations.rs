//! The requests for what is drawn over the text: semantic tokens and inlay hints.

use lsp_types::{
    InlayHint, InlayHintKind, InlayHintParams, Position, SemanticToken, SemanticTokens,
    SemanticTokensParams,
};

use crate::ide::{Class, Highlight, Role};
use crate::lsp::{Answer, Server};

pub const TOKEN_TYPES: [(Class, &str); 14] = [
    (Class::Name(Role::Module), "namespace"),
    (Class::Name(Role::Struct), "struct"),
    (Class::Name(Role::Enum), "enum"),
    (Class::Name(Role::TypeParameter), "typeParameter"),
    (Class::Name(Role::Field), "property"),
    (Class::Name(Role::Variant), "enumMember"),
    (Class::Name(Role::Function), "function"),
    (Class::Name(Role::Parameter), "parameter"),
    (Class::Name(Role::Variable), "variable"),
    (Class::BuiltInType, "type"),
    (Class::Keyword, "keyword"),
    (Class::Comment, "comment"),
    (Class::String, "string"),
    (Class::Number, "number"),
];

pub const TOKEN_MODIFIERS: [&str; 3] = ["declaration", "readonly", "defaultLibrary"];

impl Server {
    pub(super) fn semantic_tokens(
        &mut self,
        parameters: SemanticTokensParams,
    ) -> Answer<SemanticTokens> {
        let file = self.file(&parameters.text_document.uri)?;
        let highlights = self.ide.highlights(file);
        let lines = self.lines(file);
        let mut previous = Position::default();
        let encode = |Highlight { span, class, is_declaration, in_library }| {
            let is_constant = class == Class::Name(Role::Constant);
            let class = if is_constant { Class::Name(Role::Variable) } else { class };
            let token_type = TOKEN_TYPES.iter().position(|&(known, _)| known == class)? as u32;
            let modifiers = (0..).zip([is_declaration, is_constant, in_library]);
            let range = Some(lines.range(span)).filter(|it| it.start.line == it.end.line)?;
            let earlier = std::mem::replace(&mut previous, range.start);
            let column = if earlier.line == range.start.line { earlier.character } else { 0 };
            Some(SemanticToken {
                delta_line: range.start.line - earlier.line,
                delta_start: range.start.character - column,
                length: range.end.character - range.start.character,
                token_type,
                token_modifiers_bitset: modifiers
                    .map(|(bit, is_set)| u32::from(is_set) << bit)
                    .sum(),
            })
        };
        Ok(SemanticTokens {
            result_id: None,
            data: highlights.into_iter().filter_map(encode).collect(),
        })
    }

    pub(super) fn inlay_hints(&mut self, parameters: InlayHintParams) -> Answer<Vec<InlayHint>> {
        let file = self.file(&parameters.text_document.uri)?;
        let inferred = self.ide.inferred_types(self.lines(file).span(file, parameters.range));
        let lines = self.lines(file);
        let hints = inferred.into_iter().map(|(name, ty)| InlayHint {
            position: lines.position(name.end),
            label: format!(": {ty}").into(),
            kind: Some(InlayHintKind::TYPE),
            text_edits: None,
            tooltip: None,
            padding_left: None,
            padding_right: None,
            data: None,
        });
        Ok(hints.collect())
    }
}
