//! C's text as tokens.

use crate::scanner::{DOUBLE_QUOTES, SINGLE_QUOTES, Scanner, closers, is_word_part};
use crate::syntax::Operator;
use crate::tokens::{Lexeme, Token};
use crate::value::{SOMETHING, Unit, Value, Width};

const MARKS: &[Operator] = &[
    "(", ")", ";", ",", "<<=", ">>=", "...", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=",
    "&&", "||", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "::", "##", "[", "]", "{", "}",
    ".", "+", "-", "*", "/", "%", "&", "|", "^", "~", "!", "<", ">", "=", "?", ":", "#", "@",
];

pub fn lex(mut scanner: Scanner) -> Vec<Token> {
    while let Some(next) = scanner.pass_blanks() {
        if scanner.accept("//") {
            scanner.pass_while(|c| c != '\n');
        } else if scanner.accept("/*") {
            let rest = scanner.rest();
            scanner.pass(rest.find("*/").map_or(rest.len(), |end| end + 2));
        } else if starts_assembly(scanner.rest()) {
            let rest = scanner.rest();
            scanner.pass(rest.find("#endasm").unwrap_or(rest.len()));
        } else {
            scanner.token(|scanner| lexeme(scanner, next));
        }
    }
    scanner.tokens
}

/// CodeVision and CCS put it between `#asm` and `#endasm`.
fn starts_assembly(text: &str) -> bool {
    text.strip_prefix("#asm").is_some_and(|it| it.trim_start_matches([' ', '\t']).starts_with('\n'))
}

/// What stands between `R"mark(` and `)mark"`.
fn raw_string(scanner: &mut Scanner) -> Option<Vec<Unit>> {
    let mark = scanner.pass_while(|c| !c.is_whitespace() && !"()\"".contains(c));
    scanner.accept("(").then_some(())?;
    let closer = format!("){mark}\"");
    let rest = scanner.rest();
    let text = scanner.pass(rest.find(&closer).unwrap_or(rest.len()));
    scanner.accept(&closer).then(|| text.bytes().map(Unit::from).collect())
}

fn lexeme(scanner: &mut Scanner, next: char) -> Lexeme {
    if next == 'R' && scanner.accept("R\"") {
        raw_string(scanner).map_or(Lexeme::Stray, Lexeme::Bytes)
    } else if scanner.starts_number() {
        number(&scanner.number()).map_or(Lexeme::Stray, Lexeme::Number)
    } else if is_word_part(next) {
        Lexeme::Name(scanner.pass_while(is_word_part).into())
    } else if DOUBLE_QUOTES.contains(&next) {
        quoted(scanner).map_or_else(|| scanner.broken_text(), Lexeme::Bytes)
    } else if SINGLE_QUOTES.contains(&next) {
        match quoted(scanner).as_deref() {
            Some(&[byte]) => Lexeme::Number(Value::character(byte)),
            // A character outside ASCII has several bytes, which the compiler makes one `int`.
            Some(&[.., high, low]) if high | low != SOMETHING => {
                Lexeme::Number(Value::Int(Width::I16.wrap((high << 8 | low).into()), Width::Int))
            }
            Some(_) => Lexeme::Stray,
            None => scanner.broken_text(),
        }
    } else {
        scanner.mark(MARKS)
    }
}

fn number(text: &str) -> Option<Value> {
    let (radix, digits) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0b", digits)) => (2, digits),
        _ if text.contains(['.', 'e']) => {
            return text.trim_end_matches(['f', 'l']).parse().ok().map(Value::Float);
        }
        _ => (if text.starts_with('0') { 8 } else { 10 }, text),
    };
    let (digits, suffix) = digits.split_at(digits.trim_end_matches(['u', 'l']).len());
    let number = i64::from_str_radix(digits, radix).ok()?;
    let unsigned = suffix.contains('u');
    let long = suffix.contains('l');
    let width = match number {
        ..0x8000 if !unsigned && !long => Width::Int,
        ..0x1_0000 if (unsigned || radix != 10) && !long => Width::Unsigned,
        ..0x8000_0000 if !unsigned => Width::I32,
        ..0x1_0000_0000 if unsigned || radix != 10 => Width::U32,
        _ => Width::I64,
    };
    Some(Value::Int(number, width))
}

/// The bytes that a compiler stores for quoted text. `None` if its line ends first.
fn quoted(scanner: &mut Scanner) -> Option<Vec<Unit>> {
    let closers = closers(scanner.next_character()?);
    let mut bytes = Vec::new();
    let utf8 = |c: char| c.to_string().into_bytes().into_iter().map(Unit::from);
    while !scanner.rest().starts_with('\n') {
        match scanner.next_character()? {
            c if closers.contains(&c) => return Some(bytes),
            '\\' if scanner.accept("\n") => {}
            // It takes every digit that follows, so `"\xDFC"` is one byte, FC.
            '\\' if scanner.accept("x") => bytes.push(scanner.digits(16, 8)? & 0xFF),
            '\\' if scanner.accept("u") => {
                bytes.extend(utf8(char::from_u32(scanner.digits(16, 4)?)?))
            }
            '\\' => bytes.extend(scanner.escape().map(|code| code & 0xFF)),
            char::REPLACEMENT_CHARACTER => bytes.push(SOMETHING),
            c if c.is_ascii() => bytes.push(c.into()),
            c => bytes.extend(utf8(c)),
        }
    }
    None
}
