//! Defines macros, and expands them. What comes out of one has the place where it is used.

use crate::limits;
use crate::tokens::{Lexeme, Token, joined};
use crate::value::{Name, Value};
use lcdlab_script::Span;
use std::collections::HashMap;
use std::rc::Rc;

struct Macro {
    parameters: Option<Vec<Name>>,
    body: Vec<Token>,
}

pub struct Macros<'a> {
    text: &'a str,
    defined: HashMap<Name, Rc<Macro>>,
    /// Those being expanded, which do not expand again.
    active: Vec<Name>,
    /// How many tokens have been handled.
    work: usize,
}

impl<'a> Macros<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, defined: HashMap::new(), active: Vec::new(), work: 0 }
    }

    /// Forgets every macro, and not the work that has been done.
    pub fn clear(&mut self) {
        self.defined.clear();
    }

    pub fn has(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    /// `line` is what follows `#define`.
    pub fn define(&mut self, line: &[Token]) {
        let [head, rest @ ..] = line else { return };
        let Some(name) = head.name() else { return };
        let opens =
            rest.first().is_some_and(|it| it.word() == "(" && it.span.start == head.span.end);
        let close = rest.iter().position(|it| it.word() == ")").filter(|_| opens);
        let parameter = |token: &Token| match token.word() {
            "..." => Some("__VA_ARGS__".into()),
            _ => token.name().cloned(),
        };
        let parameters = close.map(|close| rest[..close].iter().filter_map(parameter).collect());
        let body = rest[close.map_or(0, |close| close + 1)..].into();
        self.defined.insert(name.clone(), Rc::new(Macro { parameters, body }));
    }

    pub fn undefine(&mut self, name: &str) {
        self.defined.remove(name);
    }

    /// Those that stand for one whole number.
    pub fn numbers(&self) -> Vec<(Name, i64)> {
        let number = |(name, it): (&Name, &Rc<Macro>)| {
            let mut tokens = it.body.iter().filter(|token| !matches!(token.word(), "(" | ")"));
            match (&tokens.next()?.lexeme, tokens.next()) {
                (&Lexeme::Number(Value::Int(number, _)), None) => Some((name.clone(), number)),
                _ => None,
            }
        };
        let mut numbers: Vec<_> = self.defined.iter().filter_map(number).collect();
        numbers.sort_unstable();
        numbers
    }

    /// `None` past the limit.
    pub fn expand(&mut self, mut rest: &[Token], out: &mut Vec<Token>) -> Option<()> {
        while let [token, after @ ..] = rest {
            rest = after;
            self.spend(1)?;
            let name = token.name().filter(|name| !self.active.contains(name));
            let found = name.and_then(|name| Some((name, self.defined.get(name)?.clone())));
            let Some((name, it)) = found.filter(|_| self.active.len() < limits::NESTING) else {
                out.push(token.clone());
                continue;
            };
            let mut span = token.span;
            let mut arguments = Vec::new();
            if let Some(parameters) = &it.parameters {
                let Some(length) = self.arguments(rest, parameters, &mut arguments) else {
                    out.push(token.clone());
                    continue;
                };
                span = joined(span, rest[length - 1].span);
                rest = &rest[length..];
            }
            let body = self.substitute(&it, &arguments, span)?;
            let first = out.len();
            self.within(name.clone(), &body, out)?;
            for (index, new) in out[first..].iter_mut().enumerate() {
                new.indent = token.indent.filter(|_| index == 0);
            }
        }
        Some(())
    }

    pub fn spend(&mut self, tokens: usize) -> Option<()> {
        self.work += tokens;
        (self.work <= limits::TOKENS).then_some(())
    }

    fn within(&mut self, name: Name, tokens: &[Token], out: &mut Vec<Token>) -> Option<()> {
        self.active.push(name);
        let done = self.expand(tokens, out);
        self.active.pop();
        done
    }

    /// Splits the brackets that start `tokens` at their commas, and gives their length.
    fn arguments<'t>(
        &mut self,
        tokens: &'t [Token],
        parameters: &[Name],
        arguments: &mut Vec<&'t [Token]>,
    ) -> Option<usize> {
        tokens.first().filter(|first| first.word() == "(")?;
        let mut depth = 0;
        let mut start = 1;
        for (index, token) in tokens.iter().enumerate() {
            self.spend(1)?;
            match token.word() {
                "(" => depth += 1,
                ")" => depth -= 1,
                "," if depth == 1 && arguments.len() + 1 < parameters.len() => {
                    arguments.push(&tokens[start..index]);
                    start = index + 1;
                }
                _ => {}
            }
            if depth == 0 {
                arguments.push(&tokens[start..index]);
                return Some(index + 1);
            }
        }
        None
    }

    fn substitute(&mut self, it: &Macro, arguments: &[&[Token]], span: Span) -> Option<Vec<Token>> {
        let mut out: Vec<Token> = Vec::new();
        for (index, token) in it.body.iter().enumerate() {
            let word_at = |index: usize| it.body.get(index).map_or("", Token::word);
            let before = word_at(index.wrapping_sub(1));
            let after = word_at(index + 1);
            let position = it.parameters.iter().flatten().position(|name| **name == *token.word());
            let argument = position.map(|at| arguments.get(at).copied().unwrap_or_default());
            let first = out.len();
            self.spend(argument.map_or(1, <[Token]>::len))?;
            match argument {
                None if matches!(token.word(), "#" | "##") => continue,
                None => out.push(token.clone()),
                Some(argument) if before == "#" => {
                    let bytes = self.spelling(argument).bytes().map(Into::into).collect();
                    out.push(Token { lexeme: Lexeme::Bytes(bytes), ..token.clone() });
                }
                Some(argument) if before == "##" || after == "##" => {
                    out.extend_from_slice(argument)
                }
                Some(argument) => self.within(Name::default(), argument, &mut out)?,
            }
            if before == "##" && first > 0 && first < out.len() && out[first - 1].name().is_some() {
                let tail = out.remove(first);
                let name = [out[first - 1].word(), &self.spelling(&[tail])].concat();
                self.spend(name.len())?;
                out[first - 1].lexeme = Lexeme::Name(name.into());
            }
        }
        Some(out.into_iter().map(|token| Token { span, ..token }).collect())
    }

    fn spelling(&self, tokens: &[Token]) -> String {
        let spell = |token: &Token| match &token.lexeme {
            Lexeme::Name(_) | Lexeme::Mark(_) => token.word().to_string(),
            Lexeme::Number(Value::Int(number, _)) => number.to_string(),
            _ => self.text.get(token.span.range()).unwrap_or_default().chars().take(80).collect(),
        };
        tokens.iter().map(spell).collect()
    }
}
