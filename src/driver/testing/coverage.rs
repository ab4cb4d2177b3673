//! How often each line ran, and that as an lcov trace file.

use std::collections::BTreeMap;

use crate::driver::Checked;
use crate::source::{FileId, Span};
use crate::syntax::tree::{ExprKind, ItemKind};

type Counts = BTreeMap<u32, u64>;

#[derive(Debug, Default)]
pub struct Coverage {
    /// By the file's path as messages show it, and then by line.
    files: BTreeMap<String, Counts>,
}

impl Coverage {
    /// Adds a runner's record, `COUNT LINE FILE`.
    pub(super) fn add(&mut self, record: &str) -> Option<()> {
        let mut fields = record.splitn(3, ' ');
        let (count, line) = (fields.next()?.parse::<u64>().ok()?, fields.next()?.parse().ok()?);
        *self.files.entry(fields.next()?.to_owned()).or_default().entry(line).or_default() += count;
        Some(())
    }

    /// A record for each file of the program, but for those of its dependencies and the library.
    pub fn into_lcov(mut self, checked: &Checked) -> String {
        let mut trace = String::new();
        for (id, file) in checked.workspace.sources.iter() {
            if !checked.input.loader.is_own(&file.location) {
                continue;
            }
            let mut counts = self.files.remove(&file.location.display).unwrap_or_default();
            add_unreached_functions(&mut counts, checked, id);
            if counts.is_empty() {
                continue;
            }
            trace += &format!("TN:\nSF:{}\n", file.location.identity.display());
            trace.extend(counts.iter().map(|(line, count)| format!("DA:{line},{count}\n")));
            let hit = counts.values().filter(|&&count| count > 0).count();
            trace += &format!("LF:{}\nLH:{hit}\nend_of_record\n", counts.len());
        }
        trace
    }
}

/// A function that no test can reach is not compiled, so the runner knows nothing of its lines.
fn add_unreached_functions(counts: &mut Counts, checked: &Checked, file: FileId) {
    let (tree, source) = (checked.workspace.tree(file), &checked.workspace.sources[file]);
    let line = |offset| source.line_column(offset).line;
    let is_unreached =
        |span: &Span| counts.range(line(span.start)..=line(span.end)).next().is_none();
    let bodies = tree.items.iter().filter_map(|item| match &item.kind {
        ItemKind::Function(function) => Some(tree[function.body?].span),
        _ => None,
    });
    let unreached: Vec<Span> = bodies.filter(is_unreached).collect();
    for block in &tree.exprs {
        let ExprKind::Block(statements) = block.kind else { continue };
        let enclosing = unreached.partition_point(|body| body.end < block.span.end);
        if unreached.get(enclosing).is_some_and(|body| body.start <= block.span.start) {
            counts.extend(tree[statements].iter().map(|&it| (line(tree[it].span.start), 0)));
        }
    }
}
