//! C, and as much C++ as sketches use, to a [`Program`]. What cannot be read costs one statement.

mod condition;
mod declaration;
mod expression;
mod lexer;
mod macros;
mod parser;
mod preprocessor;
mod statement;
mod types;

use crate::syntax::Program;
use crate::tokens::Tokens;
use parser::CParser;

/// # Errors
/// If its macros expand past the limit.
pub fn parse(text: &str) -> Result<Program, &'static str> {
    let mut program = Program::default();
    let tokens = preprocessor::expand(text, &mut program)?;
    let mut parser = CParser::new(Tokens::new(tokens), program);
    while !parser.tokens.is_done() {
        let statements = parser.statements();
        parser.program.statements.extend(statements);
    }
    Ok(parser.program)
}
