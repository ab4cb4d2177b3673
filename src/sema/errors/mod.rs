//! The wording of the checker's errors and warnings: one constructor for each.

mod calls;
mod declarations;
mod expressions;
mod names;
mod warnings;

pub use calls::*;
pub use declarations::*;
pub use expressions::*;
pub use names::*;
pub use warnings::*;

/// How many items a message lists before it only counts the rest.
const MAX_LISTED: usize = 8;
const MAX_TYPE_BYTES: usize = 100;

/// A type's name, cut short enough for a message.
pub fn brief(name: &str) -> String {
    match name.get(..MAX_TYPE_BYTES).filter(|_| name.len() > MAX_TYPE_BYTES) {
        Some(start) => format!("{start}..."),
        None => name.to_owned(),
    }
}

/// Such as "1 field" or "3 fields".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Such as "`a`, `b` and `c`".
pub fn listed(items: &[impl AsRef<str>]) -> String {
    let mut words: Vec<String> =
        items.iter().take(MAX_LISTED).map(|it| format!("`{}`", it.as_ref())).collect();
    if items.len() > MAX_LISTED {
        words.push(format!("{} more", items.len() - MAX_LISTED));
    }
    match words.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, before)) => format!("{} and {last}", before.join(", ")),
        None => String::new(),
    }
}
