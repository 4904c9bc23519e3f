//! Follows the `#` lines.

use super::condition::holds;
use super::lexer::lex;
use super::macros::Macros;
use crate::limits;
use crate::scanner::is_word_part;
use crate::syntax::{DoubtfulCondition, Program};
use crate::tokens::{Lexeme, Token, joined};
use crate::value::Name;
use lcdlab_script::Span;
use std::collections::HashSet;

/// Sketches ask for these to tell today's tools from old ones.
const PREDEFINED: [&str; 2] = ["ARDUINO 10819", "__cplusplus 201103"];

/// An `#if` that has not ended.
struct Conditional {
    /// Whether one of its branches has been taken, or none may be.
    settled: bool,
    active: bool,
    /// The directive, and a name in it that another file might define.
    doubt: Option<(Span, Name)>,
}

struct Preprocessor<'a> {
    text: &'a str,
    macros: Macros<'a>,
    open: Vec<Conditional>,
    /// The names that follow `define` anywhere, even in a comment.
    mentioned: HashSet<&'a str>,
    program: &'a mut Program,
}

/// The tokens that the compiler would see.
pub fn expand(text: &str, program: &mut Program) -> Result<Vec<Token>, &'static str> {
    let after_define = text.split("define").skip(1);
    let mentioned =
        after_define.filter_map(|it| it.trim_start().split(|c| !is_word_part(c)).next()).collect();
    let mut it =
        Preprocessor { text, macros: Macros::new(text), open: Vec::new(), mentioned, program };
    PREDEFINED.iter().for_each(|line| it.macros.define(&lex(line)));
    let tokens = lex(text);
    let mut out = Vec::new();
    let is_directive = |token: &Token| token.indent.is_some() && token.word() == "#";
    let mut rest = &tokens[..];
    while let [first, after @ ..] = rest {
        let ends =
            |token: &Token| is_directive(token) || is_directive(first) && token.indent.is_some();
        let part;
        (part, rest) = rest.split_at(1 + after.iter().position(ends).unwrap_or(after.len()));
        let span = joined(first.span, part[part.len() - 1].span);
        if is_directive(first) {
            it.directive(&part[1..], span);
        } else if it.is_active() {
            it.macros.expand(part, &mut out).ok_or(limits::TOO_MANY_TOKENS)?;
        } else if let Some((directive, name)) = it.open.last().and_then(|it| it.doubt.clone()) {
            it.program.doubtful.push(DoubtfulCondition { directive, name, hidden: span });
        }
    }
    it.program.numbers = it.macros.numbers();
    Ok(out)
}

impl Preprocessor<'_> {
    fn is_active(&self) -> bool {
        self.open.last().is_none_or(|it| it.active)
    }

    fn directive(&mut self, line: &[Token], span: Span) {
        let [name, rest @ ..] = line else { return };
        match name.word() {
            "if" | "ifdef" | "ifndef" => {
                self.open.push(Conditional {
                    settled: !self.is_active(),
                    active: false,
                    doubt: None,
                });
                self.branch(name, rest, span);
            }
            "elif" | "else" => self.branch(name, rest, span),
            "endif" => drop(self.open.pop()),
            _ if !self.is_active() => {}
            // Whoever wrote this has the macro whose absence it complains of.
            "error" | "warning" => {
                if let Some(current) = self.open.last_mut().filter(|it| it.doubt.is_some()) {
                    current.active = false;
                    current.settled = false;
                }
            }
            "define" => self.macros.define(rest),
            "undef" => rest.iter().for_each(|name| self.macros.undefine(name.word())),
            "include" => {
                let file = self.text[name.span.end..span.end].trim_matches(|c| !is_word_part(c));
                self.program.imports.push(file.into());
            }
            _ => {}
        }
    }

    fn branch(&mut self, keyword: &Token, rest: &[Token], span: Span) {
        let Some(current) = self.open.last_mut() else { return };
        let defined = Token { lexeme: Lexeme::Name("defined".into()), ..keyword.clone() };
        let mut unknown = Vec::new();
        current.active = !current.settled
            && match keyword.word() {
                "else" => true,
                word @ ("ifdef" | "ifndef") => {
                    let line = [&[defined], rest].concat();
                    holds(&line, &mut self.macros, &mut unknown) == (word == "ifdef")
                }
                _ => holds(rest, &mut self.macros, &mut unknown),
            };
        current.settled |= current.active;
        if let Some(name) = unknown.into_iter().find(|name| !self.mentioned.contains(&**name)) {
            current.doubt = Some((span, name));
        }
    }
}
