//! The rules of `docs/architecture.md` that a program can check.

mod imports;

use imports::{Graph, between_folders, circles, graph, sources};
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().into()
}

/// The `src` folder of every crate.
fn crates() -> Vec<PathBuf> {
    let members = ["crates", "web"].map(|folder| root().join(folder).read_dir().unwrap());
    let folders = members.into_iter().flatten().map(|entry| entry.unwrap().path());
    folders.chain([root().join("web")]).map(|it| it.join("src")).filter(|it| it.is_dir()).collect()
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
    for file in crates().iter().flat_map(|src| sources(src)) {
        assert!(!std::fs::read_to_string(&file).unwrap().contains("doc(hidden)"), "{file:?}");
    }
}
