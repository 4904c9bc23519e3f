//! C, and as much C++ as sketches use, to a [`Program`]. What cannot be read costs one statement.

mod condition;
mod declaration;
mod expression;
mod headers;
mod lexer;
mod macros;
mod parser;
mod preprocessor;
mod statement;
mod types;

use crate::sources::Sources;
use crate::syntax::{File, Program};
use crate::tokens::Tokens;
use parser::CParser;
use preprocessor::Preprocessor;

fn has_ending(name: &str, endings: &[&str]) -> bool {
    name.rsplit_once('.')
        .is_some_and(|(_, own)| endings.iter().any(|it| it.eq_ignore_ascii_case(own)))
}

/// The files that are compiled together: a sketch's tabs, or any other file alone.
fn units(sources: &Sources) -> Vec<Vec<usize>> {
    let mut units: Vec<Vec<usize>> = Vec::new();
    let mut sketch = None;
    for (file, part) in sources.parts.iter().enumerate() {
        if has_ending(&part.name, &["ino", "pde"]) {
            let unit = *sketch.get_or_insert(units.len());
            units.resize(units.len().max(unit + 1), Vec::new());
            units[unit].push(file);
        } else if !has_ending(&part.name, &["h", "hpp"]) {
            units.push(vec![file]);
        }
    }
    if units.is_empty() {
        units.push((0..sources.parts.len()).collect());
    }
    units
}

/// # Errors
/// If its macros expand past the limit.
pub fn parse(sources: &Sources) -> Result<Program, &'static str> {
    let mut program = Program::default();
    let mut preprocessor = Preprocessor::new(sources);
    for unit in units(sources) {
        // Small compilers have `#include "lcd.c"`.
        if unit.iter().all(|&file| preprocessor.has_read(file)) {
            continue;
        }
        let is_sketch = unit.iter().any(|&it| has_ending(&sources.parts[it].name, &["ino", "pde"]));
        let tokens = preprocessor.expand(&unit, is_sketch, &mut program)?;
        let mut parser = CParser::new(Tokens::new(tokens), program);
        let mut statements = Vec::new();
        while !parser.tokens.is_done() {
            statements.extend(parser.statements());
        }
        program = parser.program;
        program.files.push(File { statements });
    }
    Ok(program)
}
