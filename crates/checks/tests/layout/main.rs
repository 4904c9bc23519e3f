//! The rules of `docs/architecture.md` that a program can check.

mod imports;

use imports::{Graph, between_folders, circles, graph, sources};
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().into()
}

/// The `src` folder of every crate.
fn crates() -> Vec<PathBuf> {
    let folders = root().join("crates").read_dir().unwrap().map(|entry| entry.unwrap().path());
    folders.chain([root().join("web")]).map(|it| it.join("src")).filter(|it| it.is_dir()).collect()
}

/// The places in every crate's source where `is_wrong` holds of a line.
fn lines_where(is_wrong: impl Fn(&str) -> bool) -> Vec<String> {
    let mut found = Vec::new();
    for file in crates().iter().flat_map(|src| sources(src)) {
        let text = std::fs::read_to_string(&file).unwrap();
        let wrong = (1..).zip(text.lines()).filter(|(_, line)| is_wrong(line));
        found.extend(wrong.map(|(number, _)| format!("{}:{number}", file.display())));
    }
    found
}

#[test]
fn a_circle_is_found() {
    let edges = [("a", "b"), ("b", "c"), ("c", "b")];
    let graph: Graph = edges.map(|(from, to)| (from.into(), [to.into()].into())).into();
    assert!(circles(graph).keys().eq(["b", "c"]));
    assert!(imports::graph(&root().join("crates/core/src"))["lcd"].contains("setup"));
}

#[test]
fn imports_run_one_way() {
    let mut found = Vec::new();
    for src in crates() {
        let files = graph(&src);
        let both = [circles(between_folders(&files)), circles(files)];
        found.extend(both.iter().filter(|it| !it.is_empty()).map(|it| format!("{src:?}: {it:?}")));
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn no_feature_of_the_page_imports_another() {
    const SHARED: [&str; 3] = ["state", "widgets", "browser"];
    for (folder, imports) in between_folders(&graph(&root().join("web/src"))) {
        let features: Vec<_> = imports.iter().filter(|it| !SHARED.contains(&it.as_str())).collect();
        assert!(["", "app"].contains(&&*folder) || features.is_empty(), "{folder}: {features:?}");
    }
}

#[test]
fn nothing_is_hidden_from_the_docs() {
    assert_eq!(lines_where(|line| line.contains("doc(hidden)")), [""; 0]);
}

#[test]
fn no_line_is_past_140_columns() {
    assert_eq!(lines_where(|line| line.chars().count() > 140), [""; 0]);
}

#[test]
fn no_code_searches_a_message() {
    let searches = |line: &str| {
        let texts = [".message", ".help", ".headline()", ".doubt"];
        let mut rests = texts.iter().flat_map(|text| line.split(text).skip(1));
        let ways = [".contains(", ".starts_with(", ".ends_with(", ".find(", ".split", ".strip_"];
        rests.any(|rest| ways.iter().any(|way| rest.starts_with(way)))
    };
    assert!(searches("found.help.contains(\"init\")"));
    assert_eq!(lines_where(searches), [""; 0]);
}

#[test]
fn the_architecture_page_has_a_row_for_each_crate() {
    let page = std::fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    for folder in root().join("crates").read_dir().unwrap() {
        let name = folder.unwrap().file_name().into_string().unwrap();
        assert!(page.contains(&format!("\n| `{name}` |")), "{name}");
    }
}
