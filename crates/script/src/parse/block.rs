//! Blocks of statements. An error costs only its own statement: the rest is still read.

use super::errors::{Parsed, error, misspelt, unclosed};
use super::nearest::nearest_keyword;
use super::parser::Parser;
use super::spelling::byte_value;
use crate::syntax::words::is_apostrophe;
use crate::syntax::{Keyword, Setting, Statement, Token, is_art, is_quote};
use crate::{Code, Diagnostic, Span, limits};

impl Parser<'_> {
    /// The statements of `text`, which is what it was made for.
    pub fn whole_text(&mut self, text: &str) -> Vec<Statement> {
        if text.len() > limits::SCRIPT_BYTES {
            self.report(Diagnostic::new(Code::Limit, limits::TOO_LARGE).at(self.scanner.ahead(0)));
        }
        let statements = self.statements();
        self.check_comments();
        statements
    }

    /// Reads to the end of the text, or to the `}` of the current block.
    pub fn statements(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        while let Some(next) = self.scanner.peek().filter(|_| !self.given_up) {
            match next {
                '\n' | ';' => self.scanner.pass_separator(),
                '}' if self.depth > 0 => break,
                '}' => {
                    let span = self.scanner.take(1).span;
                    self.report(*error(span, "This `}` closes no block.", "Remove it."));
                }
                _ => match self.statement() {
                    Ok(statement) => statements.extend(statement),
                    Err(error) => {
                        self.report(*error);
                        self.recover();
                    }
                },
            }
        }
        statements
    }

    fn statement(&mut self) -> Parsed<Option<Statement>> {
        let first = self.scanner.peek_word();
        let span =
            if first.is_empty() { self.next_span() } else { self.scanner.ahead(first.len()) };
        let kind = if let Some(keyword) = Keyword::named(first) {
            self.scanner.word(Token::Keyword);
            self.usage = keyword.usage;
            let name = &keyword.usage[..first.len()];
            if let Some(setting) = Setting::ALL.into_iter().find(|it| it.keyword() == name) {
                self.setting(setting, span)?;
                return self.end_of_statement().map(|()| None);
            }
            self.check_suits(keyword, span)?;
            self.started |= !matches!(name, "pacing" | "wait");
            self.arguments(name, span)?
        } else if let Some(row) = self.table_row() {
            self.started = true;
            row?
        } else if self.starts_with_byte(first) {
            self.usage = "cmd BYTES";
            self.started = true;
            self.commands()?
        } else if let Some(word) = self.scanner.word(Token::Name) {
            let line =
                self.scanner.rest().chars().take(80).take_while(|&c| c != '\n').collect::<String>();
            let help = match line.split_once('=') {
                Some((_, value)) if value.contains(['{', '[']) => {
                    "Put `cmd` or `data` in place of all that is before the array's bracket."
                }
                _ => "Start with a keyword, such as `print`, `cmd` or `data`.",
            };
            return Err(misspelt(word, "a statement", nearest_keyword(word.text), help));
        } else {
            let help =
                "Text needs `print` or `data` before it, and a block needs `repeat` or `glyph`.";
            return Err(error(span, "A statement cannot start with this.", help));
        };
        let span = span.to(self.scanner.last);
        // A block's `}` is end enough.
        if !self.scanner.follows_block() {
            self.end_of_statement()?;
        }
        Ok(Some(Statement { span, kind }))
    }

    pub fn check_suits(&self, keyword: &Keyword, span: Span) -> Parsed<()> {
        let module = self.script.setup.module;
        if keyword.suits(module) {
            return Ok(());
        }
        let (kind, example) =
            if module.glass.is_graphic() { ("character", "16x2") } else { ("graphic", "BG12864A") };
        let message = format!(
            "`{}` is for {kind} modules, and the {} is not one.",
            keyword.name(),
            module.name
        );
        Err(error(span, message, &format!("Remove it, or choose a module such as `{example}`.")))
    }

    /// Words such as `daa` are hexadecimal too, but are more likely slips for a keyword.
    fn starts_with_byte(&self, word: &str) -> bool {
        let rest = self.scanner.rest();
        // A block that has lost its keyword holds statements.
        let listed = rest
            .strip_prefix('{')
            .map(|inside| inside.trim_start().split([' ', '\n', ',', '}', '"']).next());
        let is_list = listed.flatten().is_some_and(|first| {
            Keyword::named(first).is_none() && !is_art(first) && !first.is_empty()
        });
        let is_vhdl = word.eq_ignore_ascii_case("x") && rest[1..].starts_with(is_quote);
        let operand = word.split(['+', '|', ']']).next().unwrap_or(word);
        byte_value(operand).is_some_and(|value| value <= 0xFF)
            || word.starts_with(|c: char| {
                c.is_ascii_digit() || "$%&([~".contains(c) || is_apostrophe(c)
            })
            || is_list
            || is_vhdl
    }

    /// The statements after a `{`, and its `}`.
    pub fn block(&mut self) -> Parsed<Vec<Statement>> {
        let open = self.scanner.last;
        if self.depth == limits::DEPTH {
            return Err(Diagnostic::new(Code::Limit, limits::TOO_DEEP).at(open).into());
        }
        self.depth += 1;
        let body = self.statements();
        self.depth -= 1;
        if self.scanner.peek() != Some('}') {
            return Err(unclosed(open, '}'));
        }
        self.scanner.take(1);
        Ok(body)
    }

    /// Passes the rest of a broken statement. A block in it is still checked.
    fn recover(&mut self) {
        while !std::mem::take(&mut self.stay) && !self.given_up && !self.scanner.at_statement_end()
        {
            let next = self.next_span();
            if self.scanner.rest().starts_with('{') {
                self.scanner.take(1);
                let first = self.scanner.rest().trim_start().split(char::is_whitespace).next();
                let art = first.is_some_and(|word| word.len() > 1 && is_art(word));
                let block = if art { self.art_rows().map(drop) } else { self.block().map(drop) };
                if let Err(error) = block {
                    self.report(*error);
                }
            } else if self.scanner.rest().starts_with(is_quote) {
                self.scanner.quoted().ok();
            } else {
                self.scanner.take(next.range().len());
            }
        }
    }
}
