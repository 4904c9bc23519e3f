//! Which file of a crate imports which. A re-export is no import: it is followed to the definition.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use syn::visit::{self, Visit};
use syn::{Item, UseTree, Visibility};

type Names = Vec<String>;
pub type Graph = BTreeMap<String, BTreeSet<String>>;

#[derive(Default)]
struct File {
    re_exports: BTreeMap<String, Names>,
    paths: Vec<Names>,
}

fn flatten(tree: &UseTree, mut path: Names, found: &mut Vec<(String, Names)>) {
    let (name, alias) = match tree {
        UseTree::Path(step) => {
            path.push(step.ident.to_string());
            return flatten(&step.tree, path, found);
        }
        UseTree::Group(group) => {
            return group.items.iter().for_each(|tree| flatten(tree, path.clone(), found));
        }
        UseTree::Glob(_) => return found.push((String::new(), path)),
        UseTree::Name(it) => (&it.ident, &it.ident),
        UseTree::Rename(it) => (&it.ident, &it.rename),
    };
    path.push(name.to_string());
    found.push((alias.to_string(), path));
}

impl Visit<'_> for File {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Use(import) => {
                let mut found = Vec::new();
                flatten(&import.tree, Vec::new(), &mut found);
                match import.vis {
                    Visibility::Inherited => self.paths.extend(found.into_iter().map(|it| it.1)),
                    _ => self.re_exports.extend(found),
                }
            }
            // The only inline modules are tests.
            Item::Mod(_) => {}
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.paths.push(path.segments.iter().map(|it| it.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }
}

pub fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    let all = entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|ending| ending == "rs")).collect()
}

/// The module that defines what `path` names, seen from `module`.
fn resolve(files: &BTreeMap<Names, File>, mut module: Names, path: &[String]) -> Names {
    for name in path {
        let child = [&module[..], std::slice::from_ref(name)].concat();
        match name.as_str() {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" => {}
            _ if files.contains_key(&child) => module = child,
            _ => {
                let source = files.get(&module).and_then(|file| file.re_exports.get(name));
                return match source {
                    // Another crate's item belongs to no file here.
                    Some(path) if path[0].starts_with("lcdlab") => vec![path[0].clone()],
                    Some(path) => resolve(files, module, path),
                    None => module,
                };
            }
        }
    }
    module
}

/// Files are named as modules: `state/view`, and the empty string for the crate's root.
pub fn graph(src: &Path) -> Graph {
    let read = |path: PathBuf| {
        let mut file = File::default();
        file.visit_file(&syn::parse_file(&std::fs::read_to_string(&path).unwrap()).unwrap());
        let stem = path.strip_prefix(src).unwrap().with_extension("");
        let names = stem.iter().map(|name| name.to_string_lossy().into_owned());
        (names.filter(|name| !["lib", "main", "mod"].contains(&name.as_str())).collect(), file)
    };
    let files: BTreeMap<Names, File> = sources(src).into_iter().map(read).collect();
    let imports = |(module, file): (&Names, &File)| {
        let others = file.paths.iter().map(|path| resolve(&files, module.clone(), path));
        (module.join("/"), others.filter(|other| other != module).map(|it| it.join("/")).collect())
    };
    files.iter().map(imports).collect()
}

/// The same, between the crate's top-level files and folders.
pub fn between_folders(files: &Graph) -> Graph {
    let top = |name: &String| name.split('/').next().unwrap().to_owned();
    let mut folders = Graph::new();
    for (file, imports) in files {
        let others = imports.iter().map(top).filter(|other| *other != top(file));
        folders.entry(top(file)).or_default().extend(others);
    }
    folders
}

/// The part of `graph` that lies on a circle, or between two.
pub fn circles(mut graph: Graph) -> Graph {
    loop {
        let before = graph.clone();
        for imports in graph.values_mut() {
            imports.retain(|other| before.contains_key(other));
        }
        graph.retain(|name, to| !to.is_empty() && before.values().any(|from| from.contains(name)));
        if graph == before {
            return graph;
        }
    }
}
