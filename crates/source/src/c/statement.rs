//! C's statements, which may stand outside any function, as in a fragment.

use super::parser::CParser;
use crate::syntax::{Expression, Form, Kind, Loop, Statement};
use crate::tokens::{Lexeme, Parser};
use crate::value::Value;

const KEYWORDS: &[&str] = &[
    ";",
    "{",
    "if",
    "while",
    "do",
    "for",
    "switch",
    "case",
    "default",
    "break",
    "continue",
    "return",
    "goto",
    "using",
    "namespace",
];

impl CParser {
    /// To the end of the text, or past the `}` of the current block.
    pub fn statements(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        while !self.tokens.is_done() && !self.tokens.accept("}") {
            if self.tokens.word(0) == "namespace" || self.tokens.word(0) == "extern" {
                // What is in its braces is read as if they were not there.
                let opening = (1..3).find(|&at| self.tokens.word(at) == "{");
                if let Some(opening) = opening {
                    self.tokens.at += opening + 1;
                    continue;
                }
                let names_language =
                    self.tokens.ahead(1).is_some_and(|it| matches!(it.lexeme, Lexeme::Bytes(_)));
                self.tokens.at += if names_language { 2 } else { 0 };
            }
            statements.push(self.statement());
        }
        statements
    }

    pub fn statement(&mut self) -> Statement {
        let start = self.tokens.at;
        let kind = self.nested(Self::kind).unwrap_or_else(|| self.recover(start));
        Statement { span: self.tokens.span_from(start), kind }
    }

    /// Passes what cannot be read: to a `;`, or to the end of the line on which reading failed.
    fn recover(&mut self, start: usize) -> Kind {
        let failed = std::mem::replace(&mut self.tokens.at, start);
        loop {
            let last = self.tokens.word(0) == ";";
            self.tokens.skip();
            let next = self.tokens.word(0);
            let passed = self.tokens.at + 1 >= failed && self.tokens.starts_line() && next != "{";
            if last || passed || next == "}" || self.tokens.is_done() {
                return Kind::Unreadable(
                    self.tokens.names_from(start),
                    self.tokens.unclosed_from(start),
                );
            }
        }
    }

    /// People leave the `;` out of a few pasted lines.
    pub fn end_of_statement(&mut self) -> Option<()> {
        (self.tokens.accept(";") || self.tokens.starts_line() || self.tokens.word(0) == "}")
            .then_some(())
    }

    fn kind(&mut self) -> Option<Kind> {
        let Some(keyword) = self.tokens.one_of(KEYWORDS) else { return self.simple() };
        let kind = match keyword {
            ";" => return Some(Kind::Block(Vec::new())),
            "{" => return Some(Kind::Block(self.statements())),
            "if" => return self.conditional(),
            "for" => return self.counted(),
            "while" => {
                let condition = self.condition()?;
                let body = self.statement();
                return Some(Kind::Loop(
                    Loop { condition, step: None, body, tests_first: true }.into(),
                ));
            }
            "switch" => {
                let subject = self.condition()?;
                self.tokens.expect("{")?;
                return Some(Kind::Switch(subject, self.statements()));
            }
            "case" => {
                let low = self.assignment()?;
                let high = if self.tokens.accept("...") { self.assignment()? } else { low.clone() };
                return self.tokens.expect(":").map(|()| Kind::Case(Some([low, high].into())));
            }
            "default" => return self.tokens.expect(":").map(|()| Kind::Case(None)),
            "do" => {
                let body = self.statement();
                self.tokens.expect("while")?;
                let condition = self.condition()?;
                Kind::Loop(Loop { condition, step: None, body, tests_first: false }.into())
            }
            "break" => Kind::Break,
            "continue" => Kind::Continue,
            "goto" => Kind::Goto(self.tokens.name()?),
            "return" => Kind::Return(self.optional(";")?),
            "using" if self.tokens.word(1) != "=" => {
                self.tokens.accept("namespace");
                self.path().map(|_| Kind::Block(Vec::new()))?
            }
            _ => return None,
        };
        self.end_of_statement().map(|()| kind)
    }

    /// One that starts with no keyword.
    fn simple(&mut self) -> Option<Kind> {
        if self.tokens.is_name(0) && self.tokens.word(1) == ":" {
            let name = self.tokens.name()?;
            self.tokens.skip();
            return Some(Kind::Label(name));
        }
        if self.tokens.word(0) == "template" && self.tokens.word(1) == "<" {
            while self.tokens.take()?.word() != ">" {}
        }
        let brackets = if self.tokens.word(1) == "::" { 3 } else { 1 };
        let brackets = brackets + usize::from(self.tokens.word(brackets - 1) == "~");
        if !self.in_function && self.tokens.word(brackets) == "(" && self.has_body(brackets) {
            return self.untyped_function();
        }
        // A constructor that is defined elsewhere.
        if !self.in_function
            && self.class.as_deref() == Some(self.tokens.word(0))
            && self.tokens.word(1) == "("
        {
            return self.untyped_function();
        }
        if self.tokens.word(0) == "typedef" || self.starts_declaration(0) {
            return self.declaration();
        }
        let expression = self.expression()?;
        self.end_of_statement().map(|()| Kind::Expression(expression))
    }

    fn optional(&mut self, end: &str) -> Option<Option<Expression>> {
        if self.tokens.word(0) == end { Some(None) } else { self.expression().map(Some) }
    }

    fn condition(&mut self) -> Option<Expression> {
        self.tokens.expect("(")?;
        let condition = self.expression()?;
        self.tokens.expect(")").map(|()| condition)
    }

    fn conditional(&mut self) -> Option<Kind> {
        let mut arms = vec![(Some(self.condition()?), self.statement())];
        while self.tokens.accept("else") {
            if !self.tokens.accept("if") {
                arms.push((None, self.statement()));
                break;
            }
            arms.push((Some(self.condition()?), self.statement()));
        }
        Some(Kind::If(arms))
    }

    /// A `for`, as a block of its first part and a loop.
    fn counted(&mut self) -> Option<Kind> {
        let start = self.tokens.at - 1;
        let length = self.tokens.past_brackets(0)?;
        let is_range = (1..length.min(8)).any(|at| self.tokens.word(at) == ":");
        self.tokens.expect("(")?;
        if is_range {
            let shared = self.specifiers()?;
            let mut variable = self.declarator(&shared)?;
            variable.is_constant = false;
            let target = self.tokens.node(start, Form::Name(variable.name.clone()));
            self.tokens.expect(":")?;
            let items = self.expression()?;
            self.tokens.expect(")")?;
            let each = Kind::Each([target, items].into(), self.statement().into());
            let span = self.tokens.span_from(start);
            let kinds = [Kind::Declare(vec![variable]), each];
            return Some(Kind::Block(kinds.map(|kind| Statement { span, kind }).into()));
        }
        let first = self.statement();
        let always = Form::Constant(Value::truth_of(true));
        let condition = self.optional(";")?.unwrap_or(self.tokens.node(start, always));
        self.tokens.expect(";")?;
        let step = self.optional(")")?;
        self.tokens.expect(")")?;
        let kind =
            Kind::Loop(Loop { condition, step, body: self.statement(), tests_first: true }.into());
        Some(Kind::Block(vec![first, Statement { span: self.tokens.span_from(start), kind }]))
    }
}
