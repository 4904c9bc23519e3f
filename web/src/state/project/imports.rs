//! Whether Python can run on the page's MicroPython, by what it imports.

use lcdlab_script::Language;
use lcdlab_source::SourceFile;
use lcdlab_source::project::imports;

/// What a program that runs may import without bringing the file.
const BUILT_IN: &str = include_str!("../../../packages/firmware/python/built-in.txt");

/// The modules that `files` import, without their packages' insides.
fn modules(files: &[SourceFile]) -> Vec<String> {
    let mut modules = Vec::new();
    for file in files {
        for module in imports(&file.text, Language::Python) {
            modules.extend(module.split('.').next().map(String::from));
        }
    }
    modules
}

/// Whether these Python files are for a board, and not for a computer such as the Raspberry Pi.
pub fn is_for_a_board(files: &[SourceFile]) -> bool {
    modules(files).iter().any(|module| module == "machine")
}

/// Whether they are for a board, and have all that they need.
pub fn can_run(files: &[SourceFile]) -> bool {
    let is_built_in = |module: &str| {
        BUILT_IN
            .split_whitespace()
            .any(|name| name == module || Some(name) == module.strip_prefix('u'))
    };
    let is_given = |module: &str| {
        let mut paths = files.iter().filter_map(|file| file.name.strip_suffix(".py"));
        paths.any(|path| path.split('/').any(|part| part == module))
    };
    is_for_a_board(files) && modules(files).iter().all(|it| is_built_in(it) || is_given(it))
}
