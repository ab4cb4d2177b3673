//! The requests that read code: hover, definitions, references and symbols.

use lsp_types::{
    DocumentSymbol, DocumentSymbolParams, GotoDefinitionParams, Hover, HoverContents, HoverParams,
    Location, OneOf, ReferenceParams, SymbolKind, WorkspaceSymbol, WorkspaceSymbolParams,
};

use super::markdown;
use crate::ide::{Description, Role, Symbol};
use crate::lsp::places::{Lines, Places};
use crate::lsp::{Answer, Server};

impl Server {
    pub(super) fn hover(&mut self, parameters: HoverParams) -> Answer<Option<Hover>> {
        let cursor = self.cursor(&parameters.text_document_position_params)?;
        let Some((name, meanings)) = self.ide.hover(cursor) else { return Ok(None) };
        let show = |Description { code, comment }| {
            format!("```flang\n{code}\n```\n\n{comment}").trim_end().to_owned()
        };
        let text = meanings.into_iter().map(show).collect::<Vec<_>>().join("\n\n---\n\n");
        let range = Some(self.lines(cursor.file).range(name));
        Ok(Some(Hover { contents: HoverContents::Markup(markdown(text)), range }))
    }

    pub(super) fn definition(&mut self, parameters: GotoDefinitionParams) -> Answer<Vec<Location>> {
        let cursor = self.cursor(&parameters.text_document_position_params)?;
        let definitions = self.ide.definitions(cursor);
        let mut places = Places::new(self);
        definitions.into_iter().map(|name| places.location(name)).collect()
    }

    pub(super) fn references(&mut self, parameters: ReferenceParams) -> Answer<Vec<Location>> {
        let cursor = self.cursor(&parameters.text_document_position)?;
        let mut found = self.ide.references(cursor);
        found.retain(|it| parameters.context.include_declaration || !it.is_declaration());
        let mut places = Places::new(self);
        found.into_iter().map(|it| places.location(it.span)).collect()
    }

    /// The flat form has the same fields as a workspace's symbols.
    pub(super) fn document_symbols(
        &mut self,
        parameters: DocumentSymbolParams,
    ) -> Answer<OneOf<Vec<DocumentSymbol>, Vec<WorkspaceSymbol>>> {
        let file = self.file(&parameters.text_document.uri)?;
        let symbols = self.ide.symbols(file).into_iter();
        if self.client.nests_symbols {
            let lines = self.lines(file);
            return Ok(OneOf::Left(symbols.map(|symbol| nested(symbol, &lines)).collect()));
        }
        let mut places = Places::new(self);
        let flat = symbols.flat_map(Symbol::flatten).map(|symbol| flat(symbol, &mut places));
        flat.collect::<Answer<_>>().map(OneOf::Right)
    }

    pub(super) fn workspace_symbols(
        &mut self,
        parameters: WorkspaceSymbolParams,
    ) -> Answer<Vec<WorkspaceSymbol>> {
        let found = self.ide.find_symbols(&self.folders, &parameters.query);
        let mut places = Places::new(self);
        found.into_iter().map(|symbol| flat(symbol, &mut places)).collect()
    }
}

#[expect(deprecated, reason = "the field must be given, even as none")]
fn nested(symbol: Symbol, lines: &Lines) -> DocumentSymbol {
    let members = symbol.members.into_iter().map(|member| nested(member, lines));
    DocumentSymbol {
        name: symbol.name,
        detail: Some(symbol.detail),
        kind: kind_of(symbol.role),
        tags: None,
        deprecated: None,
        range: lines.range(symbol.span),
        selection_range: lines.range(symbol.name_span),
        children: Some(members.collect()),
    }
}

fn flat(symbol: Symbol, places: &mut Places) -> Answer<WorkspaceSymbol> {
    Ok(WorkspaceSymbol {
        name: symbol.name,
        kind: kind_of(symbol.role),
        tags: None,
        container_name: symbol.owner,
        location: OneOf::Left(places.location(symbol.name_span)?),
        data: None,
    })
}

fn kind_of(role: Role) -> SymbolKind {
    match role {
        Role::Module => SymbolKind::MODULE,
        Role::Struct => SymbolKind::STRUCT,
        Role::Enum => SymbolKind::ENUM,
        Role::TypeParameter => SymbolKind::TYPE_PARAMETER,
        Role::Field => SymbolKind::FIELD,
        Role::Variant => SymbolKind::ENUM_MEMBER,
        Role::Constant => SymbolKind::CONSTANT,
        Role::Function => SymbolKind::FUNCTION,
        Role::Parameter | Role::Variable => SymbolKind::VARIABLE,
    }
}
