//! Test outcomes as JUnit XML, with a suite for each file.

use super::{Fault, Outcome};

pub fn junit_report(outcomes: &[Outcome]) -> String {
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml += &format!("<testsuites {}>\n", totals(outcomes));
    for suite in outcomes.chunk_by(|a, b| a.test.file == b.test.file) {
        xml += &format!(
            "  <testsuite name=\"{}\" {}>\n",
            attribute(&suite[0].test.file),
            totals(suite)
        );
        xml.extend(suite.iter().map(test_case));
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}

fn totals(outcomes: &[Outcome]) -> String {
    let failures = outcomes.iter().filter(|outcome| outcome.fault.is_some()).count();
    let time: std::time::Duration = outcomes.iter().map(|outcome| outcome.time).sum();
    let (tests, time) = (outcomes.len(), time.as_secs_f64());
    format!("tests=\"{tests}\" failures=\"{failures}\" errors=\"0\" time=\"{time:.3}\"")
}

fn test_case(Outcome { test, fault, output, time, .. }: &Outcome) -> String {
    let (name, file, line) = (attribute(&test.name), attribute(&test.file), test.line);
    let output = String::from_utf8_lossy(output);
    let body = match fault {
        Some(fault) => {
            let panic = output.lines().rev().find_map(|line| line.split_once("panic: "));
            let panic = panic.filter(|_| matches!(fault, Fault::Exited(_)));
            let message = panic.map_or(fault.to_string(), |(_, message)| message.to_owned());
            format!("<failure message=\"{}\">{}</failure>", attribute(&message), text(&output))
        }
        None if output.is_empty() => String::new(),
        None => format!("<system-out>{}</system-out>", text(&output)),
    };
    format!(
        "    <testcase name=\"{name}\" classname=\"{file}\" file=\"{file}\" line=\"{line}\" \
         time=\"{:.3}\">{body}</testcase>\n",
        time.as_secs_f64()
    )
}

fn text(raw: &str) -> String {
    let mut escaped = String::with_capacity(raw.len());
    for character in raw.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '\r' => escaped += "&#13;",
            '\t' | '\n' => escaped.push(character),
            // XML 1.0 has no way to write these.
            '\0'..='\x1f' | '\u{FFFE}' | '\u{FFFF}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}

fn attribute(raw: &str) -> String {
    text(raw).replace('"', "&quot;").replace('\n', "&#10;").replace('\t', "&#9;")
}
