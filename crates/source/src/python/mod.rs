//! Python to a [`Program`]. What cannot be read costs one line, and the block under it.

mod definition;
mod expression;
mod lexer;
mod parser;
mod saved_settings;
mod statement;
mod template;

use crate::scanner::Scanner;
use crate::sources::Sources;
use crate::syntax::{File, Program};
use parser::PythonParser;

/// The given file that is the module with this dotted name.
fn find_module(sources: &Sources, module: &str, from: usize) -> Option<usize> {
    let path = module.replace('.', "/");
    [format!("{path}/__init__.py"), format!("{path}.py")].iter().find_map(|path| {
        let file = sources.find(path, from).filter(|&file| file != from)?;
        let folder = sources.parts[file].name.strip_suffix(path)?;
        (folder.is_empty() || folder.ends_with('/')).then_some(file)
    })
}

/// The first file; and on a board, `boot.py` before `main.py`.
fn entries(sources: &Sources) -> Vec<usize> {
    let pair: Vec<usize> =
        ["boot.py", "main.py"].iter().filter_map(|name| sources.find(name, 0)).collect();
    if pair.len() == 2 && pair.contains(&0) {
        pair
    } else {
        (0..sources.parts.len().min(1)).collect()
    }
}

/// Reads the entries, and the files that they import, however indirectly.
pub fn parse(sources: &Sources) -> Program {
    let mut order = entries(sources);
    let mut program = Program { is_python: true, entries: order.len(), ..Program::default() };
    while let Some(&from) = order.get(program.files.len()) {
        let mut parser = PythonParser::new(lexer::lex(Scanner::of_file(sources, from)), program);
        parser.package = sources.parts[from]
            .name
            .rsplit_once('/')
            .map_or(String::new(), |it| it.0.replace('/', ".") + ".");
        let statements = parser.block(None);
        program = parser.program;
        program.files.push(File { statements });
        for module in parser.imported {
            let Some(file) = find_module(sources, &module, from) else {
                program.imports.extend(module.split('.').map(Into::into));
                continue;
            };
            let known = order.iter().position(|&it| it == file);
            program.modules.entry(module).or_insert(known.unwrap_or(order.len()));
            order.extend(known.is_none().then_some(file));
        }
    }
    program
}
