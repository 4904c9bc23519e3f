//! C's expressions.

use super::parser::CParser;
use super::types::builtin;
use crate::syntax::{Argument, Declaration, Expression, Form, Operator};
use crate::tokens::{Levels, Lexeme, Parser, Token};
use crate::value::{Type, Value, Width};

const LEVELS: Levels = &[
    &["||", "or"],
    &["&&", "and"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const ASSIGNMENTS: &[Operator] =
    &["=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="];

impl CParser {
    pub fn expression(&mut self) -> Option<Expression> {
        self.binary(&[&[","]], Self::assignment)
    }

    pub fn assignment(&mut self) -> Option<Expression> {
        self.nested(|it| {
            let start = it.tokens.at;
            let first = it.binary(LEVELS, Self::unary)?;
            let form = if it.tokens.accept("?") {
                let second = it.expression()?;
                it.tokens.expect(":")?;
                Form::Choice(Box::new([first, second, it.assignment()?]))
            } else if let Some(mark) = it.tokens.one_of(ASSIGNMENTS) {
                let operator = mark.strip_suffix('=').filter(|it| !it.is_empty());
                Form::Assign(operator, Box::new([first, it.assignment()?]))
            } else {
                return Some(first);
            };
            Some(it.tokens.node(start, form))
        })
    }

    fn unary(&mut self) -> Option<Expression> {
        let start = self.tokens.at;
        let operand = |it: &mut Self| it.nested(Self::unary).map(Box::new);
        let marks = ["-", "+", "!", "not", "~", "*", "&", "++", "--", "sizeof", "new"];
        let form = match self.tokens.one_of(&marks) {
            Some("sizeof") if self.tokens.word(0) == "(" && self.is_type(1) => {
                let size = self.bracketed_type("(", ")")?.of.size();
                Form::Constant(size.map_or(Value::Unknown, |it| Value::Int(it, Width::Unsigned)))
            }
            Some("sizeof") => Form::SizeOf(operand(self)?),
            Some("new") => match self.new_array(start) {
                Some(form) => form,
                None => return operand(self).map(|it| *it),
            },
            Some(mark @ ("++" | "--")) => {
                let target = *operand(self)?;
                let one = Expression::constant(Value::Int(1, Width::Int), target.span);
                Form::Assign(Some(&mark[1..]), Box::new([target, one]))
            }
            Some(mark) => Form::Unary(if mark == "not" { "!" } else { mark }, operand(self)?),
            None if self.starts_cast() => {
                let to = self.bracketed_type("(", ")")?;
                let operand = operand(self)?;
                self.cast(start, to, *operand)
            }
            None => return self.postfix(),
        };
        Some(self.tokens.node(start, form))
    }

    /// `new char[8]` is read as `calloc(8, 1)`.
    fn new_array(&mut self, start: usize) -> Option<Form> {
        let words =
            (0..4).take_while(|&at| self.tokens.is_name(at) || self.tokens.word(at) == "*").count();
        (self.tokens.word(words) == "[").then_some(())?;
        self.tokens.at += words + 1;
        let length = self.listed("]", Self::assignment)?.pop()?;
        let one = Expression::constant(Value::Int(1, Width::Int), length.span);
        Some(Form::Call(
            self.tokens.node(start, Form::Name("calloc".into())).into(),
            vec![length.into(), one.into()],
        ))
    }

    /// One to `__FlashStringHelper *` tells Arduino that a text is in flash, as `FPSTR` does.
    fn cast(&self, start: usize, to: Declaration, operand: Expression) -> Form {
        if to.class.as_deref() != Some("__FlashStringHelper") {
            return Form::Cast(to.of, operand.into());
        }
        Form::Call(self.tokens.node(start, Form::Name("FPSTR".into())).into(), vec![operand.into()])
    }

    fn starts_cast(&self) -> bool {
        let Some(after) = self.tokens.past_brackets(0).filter(|_| self.tokens.word(0) == "(")
        else {
            return false;
        };
        let all_words =
            (1..after - 1).all(|at| self.tokens.is_name(at) || self.tokens.word(at) == "*");
        let Some(next) = self.tokens.ahead(after).filter(|_| after > 2 && all_words) else {
            return false;
        };
        let is_operand =
            !matches!(next.lexeme, Lexeme::Mark(_)) && !matches!(next.word(), "and" | "or");
        // A type from a missing header, before brackets.
        let first = self.tokens.word(1);
        let looks_like_type = first.ends_with("_t") || first.starts_with(char::is_uppercase);
        let is_operand = is_operand || next.word() == "(" && looks_like_type;
        let ends = matches!(next.word(), ")" | ";" | "," | "=" | "==" | "|" | "<<" | ">>");
        self.is_type(1) && !ends || self.tokens.word(after - 2) == "*" || after == 3 && is_operand
    }

    fn bracketed_type(&mut self, open: &str, close: &str) -> Option<Declaration> {
        self.tokens.expect(open)?;
        let shared = self.nested(Self::specifiers)?;
        let whole = self.declarator(&shared)?;
        self.tokens.expect(close).map(|()| whole)
    }

    fn postfix(&mut self) -> Option<Expression> {
        let start = self.tokens.at;
        let depth = self.tokens.depth;
        let mut it = self.primary()?;
        while let Some(mark) = self.tokens.one_of(&["(", "[", ".", "->", "++", "--"]) {
            self.tokens.descend()?;
            let form = match mark {
                "(" => Form::Call(it.into(), self.arguments()?),
                "[" => Form::Index(Box::new([it, self.listed("]", Self::assignment)?.pop()?])),
                "++" | "--" => Form::AfterStep(&mark[1..], it.into()),
                _ => Form::Member(it.into(), self.tokens.name()?),
            };
            it = self.tokens.node(start, form);
        }
        // CodeVision's `PORTB.3` is a bit, though it looks like a name and a fraction.
        if let Some(Token {
            lexeme: Lexeme::Number(Value::Float(bit @ 0.0..1.0)),
            indent: None,
            ..
        }) = self.tokens.ahead(0)
        {
            let bit = format!("{:.0}", bit * 10.0).into();
            self.tokens.at += 1;
            it = self.tokens.node(start, Form::Member(it.into(), bit));
        }
        self.tokens.depth = depth;
        Some(it)
    }

    fn primary(&mut self) -> Option<Expression> {
        let start = self.tokens.at;
        let form = match self.tokens.ahead(0)?.lexeme {
            Lexeme::Name(_) | Lexeme::Mark("::") => self.named()?,
            _ => match self.tokens.take()?.lexeme {
                Lexeme::Number(value) => Form::Constant(value),
                Lexeme::Bytes(mut bytes) => {
                    while let Some(Lexeme::Bytes(more)) = self.tokens.ahead(0).map(|it| &it.lexeme)
                    {
                        bytes.extend(more);
                        self.tokens.at += 1;
                    }
                    Form::Bytes(bytes.into())
                }
                Lexeme::Mark("(") => {
                    let inner = self.expression()?;
                    self.tokens.expect(")")?;
                    inner.form
                }
                Lexeme::Mark("{") => Form::List(self.listed("}", Self::item)?),
                _ => return None,
            },
        };
        Some(self.tokens.node(start, form))
    }

    fn named(&mut self) -> Option<Form> {
        let start = self.tokens.at;
        let name = self.path()?;
        let of = match &*name {
            "static_cast" | "reinterpret_cast" | "const_cast" => {
                let to = self.bracketed_type("<", ">")?;
                let operand = self.nested(Self::primary)?;
                return Some(self.cast(start, to, operand));
            }
            // Programs call their own functions so too.
            "String" | "string" | "word" | "bit" => None,
            _ => self.types.get(&name).map(|it| it.of).or(builtin(&name)),
        };
        match of.filter(|&of| self.tokens.word(0) == "(" && of != Type::Record) {
            Some(of) => Some(Form::Cast(of, self.nested(Self::primary)?.into())),
            None => Some(Form::Name(name)),
        }
    }

    /// One item between braces.
    fn item(&mut self) -> Option<Argument> {
        let mut name = None;
        if self.tokens.accept(".") {
            name = Some(self.tokens.name()?);
            self.tokens.expect("=")?;
        }
        Some(Argument { name, value: self.assignment()? })
    }
}
