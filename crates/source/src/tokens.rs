//! Tokens, and a cursor over them that the parsers of C and Python share.

use crate::limits;
use crate::syntax::{Expression, Form, Operator};
use crate::value::{Name, Unit, Value};
use lcdlab_script::Span;

#[derive(Clone, Debug, PartialEq)]
pub enum Lexeme {
    Name(Name),
    Mark(Operator),
    Number(Value),
    /// A C string, or Python's `bytes`.
    Bytes(Vec<Unit>),
    Text(Vec<Unit>),
    /// The characters of an f-string.
    Template(Vec<Unit>),
    /// From a quote that is not closed to the end of its line.
    Unclosed,
    /// Belongs to neither language.
    Stray,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub lexeme: Lexeme,
    pub span: Span,
    /// Its indent, if it is the first of its line.
    pub indent: Option<usize>,
}

impl Token {
    /// A name or a mark as it is spelt; empty for anything else.
    pub fn word(&self) -> &str {
        match &self.lexeme {
            Lexeme::Name(name) => name,
            Lexeme::Mark(mark) => mark,
            _ => "",
        }
    }

    pub fn name(&self) -> Option<&Name> {
        if let Lexeme::Name(name) = &self.lexeme { Some(name) } else { None }
    }
}

pub fn joined(first: Span, last: Span) -> Span {
    Span { end: last.end.max(first.end), ..first }
}

/// Every reading function gives `None` for what it cannot read.
pub struct Tokens {
    list: Vec<Token>,
    /// For each opening bracket, the index of its partner.
    partners: Vec<Option<usize>>,
    pub at: usize,
    /// Where reading stops for now: Python's statements end with their lines.
    pub end: usize,
    pub depth: usize,
}

impl Tokens {
    pub fn new(list: Vec<Token>) -> Self {
        let mut partners = vec![None; list.len()];
        let mut open = [const { Vec::new() }; 3];
        for (index, token) in list.iter().enumerate() {
            let among = |marks: [&str; 3]| marks.iter().position(|&mark| mark == token.word());
            if let Some(kind) = among(["(", "[", "{"]) {
                open[kind].push(index);
            } else if let Some(opener) = among([")", "]", "}"]).and_then(|kind| open[kind].pop()) {
                partners[opener] = Some(index);
            }
        }
        Self { end: list.len(), list, partners, at: 0, depth: 0 }
    }

    pub fn all(&self) -> &[Token] {
        &self.list
    }

    pub fn ahead(&self, count: usize) -> Option<&Token> {
        self.list[..self.end].get(self.at + count)
    }

    pub fn word(&self, count: usize) -> &str {
        self.ahead(count).map_or("", Token::word)
    }

    pub fn is_name(&self, count: usize) -> bool {
        self.ahead(count).is_some_and(|token| token.name().is_some())
    }

    pub fn is_done(&self) -> bool {
        self.at >= self.end
    }

    pub fn starts_line(&self) -> bool {
        self.ahead(0).is_none_or(|token| token.indent.is_some())
    }

    pub fn take(&mut self) -> Option<Token> {
        let token = self.ahead(0)?.clone();
        self.at += 1;
        Some(token)
    }

    pub fn accept(&mut self, word: &str) -> bool {
        let found = self.word(0) == word;
        self.at += usize::from(found);
        found
    }

    /// Takes the next token if it is one of `words`.
    pub fn one_of(&mut self, words: &[Operator]) -> Option<Operator> {
        let word = *words.iter().find(|&&word| word == self.word(0))?;
        self.at += 1;
        Some(word)
    }

    pub fn expect(&mut self, word: &str) -> Option<()> {
        self.accept(word).then_some(())
    }

    pub fn name(&mut self) -> Option<Name> {
        let name = self.ahead(0)?.name()?.clone();
        self.at += 1;
        Some(name)
    }

    /// How far ahead the token after the bracket that opens `count` ahead is.
    pub fn past_brackets(&self, count: usize) -> Option<usize> {
        Some((*self.partners.get(self.at + count)?)? + 1 - self.at)
    }

    /// Passes one token, or a pair of brackets with what they hold.
    pub fn skip(&mut self) {
        self.at = self.end.min(self.at + self.past_brackets(0).unwrap_or(1));
    }

    /// From the token at `start` to the last one taken.
    pub fn span_from(&self, start: usize) -> Span {
        let span = |index: usize| self.list.get(index).or(self.list.last()).map(|it| it.span);
        joined(span(start).unwrap_or_default(), span(self.at.max(1) - 1).unwrap_or_default())
    }

    pub fn node(&self, start: usize, form: Form) -> Expression {
        Expression { span: self.span_from(start), form }
    }

    pub fn names_from(&self, start: usize) -> Vec<Name> {
        self.list[start..self.at].iter().filter_map(Token::name).cloned().collect()
    }

    /// A quote since `start` that is not closed. It must be in a value, since prose has apostrophes.
    pub fn unclosed_from(&self, start: usize) -> Option<Span> {
        let tokens = &self.list[start..self.at];
        let at = tokens.iter().position(|it| it.lexeme == Lexeme::Unclosed)?;
        let before = &tokens[..at];
        let starts_value = matches!(before.last()?.word(), "=" | "+" | "+=" | "<<" | "{" | "[");
        let count = |mark| before.iter().filter(|it| it.word() == mark).count();
        let is_call =
            |pair: &[Token]| pair[1].word() == "(" && pair[0].span.end == pair[1].span.start;
        let is_argument = count("(") > count(")") && before.windows(2).any(is_call);
        let is_in_code = starts_value || is_argument || before.last()?.word() == "(";
        is_in_code.then_some(tokens[at].span)
    }

    /// Counts one more level of the tree. The caller puts `depth` back when it is done.
    pub fn descend(&mut self) -> Option<()> {
        self.depth += 1;
        (self.depth <= limits::NESTING).then_some(())
    }
}

/// The binary operators of a language, the loosest first.
pub type Levels = &'static [&'static [Operator]];

pub trait Parser: Sized {
    fn tokens(&mut self) -> &mut Tokens;

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let depth = self.tokens().depth;
        let result = self.tokens().descend().and_then(|()| read(self));
        self.tokens().depth = depth;
        result
    }

    /// Operands joined from the left by the operators of `levels`.
    fn binary(
        &mut self,
        levels: Levels,
        operand: fn(&mut Self) -> Option<Expression>,
    ) -> Option<Expression> {
        let start = self.tokens().at;
        let depth = self.tokens().depth;
        let mut left = operand(self)?;
        while let Some((level, operator)) =
            (0..).zip(levels).find_map(|(level, it)| Some((level, self.tokens().one_of(it)?)))
        {
            self.tokens().descend()?;
            let right = self.binary(&levels[level + 1..], operand)?;
            left = self.tokens().node(start, Form::Binary(operator, Box::new([left, right])));
        }
        self.tokens().depth = depth;
        Some(left)
    }

    /// Items with commas between them, up to and with `close`.
    fn listed<T>(&mut self, close: &str, item: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while !self.tokens().accept(close) {
            items.push(item(self)?);
            if self.tokens().word(0) != close {
                self.tokens().expect(",")?;
            }
        }
        Some(items)
    }
}
