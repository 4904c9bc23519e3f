//! Which files a text asks for. It goes by lines, so it does not see an import that is computed.

use super::source_file::SourceFile;

/// What a program that runs may import without bringing the file.
const BUILT_IN: &str = "machine time micropython array binascii builtins cmath collections errno \
    gc hashlib heapq io json math os random re struct sys";

/// The Python modules that `text` imports, without their packages' insides.
fn modules(text: &str) -> impl Iterator<Item = &str> {
    let lists = text.lines().filter_map(|line| {
        let line = line.split('#').next()?.trim();
        line.strip_prefix("import ").or_else(|| line.strip_prefix("from ")?.split(" import").next())
    });
    let names = lists.flat_map(|list| list.split(','));
    names.filter_map(|name| name.trim().split([' ', '.', ';']).next())
}

/// The files that `text` includes, without their folders.
fn includes(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter_map(|line| {
        let rest = line.trim_start().strip_prefix('#')?.trim_start().strip_prefix("include")?;
        rest.split(['"', '<', '>']).nth(1)?.rsplit('/').next()
    })
}

/// The module or package by which Python imports the file with this name.
fn module_of(name: &str) -> Option<&str> {
    name.strip_suffix(".py")?.split('/').next()
}

impl SourceFile {
    /// Whether it imports or includes the file with this name.
    pub fn asks_for(&self, name: &str) -> bool {
        match module_of(name) {
            Some(own) => modules(&self.text).any(|module| module == own),
            None => includes(&self.text).any(|included| Some(included) == name.rsplit('/').next()),
        }
    }
}

/// Whether these Python files are for a board, and have all that they need.
pub fn can_run(files: &[SourceFile]) -> bool {
    let imported = || files.iter().flat_map(|file| modules(&file.text));
    let is_built_in = |module: &str| {
        BUILT_IN.split(' ').any(|name| name == module || Some(name) == module.strip_prefix('u'))
    };
    let is_given = |module: &str| files.iter().any(|file| module_of(&file.name) == Some(module));
    imported().any(|module| module == "machine")
        && imported().all(|module| is_built_in(module) || is_given(module))
}
