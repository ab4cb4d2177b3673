//! The HTML of each page, and the list that the search reads.

use super::html::{self, escape};
use super::site::{FRONT_PAGE, OTHER_TYPES_PAGE, Receiver, Site};
use super::{File, MARK, Module};
use crate::source::Span;
use crate::syntax::documentation::{heading, members, one_line, opening_comment};
use crate::syntax::tree::{Item, ItemKind};

const SECTIONS: [&str; 4] = ["Brings along", "Types", "Constants", "Functions"];

fn section_of(item: &Item) -> Option<&'static str> {
    match item.kind {
        ItemKind::Import(_) => Some(SECTIONS[0]),
        ItemKind::Struct(_) | ItemKind::Enum(_) => Some(SECTIONS[1]),
        ItemKind::Constant(_) => Some(SECTIONS[2]),
        ItemKind::Function(_) => Some(SECTIONS[3]),
        ItemKind::Link(_) | ItemKind::Test(_) => None,
    }
}

impl Site<'_> {
    pub fn front_page(&self) -> File {
        let rows = self.modules.iter().map(|module| {
            let summary = escape(&html::summary(&self.introduction(module)));
            format!("<tr><td><code>{}</code></td><td>{summary}</td></tr>\n", module_link(module))
        });
        let body = format!("<table class=\"modules\">\n{}</table>\n", rows.collect::<String>());
        self.page(FRONT_PAGE, self.title, &body)
    }

    pub fn module_page(&self, module: &Module) -> File {
        let mut body = html::comment(&self.introduction(module));
        for section in SECTIONS {
            let items = self.public_items(module.file).filter(|it| section_of(it) == Some(section));
            let items: String = items.map(|item| self.item(item)).collect();
            if !items.is_empty() {
                body += &format!("<h2>{section}</h2>\n{items}");
            }
        }
        self.page(&module.page(), &module.name, &body)
    }

    pub fn other_types_page(&self) -> Option<File> {
        let sections = self.other_types().map(|(name, methods)| {
            let id = html::link_to(&name.replace(' ', "-"));
            format!("<h2 id=\"{id}\">{}</h2>\n{}", escape(name), self.method_list(methods))
        });
        let sections: String = sections.collect();
        let body = format!("<p>The methods of types that have no page here.</p>\n{sections}");
        (!sections.is_empty()).then(|| self.page(OTHER_TYPES_PAGE, "Other types", &body))
    }

    fn other_types(&self) -> impl Iterator<Item = (&String, &Vec<&Item>)> {
        self.methods.iter().filter_map(|(receiver, methods)| match receiver {
            Receiver::Other(name) => Some((name, methods)),
            Receiver::Documented(_) => None,
        })
    }

    fn introduction(&self, module: &Module) -> String {
        opening_comment(&self.workspace.sources[module.file].text)
    }

    fn heading(&self, item: &Item) -> Span {
        let file = item.span.file;
        heading(&self.workspace.sources[file].text, self.workspace.tree(file), item)
    }

    fn item(&self, item: &Item) -> String {
        let code = self.linked(self.heading(item));
        let Some(name) = item.name() else { return format!("<div><code>{code}</code></div>\n") };
        let mut html = format!(
            "<section id=\"{}\">\n<pre class=\"declaration\">{code}</pre>\n{}",
            self.targets[&name.span].anchor,
            html::comment(&self.comment(item.span))
        );
        let members = members(self.workspace.tree(item.span.file), item);
        if !members.is_empty() {
            let kind = if matches!(item.kind, ItemKind::Enum(_)) { "Variants" } else { "Fields" };
            let rows = members.into_iter().map(|(member, name)| {
                let (id, code) = (&self.targets[&name].anchor, self.linked(member));
                let comment = html::comment(&self.comment(member));
                format!("<dt id=\"{id}\"><code>{code}</code></dt><dd>{comment}</dd>\n")
            });
            html += &format!("<h3>{kind}</h3>\n<dl>\n{}</dl>\n", rows.collect::<String>());
        }
        if let Some(methods) = self.methods.get(&Receiver::Documented(name.span)) {
            html += &format!("<h3>Methods</h3>\n{}", self.method_list(methods));
        }
        html + "</section>\n"
    }

    /// By module, since a method from another one needs that module's import.
    fn method_list(&self, methods: &[&Item]) -> String {
        let mut html = String::new();
        for module in self.modules {
            let rows = methods.iter().filter(|it| it.span.file == module.file).filter_map(|item| {
                let code =
                    self.linked(Span { start: item.name()?.span.start, ..self.heading(item) });
                let summary = escape(&html::summary(&self.comment(item.span)));
                Some(format!("<dt><code>{}</code></dt><dd>{summary}</dd>\n", one_line(&code)))
            });
            let rows: String = rows.collect();
            if !rows.is_empty() {
                let link = module_link(module);
                html += &format!("<h4>In {link}</h4>\n<dl class=\"methods\">\n{rows}</dl>\n");
            }
        }
        html
    }

    /// A script and not JSON, since a page that is opened as a local file may fetch nothing.
    pub fn search_items(&self) -> String {
        let mut rows = Vec::new();
        for module in self.modules {
            let mut add = |name: &str, code: &str, link: &str, comment: &str| {
                let summary = html::summary(comment);
                rows.push(serde_json::json!([name, module.name, code, link, summary]).to_string());
            };
            let (import, page) = (format!("import {}", module.name), html::link_to(&module.page()));
            add(
                module.name.rsplit('.').next().unwrap_or_default(),
                &import,
                &page,
                &self.introduction(module),
            );
            for item in self.public_items(module.file) {
                let Some(name) = item.name() else { continue };
                let code = one_line(self.text(self.heading(item)).trim_start_matches("pub "));
                let owner = self.text(name.span);
                add(owner, &code, &self.targets[&name.span].link(), &self.comment(item.span));
                for (member, name) in members(self.workspace.tree(module.file), item) {
                    let code = format!("{owner}.{}", one_line(self.text(member)));
                    add(self.text(name), &code, &self.targets[&name].link(), &self.comment(member));
                }
            }
        }
        format!("const ITEMS = [\n{}\n];\n", rows.join(",\n"))
    }

    fn page(&self, file: &str, heading: &str, body: &str) -> File {
        let entry = |page: &str, name: &str| {
            let current = if page == file { " aria-current=\"page\"" } else { "" };
            format!("<a href=\"{}\"{current}>{}</a>\n", html::link_to(page), escape(name))
        };
        let mut links: String = self.modules.iter().map(|it| entry(&it.page(), &it.name)).collect();
        links.extend(self.other_types().next().map(|_| entry(OTHER_TYPES_PAGE, "Other types")));
        let (site, heading) = (escape(self.title), escape(heading));
        let title = if file == FRONT_PAGE { site.clone() } else { format!("{heading} · {site}") };
        let text = format!(
            include_str!("page.html"),
            mark = MARK,
            title = title,
            site = site,
            links = links,
            heading = heading,
            body = body
        );
        File { name: file.to_owned(), text }
    }
}

fn module_link(module: &Module) -> String {
    format!("<a href=\"{}\">{}</a>", html::link_to(&module.page()), escape(&module.name))
}
