//! The fields of an f-string.

use super::lexer::lex;
use super::parser::PythonParser;
use crate::format::{Piece, pieces};
use crate::scanner::Scanner;
use crate::syntax::{Expression, Form, Program};
use crate::tokens::Tokens;
use crate::value::{Unit, Value, plain};
use lcdlab_script::Span;

impl PythonParser {
    /// Values and their formats in turn.
    pub fn fields(&self, template: &[Unit], span: Span) -> Option<Vec<Expression>> {
        let text = |units: &[Unit]| Expression::constant(Value::text(units), span);
        let mut parts = Vec::new();
        for piece in pieces(template)? {
            parts.extend(match piece {
                Piece::Plain(units) => [text(units), text(&[])],
                Piece::Field { value, format } => {
                    let mut list = lex(Scanner::new(&plain(value))).all().to_vec();
                    list.iter_mut().for_each(|token| token.span = span);
                    let mut parser = PythonParser::new(Tokens::new(list), Program::default());
                    parser.tokens.depth = self.tokens.depth;
                    parser.tokens.descend()?;
                    let value = parser.expressions().filter(|_| parser.tokens.is_done());
                    let unknown = Expression::constant(Value::Unknown, span);
                    let format = Form::Formatted(parser.fields(format, span)?);
                    [value.unwrap_or(unknown), Expression { span, form: format }]
                }
            });
        }
        Some(parts)
    }
}
