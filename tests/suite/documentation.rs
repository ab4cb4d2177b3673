//! `flang doc`: what the pages hold, where their links lead, and what it leaves alone.

use std::collections::BTreeMap;

use crate::support::{Run, Scratch};

const MANIFEST: &str = "[project]\nname = \"geo\"\nversion = \"0.1.0\"\nkind = \"lib\"\n";

const SHAPES: &str = "\
// Plane figures.

/// Not <script>alert(1)</script>, but `List<T>` & more.
pub struct Point {
    /// Grows to the right.
    x: i32
}

// An aside.
pub fn norm(point: &Point) i32 {
    return point.x
}

/// A secret.
fn hidden(point: Point) {}
";

const MOVES: &str = "\
import shapes

/// Moves it. By one.
pub fn step(point: Point) Point? {
    return point
}

pub fn step(from: i32) Point {
    return not_written_yet
}
";

fn project() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("flang.toml", MANIFEST);
    scratch.write("src/shapes.f", SHAPES);
    scratch.write("src/more/moves.f", MOVES);
    scratch
}

#[track_caller]
fn assert_has(page: &str, part: &str) {
    assert!(page.contains(part), "no {part:?} in:\n{page}");
}

#[track_caller]
fn assert_links_lead_somewhere(scratch: &Scratch, folder: &str) {
    let names =
        scratch.files().into_iter().filter_map(|it| Some(it.strip_prefix(folder)?.to_owned()));
    let files: BTreeMap<String, String> =
        names.map(|name| (name.clone(), scratch.read(format!("{folder}{name}")))).collect();
    let in_pages =
        files.iter().filter(|(name, _)| name.ends_with(".html")).flat_map(|(_, page)| {
            page.split("href=\"").skip(1).map(|rest| rest.split('"').next().unwrap().to_owned())
        });
    let rows = files["items.js"].lines().filter(|line| line.starts_with('['));
    let in_search = rows.map(|row| {
        serde_json::from_str::<Vec<String>>(row.trim_end_matches(',')).unwrap().remove(3)
    });
    let links: std::collections::BTreeSet<String> = in_pages.chain(in_search).collect();
    for link in links.iter().filter(|link| !link.starts_with("http")) {
        let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
        let page = files.get(file).unwrap_or_else(|| panic!("{link} has no page"));
        assert!(
            anchor.is_empty() || page.matches(&format!(" id=\"{anchor}\"")).count() == 1,
            "{link}"
        );
    }
}

#[test]
fn a_project_gets_linked_signatures_methods_and_a_search() {
    let scratch = project();
    scratch.flang(&["doc"]).run().succeeds().says("build/doc/index.html");
    assert_has(
        &scratch.read("build/doc/index.html"),
        "geo.shapes</a></code></td><td>Plane figures.",
    );
    let point = "<a href=\"geo.shapes.html#Point\">Point</a>";
    let step = "<a class=\"declared\" href=\"geo.more.moves.html#step\">step</a>";
    assert_has(
        &scratch.read("build/doc/geo.more.moves.html"),
        &format!("pub fn {step}(point: {point}) {point}?</pre>"),
    );

    let shapes = scratch.read("build/doc/geo.shapes.html");
    let methods =
        shapes.split("<h3>Methods</h3>").nth(1).unwrap().split("</section>").next().unwrap();
    assert_has(methods, &format!("{step}(point: {point}) {point}?</code></dt><dd>Moves it.</dd>"));
    assert_has(methods, ">norm</a>");
    assert!(!methods.contains("step-2"));
    assert_has(&scratch.read("build/doc/other-types.html"), "step-2");
    assert_has(&shapes, "Grows to the right.");
    assert!(
        !shapes.contains("hidden(") && !shapes.contains("secret") && !shapes.contains("An aside")
    );
    assert_has(
        &scratch.read("build/doc/items.js"),
        r#"["step","geo.more.moves","fn step(point: Point) Point?""#,
    );
    assert_links_lead_somewhere(&scratch, "build/doc/");
}

#[test]
fn a_comment_is_never_taken_as_html() {
    let scratch = project();
    scratch.flang(&["doc", "-o", "site"]).run().succeeds();
    let escaped =
        "Not &lt;script&gt;alert(1)&lt;/script&gt;, but <code>List&lt;T&gt;</code> &amp; more.";
    assert_has(&scratch.read("site/geo.shapes.html"), escaped);
}

#[test]
fn the_library_gets_pages_with_no_project() {
    let scratch = Scratch::new();
    scratch.flang(&["doc", "--std"]).run().succeeds();
    assert_has(&scratch.read("doc/std.list.html"), "href=\"std.allocator.html#Allocator\"");
    assert_has(&scratch.read("doc/core.option.html"), "<h4>In <a href=\"std.option.html\">");
    assert!(!scratch.files().iter().any(|file| file.contains("internal")));
    assert_links_lead_somewhere(&scratch, "doc/");
}

#[test]
fn a_lone_file_is_documented_with_its_imports() {
    let scratch = Scratch::new();
    scratch.write("code/index.f", MOVES);
    scratch.write("code/shapes.f", SHAPES.replace('\n', "\r\n"));
    scratch.flang(&["doc", "code/index.f"]).run().succeeds();
    assert_has(&scratch.read("doc/index.f.html"), "Moves it. By one.");
    assert_has(&scratch.read("doc/shapes.html"), "<p>Grows to the right.</p>");
    assert_links_lead_somewhere(&scratch, "doc/");
}

#[test]
fn only_its_own_pages_are_replaced_or_removed() {
    let scratch = project();
    scratch.write("site/index.html", "mine");
    scratch.flang(&["doc", "-o", "site"]).run().refuses("E0003").says("did not write it");
    assert_eq!(scratch.read("site/index.html"), "mine");

    scratch.write("out/notes.html", "mine");
    scratch.flang(&["doc", "-o", "out"]).run().succeeds();
    std::fs::remove_file(scratch.path("src/more/moves.f")).unwrap();
    scratch.flang(&["doc", "-o", "out"]).run().succeeds();
    assert!(!scratch.path("out/geo.more.moves.html").exists());
    assert_eq!(scratch.read("out/notes.html"), "mine");
}

#[test]
fn a_wrong_declaration_stops_it() {
    let scratch = project();
    scratch.write("src/wrong.f", "pub fn f(it: Absent) {}\n");
    scratch.flang(&["doc"]).run().exits(1).says("Absent");
    assert!(!scratch.path("build/doc").exists());
}
