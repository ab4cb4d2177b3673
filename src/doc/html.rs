//! Text and comments to HTML. Nothing that a source file says becomes a tag or a script.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A file's name as a link to it.
pub fn link_to(file: &str) -> String {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');
    utf8_percent_encode(file, ESCAPED).to_string()
}

/// Markdown, but for raw HTML, entities, images and links that could run code, which stay text.
pub fn comment(markdown: &str) -> String {
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events(markdown));
    html
}

/// The first sentence, without markup.
pub fn summary(markdown: &str) -> String {
    let mut text = String::new();
    for event in events(markdown) {
        match event {
            Event::Text(part) => match part.split_once(". ") {
                Some((last, _)) => return text + last + ".",
                None => text += &part,
            },
            Event::Code(part) => text += &part,
            Event::SoftBreak | Event::HardBreak if !text.ends_with('.') => text.push(' '),
            Event::SoftBreak | Event::HardBreak => break,
            Event::End(TagEnd::Paragraph | TagEnd::Heading(_) | TagEnd::Item) => break,
            _ => {}
        }
    }
    text
}

fn events(markdown: &str) -> impl Iterator<Item = Event<'_>> {
    let mut events = Parser::new_ext(markdown, Options::ENABLE_TABLES).into_offset_iter();
    std::iter::from_fn(move || {
        let (event, place) = events.next()?;
        let written = &markdown[place];
        Some(match event {
            Event::Html(text) | Event::InlineHtml(text) => Event::Text(text),
            Event::Text(_) if written.starts_with('&') => Event::Text(written.into()),
            Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
            Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
            Event::Start(Tag::Link { ref dest_url, .. }) if is_harmless(dest_url) => event,
            Event::Start(Tag::Link { .. } | Tag::Image { .. }) => {
                let mut depth = 1;
                events.find(|(inner, _)| {
                    depth += i32::from(matches!(inner, Event::Start(_)));
                    depth -= i32::from(matches!(inner, Event::End(_)));
                    depth == 0
                });
                Event::Text(written.into())
            }
            // The page's own headings rank above a comment's.
            Event::Start(Tag::Heading { id, classes, attrs, .. }) => {
                Event::Start(Tag::Heading { level: HeadingLevel::H5, id, classes, attrs })
            }
            Event::End(TagEnd::Heading(_)) => Event::End(TagEnd::Heading(HeadingLevel::H5)),
            other => other,
        })
    })
}

fn is_harmless(url: &str) -> bool {
    ["https://", "http://", "mailto:", "#"].iter().any(|start| url.starts_with(start))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn html_in_a_comment_stays_text() {
        for (markdown, html) in [
            ("<script>go()</script>", "<p>&lt;script&gt;go()&lt;/script&gt;</p>\n"),
            ("a <b>c</b> &amp; &#60;", "<p>a &lt;b&gt;c&lt;/b&gt; &amp;amp; &amp;#60;</p>\n"),
            ("[*a*](javascript:go()) b", "<p>[*a*](javascript:go()) b</p>\n"),
            ("![a](https://example.com/a)", "<p>![a](https://example.com/a)</p>\n"),
            ("table[i](x)", "<p>table[i](x)</p>\n"),
            ("[a](https://example.com)", "<p><a href=\"https://example.com\">a</a></p>\n"),
            ("# A\n`<T>`", "<h5>A</h5>\n<p><code>&lt;T&gt;</code></p>\n"),
        ] {
            assert_eq!(comment(markdown), html);
        }
    }

    #[test]
    fn a_summary_is_the_first_sentence() {
        assert_eq!(summary("Frees `a. b` and\nall in it. Then more."), "Frees a. b and all in it.");
        assert_eq!(summary("One.\nTwo."), "One.");
        assert_eq!(summary("No stop\n\nMore."), "No stop");
    }
}
