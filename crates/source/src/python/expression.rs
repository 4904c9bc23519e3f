//! Python's expressions.

use super::parser::PythonParser;
use crate::syntax::{Argument, Expression, Form, Operator};
use crate::tokens::{Levels, Lexeme, Parser};
use crate::value::Value;

const LOGIC: Levels = &[&["or"], &["and"]];
const ARITHMETIC: Levels =
    &[&["|"], &["^"], &["&"], &["<<", ">>"], &["+", "-"], &["*", "/", "//", "%"]];
const COMPARISONS: &[Operator] = &["==", "!=", "<", ">", "<=", ">=", "in", "is"];
const KEYWORDS: &[&str] = &["if", "else", "for", "in", "is", "and", "or", "not", "as", "import"];

impl PythonParser {
    /// One, or a tuple without its brackets.
    pub fn expressions(&mut self) -> Option<Expression> {
        self.tuple_of(Self::expression)
    }

    /// The variables of a `for`.
    pub fn targets(&mut self) -> Option<Expression> {
        self.tuple_of(Self::postfix)
    }

    fn tuple_of(&mut self, item: fn(&mut Self) -> Option<Expression>) -> Option<Expression> {
        let start = self.tokens.at;
        let first = item(self)?;
        if self.tokens.word(0) != "," {
            return Some(first);
        }
        let mut items = vec![first.into()];
        while self.tokens.accept(",")
            && !self.tokens.is_done()
            && !matches!(self.tokens.word(0), ")" | "]" | "=" | ":" | "in")
        {
            items.push(item(self)?.into());
        }
        Some(self.tokens.node(start, Form::List(items)))
    }

    pub fn expression(&mut self) -> Option<Expression> {
        self.nested(|it| {
            let start = it.tokens.at;
            if it.tokens.accept("lambda") {
                while it.tokens.take()?.word() != ":" {}
                let body = it.expression()?;
                return Some(it.tokens.node(start, Form::Opaque(vec![body])));
            }
            let first = it.binary(LOGIC, Self::negation)?;
            let form = if it.tokens.accept("if") {
                let condition = it.binary(LOGIC, Self::negation)?;
                it.tokens.expect("else")?;
                Form::Choice(Box::new([condition, first, it.expression()?]))
            } else if it.tokens.accept(":=") {
                Form::Assign(None, Box::new([first, it.expression()?]))
            } else {
                return Some(first);
            };
            Some(it.tokens.node(start, form))
        })
    }

    fn negation(&mut self) -> Option<Expression> {
        let start = self.tokens.at;
        if !self.tokens.accept("not") {
            return self.comparison();
        }
        let operand = self.nested(Self::negation)?;
        Some(self.tokens.node(start, Form::Unary("!", operand.into())))
    }

    /// `a < b < c` is `a < b and b < c`. Longer chains are not read.
    fn comparison(&mut self) -> Option<Expression> {
        let start = self.tokens.at;
        let mut left = self.binary(ARITHMETIC, Self::unary)?;
        let mut first = None;
        loop {
            let mut negated = self.tokens.word(1) == "in" && self.tokens.accept("not");
            let Some(operator) = self.tokens.one_of(COMPARISONS) else {
                return Some(first.unwrap_or(left));
            };
            negated |= operator == "is" && self.tokens.accept("not");
            let right = self.binary(ARITHMETIC, Self::unary)?;
            let middle = COMPARISONS.contains(&self.tokens.word(0)).then(|| plain_copy(&right));
            let operator = if operator == "is" { "==" } else { operator };
            let mut test = self.tokens.node(start, Form::Binary(operator, [left, right].into()));
            if negated {
                test = self.tokens.node(start, Form::Unary("!", test.into()));
            }
            match (first, middle) {
                (Some(first), _) => {
                    return Some(
                        self.tokens.node(start, Form::Binary("and", [first, test].into())),
                    );
                }
                (None, Some(middle)) => {
                    first = Some(test);
                    left = middle;
                }
                (None, None) => return Some(test),
            }
        }
    }

    fn unary(&mut self) -> Option<Expression> {
        let start = self.tokens.at;
        let form = match self.tokens.one_of(&["-", "+", "~", "*", "**", "await"]) {
            // The options that it unpacks are not followed.
            Some("**") => Form::Opaque(vec![self.nested(Self::unary)?]),
            Some(operator) => Form::Unary(operator, self.nested(Self::unary)?.into()),
            None => {
                let base = self.postfix()?;
                if !self.tokens.accept("**") {
                    return Some(base);
                }
                Form::Binary("**", [base, self.nested(Self::unary)?].into())
            }
        };
        Some(self.tokens.node(start, form))
    }

    fn postfix(&mut self) -> Option<Expression> {
        let start = self.tokens.at;
        let depth = self.tokens.depth;
        let mut it = self.primary()?;
        while let Some(mark) = self.tokens.one_of(&["(", "[", "."]) {
            self.tokens.descend()?;
            let form = match mark {
                "(" => Form::Call(it.into(), self.listed(")", Self::argument)?),
                "[" => self.subscript(it)?,
                _ => Form::Member(it.into(), self.tokens.name()?),
            };
            it = self.tokens.node(start, form);
        }
        self.tokens.depth = depth;
        Some(it)
    }

    pub fn argument(&mut self) -> Option<Argument> {
        let mut name = None;
        if self.tokens.word(1) == "=" && self.tokens.is_name(0) {
            name = self.tokens.name();
            self.tokens.skip();
        }
        Some(Argument { name, value: self.item()? })
    }

    fn subscript(&mut self, sequence: Expression) -> Option<Form> {
        let bound = |it: &mut Self| match it.tokens.word(0) {
            ":" | "]" => Some(Expression::constant(Value::Nothing, sequence.span)),
            _ => it.expressions(),
        };
        let first = bound(self)?;
        if self.tokens.accept("]") {
            return Some(Form::Index([sequence, first].into()));
        }
        self.tokens.expect(":")?;
        let end = bound(self)?;
        self.tokens.accept(":");
        let step = bound(self)?;
        self.tokens.expect("]").map(|()| Form::Slice([sequence, first, end, step].into()))
    }

    /// An expression, or a comprehension without its brackets.
    fn item(&mut self) -> Option<Expression> {
        let start = self.tokens.at;
        let item = self.expression()?;
        if !self.tokens.accept("for") {
            return Some(item);
        }
        let target = self.nested(Self::targets)?;
        self.tokens.expect("in")?;
        let test = |it: &mut Self| it.nested(|it| it.binary(LOGIC, Self::negation));
        let items = test(self)?;
        let always = Expression::constant(Value::truth_of(true), item.span);
        let condition = if self.tokens.accept("if") { test(self)? } else { always };
        Some(self.tokens.node(start, Form::Comprehension([item, target, items, condition].into())))
    }

    fn primary(&mut self) -> Option<Expression> {
        let start = self.tokens.at;
        if let Lexeme::Text(_) | Lexeme::Template(_) = self.tokens.ahead(0)?.lexeme {
            return self.strings();
        }
        let form = match self.tokens.take()?.lexeme {
            Lexeme::Number(value) => Form::Constant(value),
            Lexeme::Bytes(bytes) => Form::Bytes(bytes.into()),
            Lexeme::Name(name) => match &*name {
                "True" | "False" => Form::Constant(Value::truth_of(&*name == "True")),
                "None" => Form::Constant(Value::Nothing),
                word if KEYWORDS.contains(&word) => return None,
                _ => Form::Name(name),
            },
            Lexeme::Mark("...") => Form::Constant(Value::Nothing),
            Lexeme::Mark(open @ ("(" | "[")) => {
                let mut items = self.listed(if open == "(" { ")" } else { "]" }, Self::item)?;
                let has_comma = self.tokens.all()[self.tokens.at - 2].word() == ",";
                match &items[..] {
                    [Expression { form: Form::Comprehension(_), .. }] => items.pop()?.form,
                    [_] if open == "(" && !has_comma => items.pop()?.form,
                    _ => Form::List(items.into_iter().map(Into::into).collect()),
                }
            }
            Lexeme::Mark("{") => {
                let pairs = self.listed("}", |it| {
                    let key = it.item()?;
                    let none = Expression::constant(Value::Nothing, key.span);
                    Some([key, if it.tokens.accept(":") { it.item()? } else { none }])
                })?;
                Form::Dictionary(pairs.into_iter().flatten().collect())
            }
            _ => return None,
        };
        Some(self.tokens.node(start, form))
    }

    /// Strings that stand side by side are one.
    fn strings(&mut self) -> Option<Expression> {
        let start = self.tokens.at;
        let mut parts = Vec::new();
        while let Some(token) = self.tokens.ahead(0) {
            let text = |units: &[u32]| Expression::constant(Value::text(units), token.span);
            match &token.lexeme {
                Lexeme::Text(units) => parts.extend([text(units), text(&[])]),
                Lexeme::Template(units) => parts.extend(self.fields(units, token.span)?),
                _ => break,
            }
            self.tokens.at += 1;
        }
        Some(self.tokens.node(start, Form::Formatted(parts)))
    }
}

/// A copy that can be worked out again with no effect.
fn plain_copy(expression: &Expression) -> Expression {
    match expression.form {
        Form::Name(_) | Form::Constant(_) => expression.clone(),
        _ => Expression::constant(Value::Unknown, expression.span),
    }
}
