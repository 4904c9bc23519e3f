//! Functions, classes and imports. A function is known everywhere, wherever it is defined.

use super::parser::PythonParser;
use crate::syntax::{Class, Declaration, Function, Import, Kind, Manner};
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
        let manner = std::mem::take(&mut self.manner);
        parameters.pop_if(|it| it.of == Type::Opaque);
        let is_variadic = parameters.last().is_some_and(|it| it.of == Type::Array);
        if self.tokens.accept("->") {
            self.expression()?;
        }
        let class = self.class.take();
        let body = self.suite();
        self.class.clone_from(&class);
        let yields = self.tokens.all()[start..self.tokens.at].iter().any(|it| it.word() == "yield");
        self.program.functions.push(Function {
            span,
            name,
            class,
            file: self.program.files.len(),
            parameters,
            is_variadic,
            returns: Type::Any,
            body: body?,
            is_handler: false,
            manner: if yields { Manner::Generator } else { manner },
        });
        Some(Kind::Block(Vec::new()))
    }

    fn parameter(&mut self) -> Option<Declaration> {
        let gathers = self.tokens.one_of(&["*", "**", "/"]);
        let name = self.tokens.name().or(gathers.map(|_| Name::default()))?;
        if self.tokens.accept(":") {
            self.expression()?;
        }
        let value = if self.tokens.accept("=") { Some(self.expression()?) } else { None };
        // What `**options` gathers is not followed.
        let of = match gathers {
            None => Type::Any,
            Some("*") => Type::Array,
            Some(_) => Type::Opaque,
        };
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
        let is_relative =
            keyword == "from" && self.tokens.word(0) == "." && self.tokens.word(1) != ".";
        let package = if is_relative { self.package.clone() } else { String::new() };
        let from = (keyword == "from").then(|| self.dotted());
        if from.is_some() {
            self.tokens.expect("import")?;
        }
        let in_package = |module: &str| Name::from(format!("{package}{module}"));
        let mut imports = Vec::new();
        while !self.tokens.is_done() && self.tokens.word(0) != ";" {
            if self.tokens.one_of(&["(", ")", ","]).is_some() {
                continue;
            }
            let name = if self.tokens.accept("*") { "*".into() } else { self.dotted() };
            let last: Name = name.rsplit('.').next().filter(|it| !it.is_empty())?.into();
            let alias = if self.tokens.accept("as") { Some(self.tokens.name()?) } else { None };
            self.program.aliases.insert(alias.clone().unwrap_or(last.clone()), last);
            // `from . import x` is as good as `import x`.
            let import = match from.clone().filter(|module| !module.is_empty()) {
                Some(module) => Import { module: in_package(&module), member: Some(name), alias },
                None if is_relative => {
                    Import { module: in_package(&name), member: None, alias: alias.or(Some(name)) }
                }
                None => Import { module: name, member: None, alias },
            };
            self.imported.push(import.module.clone());
            self.imported
                .extend(import.member.iter().map(|it| format!("{}.{it}", import.module).into()));
            imports.push(import);
        }
        Some(Kind::Import(imports))
    }

    /// Without the dots that make it relative.
    fn dotted(&mut self) -> Name {
        let mut names = Vec::new();
        while self.tokens.one_of(&[".", "..."]).is_some() {}
        while (names.is_empty() || self.tokens.accept(".")) && self.tokens.word(0) != "import" {
            let Some(name) = self.tokens.name() else { break };
            names.push(name);
        }
        names.join(".").into()
    }
}
