//! Static HTML pages from `///` comments. It returns their text, and writes no file.

mod html;
mod pages;
mod site;

use crate::sema::Workspace;
use crate::sema::index::Index;
use crate::source::FileId;
use site::Site;

/// Near the top of every file, so that a later run knows what it may replace.
pub const MARK: &str = "Written by flang doc";

#[derive(Debug)]
pub struct Module {
    /// As an import spells it.
    pub name: String,
    pub file: FileId,
}

#[derive(Debug)]
pub struct File {
    /// All are in one folder.
    pub name: String,
    pub text: String,
}

/// The pages of the public items of `modules`. The index must cover their declarations.
/// The first is the front page.
pub fn write(
    title: &str,
    mut modules: Vec<Module>,
    workspace: &Workspace,
    index: &Index,
) -> Vec<File> {
    modules.sort_by(|a, b| a.name.split('.').cmp(b.name.split('.')));
    let site = Site::new(title, &modules, workspace, index);
    let asset = |name: &str, text: &str| File {
        name: name.to_owned(),
        text: format!("/* {MARK} */\n{text}"),
    };
    let mut files = vec![
        site.front_page(),
        asset("style.css", include_str!("style.css")),
        asset("search.js", include_str!("search.js")),
        asset("items.js", &site.search_items()),
    ];
    files.extend(modules.iter().map(|module| site.module_page(module)));
    files.extend(site.other_types_page());
    files
}
