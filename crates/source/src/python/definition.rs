//! Functions, classes and imports. A function is known everywhere, wherever it is defined.

use super::parser::PythonParser;
use crate::syntax::{Class, Declaration, Function, Kind};
use crate::tokens::Parser;
use crate::value::{Name, Type};

impl PythonParser {
    pub fn function(&mut self) -> Option<Kind> {
        let start = self.tokens.at - 1;
        let name = self.tokens.name()?;
        self.tokens.expect("(")?;
        let mut parameters = self.listed(")", Self::parameter)?;
        parameters.retain(|it| !matches!(&*it.name, "self" | "cls" | ""));
        let span = self.tokens.span_from(start);
        if self.tokens.accept("->") {
            self.expression()?;
        }
        let class = self.class.take();
        let body = self.suite();
        self.class.clone_from(&class);
        let body = body?;
        let returns = Type::Any;
        let function = Function { span, name, class, parameters, returns, body, is_handler: false };
        self.program.functions.push(function);
        Some(Kind::Block(Vec::new()))
    }

    fn parameter(&mut self) -> Option<Declaration> {
        let gathers = self.tokens.one_of(&["*", "**", "/"]).is_some();
        let name = self.tokens.name().or(gathers.then(Name::default))?;
        if self.tokens.accept(":") {
            self.expression()?;
        }
        let value = if self.tokens.accept("=") { Some(self.expression()?) } else { None };
        // What `*args` gathers is not followed.
        let of = if gathers { Type::Hardware } else { Type::Any };
        Some(Declaration { name, of, value, ..Declaration::default() })
    }

    pub fn class(&mut self) -> Option<Kind> {
        let name = self.tokens.name()?;
        let bases =
            if self.tokens.accept("(") { self.listed(")", Self::argument)? } else { Vec::new() };
        let bases = bases.iter().filter_map(|base| base.value.name().cloned()).collect();
        self.program.classes.insert(name.clone(), Class { bases, fields: Vec::new() });
        let outer = self.class.replace(name.clone());
        let body = self.suite();
        self.class = outer;
        Some(Kind::Class(name, vec![body?]))
    }

    pub fn import(&mut self, keyword: &str) -> Option<Kind> {
        if keyword == "from" {
            let module = self.dotted();
            self.program.imports.extend(module);
            self.tokens.expect("import")?;
        }
        while !self.tokens.is_done() && self.tokens.word(0) != ";" {
            if self.tokens.one_of(&["(", ")", ",", "*"]).is_some() {
                continue;
            }
            let path = self.dotted();
            let name = path.last()?.clone();
            let alias = if self.tokens.accept("as") { self.tokens.name()? } else { name.clone() };
            self.program.aliases.insert(alias, name);
            self.program.imports.extend(path);
        }
        Some(Kind::Block(Vec::new()))
    }

    fn dotted(&mut self) -> Vec<Name> {
        let mut names = Vec::new();
        while (self.tokens.accept(".") || names.is_empty()) && self.tokens.word(0) != "import" {
            let Some(name) = self.tokens.name() else { break };
            names.push(name);
        }
        names
    }
}
