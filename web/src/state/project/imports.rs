//! Which files a text asks for. It goes by lines, so it does not see an import that is computed.

use super::source_file::SourceFile;

/// What a program that runs may import without bringing the file.
const BUILT_IN: &str = include_str!("../../../packages/firmware/python/built-in.txt");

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

/// Whether the file with this name is `module`, or is in a package of that name.
fn is_module(name: &str, module: &str) -> bool {
    name.strip_suffix(".py").is_some_and(|path| path.split('/').any(|part| part == module))
}

impl SourceFile {
    /// Whether it imports or includes the file with this name.
    pub fn asks_for(&self, name: &str) -> bool {
        modules(&self.text).any(|module| is_module(name, module))
            || includes(&self.text).any(|included| Some(included) == name.rsplit('/').next())
    }
}

/// Whether these Python files are for a board, and have all that they need.
pub fn can_run(files: &[SourceFile]) -> bool {
    let imported = || files.iter().flat_map(|file| modules(&file.text));
    let is_built_in = |module: &str| {
        BUILT_IN
            .split_whitespace()
            .any(|name| name == module || Some(name) == module.strip_prefix('u'))
    };
    let is_given = |module: &str| files.iter().any(|file| is_module(&file.name, module));
    imported().any(|module| module == "machine")
        && imported().all(|module| is_built_in(module) || is_given(module))
}
