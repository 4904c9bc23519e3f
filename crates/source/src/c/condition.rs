//! The condition of an `#if`.

use super::macros::Macros;
use super::parser::CParser;
use crate::operators;
use crate::syntax::{Expression, Form, Program};
use crate::tokens::{Lexeme, Token, Tokens};
use crate::value::{Name, Value};

/// Whether `line` holds. Each name that is no macro counts as 0, and is added to `unknown`.
pub fn holds(line: &[Token], macros: &mut Macros, unknown: &mut Vec<Name>) -> bool {
    let mut tokens = Vec::new();
    let mut rest = line;
    while let [token, after @ ..] = rest {
        let asked = match (token.word(), after) {
            ("defined", [open, name, _, after @ ..]) if open.word() == "(" => Some((name, after)),
            ("defined", [name, after @ ..]) => Some((name, after)),
            _ => None,
        };
        rest = asked.map_or(after, |(_, after)| after);
        tokens.push(asked.map_or(token.clone(), |(name, _)| {
            let defined = macros.has(name.word());
            unknown.extend(name.name().filter(|_| !defined).cloned());
            Token { lexeme: Lexeme::Number(Value::truth_of(defined)), ..name.clone() }
        }));
    }
    let mut expanded = Vec::new();
    macros.expand(&tokens, &mut expanded);
    let expression = CParser::new(Tokens::new(expanded), Program::default()).expression();
    expression.and_then(|it| value(&it, unknown).int()).is_some_and(|number| number != 0)
}

fn value(expression: &Expression, unknown: &mut Vec<Name>) -> Value {
    match &expression.form {
        Form::Constant(value) => value.clone(),
        Form::Unary(operator, part) => operators::unary(operator, &value(part, unknown)),
        Form::Binary(operator, parts) => {
            let [left, right] = parts.each_ref().map(|part| value(part, unknown));
            let [first, second] = [&left, &right].map(|it| it.int() != Some(0));
            match *operator {
                "&&" => Value::truth_of(first && second),
                "||" => Value::truth_of(first || second),
                _ => operators::c(operator, &left, &right),
            }
        }
        _ => {
            unknown.extend(expression.name().cloned());
            Value::truth_of(false)
        }
    }
}
