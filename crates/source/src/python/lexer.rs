//! Python's text as tokens. Only the first of a logical line has an indent.

use crate::scanner::{DOUBLE_QUOTES, SINGLE_QUOTES, Scanner, closers, is_word_part};
use crate::syntax::Operator;
use crate::tokens::{Lexeme, Token, Tokens};
use crate::value::{SOMETHING, Unit, Value, Width};

const MARKS: &[Operator] = &[
    "(", ")", ",", "<<=", ">>=", "//=", "**=", "...", "->", "//", "**", "<<", ">>", "<=", ">=",
    "==", "!=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", ":=", "[", "]", "{", "}", ".", "+",
    "-", "*", "/", "%", "&", "|", "^", "~", "<", ">", "=", ":", ";", "@",
];

fn is_quote(c: char) -> bool {
    DOUBLE_QUOTES.contains(&c) || SINGLE_QUOTES.contains(&c)
}

pub fn lex(mut scanner: Scanner) -> Tokens {
    while let Some(next) = scanner.pass_blanks() {
        if next == '#' {
            scanner.pass_while(|c| c != '\n');
        } else if !scanner.accept(">>> ") && !scanner.accept("... ") {
            scanner.token(|scanner| lexeme(scanner, next));
        }
    }
    join_lines(scanner.tokens)
}

/// Lines between brackets go on with the one before, unless those never close.
fn join_lines(mut list: Vec<Token>) -> Tokens {
    let brackets = Tokens::new(list.clone());
    let mut closes = 0;
    for (index, token) in list.iter_mut().enumerate() {
        token.indent = token.indent.filter(|_| index >= closes);
        closes = closes.max(brackets.past_brackets(index).unwrap_or(0));
    }
    Tokens::new(list)
}

fn lexeme(scanner: &mut Scanner, next: char) -> Lexeme {
    if scanner.starts_number() {
        return number(&scanner.number()).map_or(Lexeme::Stray, Lexeme::Number);
    }
    if !is_word_part(next) && !is_quote(next) {
        return scanner.mark(MARKS);
    }
    let word = scanner.pass_while(is_word_part);
    let is_prefix = word.len() <= 2 && word.chars().all(|c| "rbfuRBFU".contains(c));
    if !is_prefix || !scanner.rest().starts_with(is_quote) {
        return Lexeme::Name(word.into());
    }
    match quoted(scanner, word.contains(['r', 'R'])) {
        Some(units) if word.contains(['b', 'B']) => Lexeme::Bytes(units),
        Some(units) if word.contains(['f', 'F']) => Lexeme::Template(units),
        Some(units) => Lexeme::Text(units),
        None => scanner.broken_text(),
    }
}

fn number(text: &str) -> Option<Value> {
    let (radix, digits) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ if text.contains(['.', 'e']) => return text.parse().ok().map(Value::Float),
        _ => (10, text.trim_end_matches('l')),
    };
    Some(Value::Int(i64::from_str_radix(digits, radix).ok()?, Width::I64))
}

fn quoted(scanner: &mut Scanner, raw: bool) -> Option<Vec<Unit>> {
    let triple = ["\"\"\"", "'''"].into_iter().find(|quotes| scanner.accept(quotes));
    let closers = if triple.is_some() { &[] } else { closers(scanner.next_character()?) };
    let mut units = Vec::new();
    while !triple.is_some_and(|quotes| scanner.accept(quotes)) {
        if triple.is_none() && scanner.rest().starts_with('\n') {
            return None;
        }
        match scanner.next_character()? {
            c if closers.contains(&c) => break,
            '\\' if raw => units.extend(['\\', scanner.next_character()?].map(Unit::from)),
            '\\' if scanner.accept("\n") => {}
            '\\' if scanner.accept("x") => units.push(scanner.digits(16, 2)?),
            '\\' if scanner.accept("u") => units.push(scanner.digits(16, 4)?),
            '\\' if scanner.accept("U") => units.push(scanner.digits(16, 8)?),
            '\\' if scanner.accept("N{DEGREE SIGN}") => units.push('°'.into()),
            '\\' if scanner.rest().starts_with("N{") => return None,
            '\\' => units.push(scanner.escape().unwrap_or('\\'.into())),
            char::REPLACEMENT_CHARACTER => units.push(SOMETHING),
            c => units.push(c.into()),
        }
    }
    Some(units)
}
