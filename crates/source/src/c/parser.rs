//! What the parser of C knows as it goes.

use crate::syntax::{Declaration, Program};
use crate::tokens::{Parser, Tokens};
use crate::value::Name;
use std::collections::HashMap;

pub struct CParser {
    pub tokens: Tokens,
    pub program: Program,
    /// The file's own names for types, each as a declaration with no name.
    pub types: HashMap<Name, Declaration>,
    /// The enumerators that have been met since the last statement.
    pub enumerators: Vec<Declaration>,
    /// The class whose members are being read.
    pub class: Option<Name>,
    pub in_function: bool,
}

impl CParser {
    pub fn new(tokens: Tokens, program: Program) -> Self {
        Self {
            tokens,
            program,
            types: HashMap::new(),
            enumerators: Vec::new(),
            class: None,
            in_function: false,
        }
    }

    /// A name, with what it has after any `::`.
    pub fn path(&mut self) -> Option<Name> {
        self.tokens.accept("::");
        let first = self.tokens.name()?;
        if self.tokens.word(0) != "::" {
            return Some(first);
        }
        let mut path = first.to_string();
        while self.tokens.accept("::") {
            path += if self.tokens.accept("~") { "::~" } else { "::" };
            path += &self.tokens.name()?;
        }
        Some(path.into())
    }
}

impl Parser for CParser {
    fn tokens(&mut self) -> &mut Tokens {
        &mut self.tokens
    }
}
