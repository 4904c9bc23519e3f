//! Python to a [`Program`]. What cannot be read costs one line, and the block under it.

mod definition;
mod expression;
mod lexer;
mod parser;
mod statement;
mod template;

use crate::syntax::Program;
use parser::PythonParser;

pub fn parse(text: &str) -> Program {
    let mut parser = PythonParser::new(lexer::lex(text));
    parser.program.statements = parser.block(None);
    parser.program
}
