//! What the parser of Python knows as it goes.

use crate::syntax::{Manner, Program};
use crate::tokens::{Parser, Tokens};
use crate::value::Name;

pub struct PythonParser {
    pub tokens: Tokens,
    pub program: Program,
    /// The class whose own block is being read.
    pub class: Option<Name>,
    /// The indent of the current line.
    pub indent: usize,
    /// That of the next function.
    pub manner: Manner,
    /// The file's folders, each with a dot after it.
    pub package: String,
    /// What the file's imports name, any of which may be a module.
    pub imported: Vec<Name>,
}

impl PythonParser {
    pub fn new(tokens: Tokens, program: Program) -> Self {
        Self {
            tokens,
            program,
            class: None,
            indent: 0,
            manner: Manner::Called,
            package: String::new(),
            imported: Vec::new(),
        }
    }

    /// The indent of the line after the current one.
    pub fn next_indent(&self) -> Option<usize> {
        self.tokens.all().get(self.tokens.at)?.indent
    }

    /// Lets the tokens of the line that starts here be read, and no more.
    pub fn open_line(&mut self) {
        let rest = &self.tokens.all()[self.tokens.at..];
        let length = rest.iter().skip(1).take_while(|token| token.indent.is_none()).count();
        self.indent = self.next_indent().unwrap_or(0);
        self.tokens.end = self.tokens.at + 1 + length;
    }
}

impl Parser for PythonParser {
    fn tokens(&mut self) -> &mut Tokens {
        &mut self.tokens
    }
}
