//! What `flang explain` prints: a code's section of the manual's page on errors.

use super::Code;

const PAGE: &str = include_str!("../../docs/errors.md");

impl Code {
    /// The code and its rule and, where source text can cause it, a wrong example and its fix.
    pub fn explanation(self) -> String {
        let section = PAGE.split("\n## ").find(|section| section.starts_with(self.number()));
        let (mut text, mut is_example) = (String::new(), false);
        for line in section.unwrap_or(self.number()).trim_end().lines() {
            if line.starts_with("```") {
                is_example = !is_example;
            } else {
                let indent = if is_example && !line.is_empty() { "    " } else { "" };
                text += &format!("{indent}{line}\n");
            }
        }
        text
    }
}
