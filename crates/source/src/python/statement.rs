//! Python's lines and blocks.

use super::parser::PythonParser;
use super::saved_settings;
use crate::syntax::{Expression, Form, Kind, Loop, Manner, Operator, Statement};
use crate::tokens::Parser;

const COMPOUND: &[Operator] = &["if", "while", "for", "try", "with", "def", "class", "@"];
const SIMPLE: &[Operator] = &[
    "pass", "break", "continue", "return", "raise", "global", "nonlocal", "import", "from", "del",
    "assert",
];
const ASSIGNMENTS: &[Operator] =
    &["+=", "-=", "*=", "/=", "//=", "%=", "**=", "&=", "|=", "^=", "<<=", ">>="];

impl PythonParser {
    /// The lines that are indented past `outer`. A fragment's may start at any depth.
    pub fn block(&mut self, outer: Option<usize>) -> Vec<Statement> {
        let mut statements = Vec::new();
        while self.next_indent() > outer {
            let start = self.tokens.at;
            self.open_line();
            let indent = self.indent;
            let kind = self.nested(Self::line).unwrap_or_else(|| self.recover(start, indent));
            statements.push(Statement { span: self.tokens.span_from(start), kind });
        }
        statements
    }

    fn recover(&mut self, start: usize, indent: usize) -> Kind {
        self.tokens.at = self.tokens.end;
        while self.next_indent() > Some(indent) {
            self.open_line();
            self.tokens.at = self.tokens.end;
        }
        Kind::Unreadable(self.tokens.names_from(start), self.tokens.unclosed_from(start))
    }

    /// From a `:` on.
    pub fn suite(&mut self) -> Option<Statement> {
        self.tokens.expect(":")?;
        let start = self.tokens.at;
        let indent = self.indent;
        let kind = if self.tokens.is_done() {
            Kind::Block(self.block(Some(indent)))
        } else {
            self.simple_line()?
        };
        self.indent = indent;
        Some(Statement { span: self.tokens.span_from(start), kind })
    }

    /// Goes on to the next line, if it is at this depth and starts with one of `keywords`.
    fn clause(&mut self, keywords: &[Operator]) -> Option<Operator> {
        let next = self.tokens.all().get(self.tokens.at)?;
        (next.indent == Some(self.indent) && keywords.contains(&next.word())).then_some(())?;
        self.open_line();
        self.tokens.one_of(keywords)
    }

    fn line(&mut self) -> Option<Kind> {
        if self.tokens.accept("async") && self.tokens.word(0) == "def" {
            self.manner = Manner::Coroutine;
        }
        let Some(keyword) = self.tokens.one_of(COMPOUND) else { return self.simple_line() };
        Some(match keyword {
            "if" => {
                let mut arms = vec![(Some(self.expression()?), self.suite()?)];
                while let Some(keyword) = self.clause(&["elif", "else"]) {
                    let condition = if keyword == "elif" { Some(self.expression()?) } else { None };
                    arms.push((condition, self.suite()?));
                }
                Kind::If(arms)
            }
            "while" => {
                let condition = self.expression()?;
                let body = self.suite()?;
                Kind::Loop(Loop { condition, step: None, body, tests_first: true }.into())
            }
            "for" => {
                let target = self.targets()?;
                self.tokens.expect("in")?;
                Kind::Each([target, self.expressions()?].into(), self.suite()?.into())
            }
            "try" => self.attempt()?,
            "with" => self.context()?,
            "def" => self.function()?,
            "class" => self.class()?,
            _ => {
                if self.tokens.word(0) == "property" || self.tokens.word(2) == "setter" {
                    self.manner = Manner::Property;
                }
                self.skip_line()
            }
        })
    }

    fn skip_line(&mut self) -> Kind {
        self.tokens.at = self.tokens.end;
        Kind::Block(Vec::new())
    }

    /// Nothing is taken to be raised, so the `except` blocks are left out, unless saved settings are read.
    fn attempt(&mut self) -> Option<Kind> {
        let mut tried = vec![self.suite()?];
        let mut handler = None;
        let mut last = None;
        while let Some(keyword) = self.clause(&["except", "else", "finally"]) {
            while self.tokens.word(0) != ":" && !self.tokens.is_done() {
                self.tokens.skip();
            }
            let block = self.suite()?;
            match keyword {
                "except" => handler = handler.or(Some(block)),
                "else" => tried.push(block),
                _ => last = Some(block),
            }
        }
        let mut blocks = match handler {
            Some(handler) => saved_settings::with_handler(tried, handler),
            None => tried,
        };
        blocks.extend(last);
        Some(Kind::Block(blocks))
    }

    fn context(&mut self) -> Option<Kind> {
        let mut statements = Vec::new();
        while statements.is_empty() || self.tokens.accept(",") {
            let start = self.tokens.at;
            let mut value = self.expression()?;
            if self.tokens.accept("as") {
                let parts = [self.expression()?, value];
                value = self.tokens.node(start, Form::Assign(None, parts.into()));
            }
            statements.push(Statement { span: value.span, kind: Kind::Expression(value) });
        }
        statements.push(self.suite()?);
        Some(Kind::Block(statements))
    }

    fn simple_line(&mut self) -> Option<Kind> {
        let mut statements = Vec::new();
        while !self.tokens.is_done() {
            let start = self.tokens.at;
            let kind = self.simple()?;
            statements.push(Statement { span: self.tokens.span_from(start), kind });
            (self.tokens.accept(";") || self.tokens.is_done()).then_some(())?;
        }
        Some(if statements.len() == 1 { statements.pop()?.kind } else { Kind::Block(statements) })
    }

    fn simple(&mut self) -> Option<Kind> {
        // Python 2's statement.
        if self.tokens.word(0) == "print" && self.tokens.word(1) != "(" {
            return Some(self.skip_line());
        }
        let Some(keyword) = self.tokens.one_of(SIMPLE) else {
            return self.assignment().map(Kind::Expression);
        };
        Some(match keyword {
            "break" => Kind::Break,
            "continue" => Kind::Continue,
            "return" if self.tokens.is_done() => Kind::Return(None),
            "return" => Kind::Return(Some(self.expressions()?)),
            "import" | "from" => self.import(keyword)?,
            "del" => return None,
            _ => {
                let start = self.tokens.at;
                self.skip_line();
                match keyword {
                    "raise" => Kind::Raise,
                    "global" | "nonlocal" => Kind::Global(self.tokens.names_from(start)),
                    _ => Kind::Block(Vec::new()),
                }
            }
        })
    }

    fn assignment(&mut self) -> Option<Expression> {
        let start = self.tokens.at;
        let target = self.expressions()?;
        if self.tokens.accept(":") {
            self.expression()?;
        }
        let form = if self.tokens.accept("=") {
            Form::Assign(None, [target, self.nested(Self::assignment)?].into())
        } else if let Some(mark) = self.tokens.one_of(ASSIGNMENTS) {
            Form::Assign(mark.strip_suffix('='), [target, self.expressions()?].into())
        } else {
            return Some(target);
        };
        Some(self.tokens.node(start, form))
    }
}
