//! Text to a [`Script`]. An error costs only its own statement: the rest is still read.

mod cells;
mod drawing;
mod expect;
mod glyph;
pub(crate) mod keywords;
mod literal;
mod scanner;
mod setup;
mod statement;
mod text;

pub(crate) use expect::shown;
pub(crate) use glyph::{is_art, is_name, same_name};
pub(crate) use scanner::is_quote;

use crate::program::Statement;
use crate::{Code, Diagnostic, Script, Setting, Span, Token, limits};
use expect::{Parsed, error, misspelt, unclosed};
use keywords::{Keyword, nearest_keyword};
use lcdlab_core::{Module, Setup};
use scanner::Scanner;

struct Parser<'a> {
    scanner: Scanner<'a>,
    script: Script,
    choices: setup::Choices,
    /// The form of the statement being read.
    usage: &'static str,
    depth: usize,
    /// Whether the bus has been used, which ends the set-up.
    started: bool,
    /// Set with an error that left the scanner at the start of the next statement.
    stay: bool,
    /// Set when there is no sense in reading on.
    given_up: bool,
    /// The latest glyph of each name.
    named_glyphs: Vec<usize>,
    /// For each glyph, the one of its name before it.
    replaces: Vec<Option<usize>>,
}

pub(crate) fn parse(text: &str, module: Option<&'static Module>) -> Script {
    let mut parser = Parser {
        scanner: Scanner::new(text),
        script: Script { setup: module.map(Setup::new).unwrap_or_default(), ..Script::default() },
        choices: setup::Choices::default(),
        usage: "",
        depth: 0,
        started: false,
        stay: false,
        given_up: false,
        named_glyphs: Vec::new(),
        replaces: Vec::new(),
    };
    parser.choices.forced = module;
    if text.len() > limits::SCRIPT_BYTES {
        parser.report(Diagnostic::new(Code::Limit, limits::TOO_LARGE).at(parser.scanner.ahead(0)));
    }
    let statements = parser.statements();
    parser.check_setup();
    parser.assign_slots();
    let mut script = Script { statements, tokens: parser.scanner.tokens, ..parser.script };
    crate::run::check_size(&mut script);
    script
}

impl Parser<'_> {
    /// Keeps the errors in the order of the text.
    fn report(&mut self, error: Diagnostic) {
        if self.given_up {
            return;
        }
        self.given_up = error.code == Code::Limit;
        let errors = &mut self.script.errors;
        let start = |error: &Diagnostic| error.span.map(|span| span.start);
        errors.insert(errors.partition_point(|other| start(other) <= start(&error)), error);
        if errors.len() == limits::ERRORS {
            let message = "Reading stopped here, at the limit of 200 errors.";
            errors.push(Diagnostic::new(Code::Limit, message).at(self.scanner.last));
            self.given_up = true;
        }
    }

    /// Reads to the end of the text, or to the `}` of the current block.
    fn statements(&mut self) -> Vec<Statement> {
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
        } else if self.starts_with_byte(first) {
            (self.usage, self.started) = ("cmd BYTES", true);
            self.commands()?
        } else if let Some(word) = self.scanner.word(Token::Name) {
            let help = "Start with a keyword, such as `print`, `cmd` or `data`.";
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

    fn check_suits(&self, keyword: &Keyword, span: Span) -> Parsed<()> {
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
        literal::byte_value(word).is_some_and(|value| value <= 0xFF)
            || word
                .starts_with(|c: char| c.is_ascii_digit() || c == '$' || scanner::is_apostrophe(c))
    }

    /// The statements after a `{`, and its `}`.
    fn block(&mut self) -> Parsed<Vec<Statement>> {
        let open = self.scanner.last;
        if self.depth == limits::DEPTH {
            return Err(Diagnostic::new(Code::Limit, limits::TOO_DEEP).at(open).into());
        }
        self.depth += 1;
        let body = self.statements();
        self.depth -= 1;
        if self.scanner.peek() != Some('}') {
            return Err(unclosed(open));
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
