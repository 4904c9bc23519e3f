//! Python to a [`Program`]. What cannot be read costs one line, and the block under it.

mod definition;
mod expression;
mod lexer;
mod parser;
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

/// Reads the first file, and those that it imports, however indirectly.
pub fn parse(sources: &Sources) -> Program {
    let mut program = Program { is_python: true, ..Program::default() };
    let mut order: Vec<usize> = (0..sources.parts.len().min(1)).collect();
    while let Some(&from) = order.get(program.files.len()) {
        let mut parser = PythonParser::new(lexer::lex(Scanner::of_file(sources, from)), program);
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
