//! Turns one instruction into actions, by its row in the family's table.

use super::cells;
use super::family::{Family, Row};
use super::lines;
use super::listing::Instruction;
use super::operands::{Operands, register};
use super::steps::{Action, Expression, Flag, Place};
use super::symbols::Symbols;
use super::value::Operator;

/// Where an action goes, before the steps are numbered.
pub enum Target<'a> {
    /// This many instructions on.
    Ahead(usize),
    Operand(&'a str),
}

pub struct Lowering<'a> {
    instruction: &'a Instruction,
    texts: Vec<&'a str>,
    operands: Operands<'a>,
}

fn operator(mark: &str) -> Operator {
    match mark {
        "+" => Operator::Add,
        "-" => Operator::Subtract,
        "*" => Operator::Multiply,
        "/" => Operator::Divide,
        "%" => Operator::Remainder,
        "&" => Operator::And,
        "|" => Operator::Or,
        "^" => Operator::Xor,
        "<<" => Operator::Left,
        _ => Operator::Right,
    }
}

fn flag(letter: char) -> Option<Flag> {
    Some(match letter {
        'Z' => Flag::Zero,
        'S' => Flag::StillZero,
        'N' => Flag::Negative,
        'C' => Flag::Carry,
        'B' => Flag::NoBorrow,
        _ => return None,
    })
}

impl<'a> Lowering<'a> {
    pub fn new(instruction: &'a Instruction, symbols: &'a Symbols) -> Self {
        let operands = Operands { symbols, position: instruction.position };
        Self { instruction, texts: lines::operands(&instruction.operands), operands }
    }

    fn family(&self) -> Family {
        self.operands.symbols.family
    }

    /// `None` if no row fits. `resolve` numbers the targets.
    pub fn actions(
        &self,
        rows: &[Row],
        mut resolve: impl FnMut(Target<'a>) -> usize,
    ) -> Option<Vec<Action>> {
        let row = rows.iter().find(|row| self.fits(row))?;
        let mut target = |word: &str| {
            resolve(match word {
                "next" => Target::Ahead(1),
                "skip" => Target::Ahead(2),
                _ => Target::Operand(self.text(word)),
            })
        };
        let action = |text: &str| match text.split_whitespace().collect::<Vec<_>>()[..] {
            ["goto", to] => Action::Jump(target(to)),
            ["call", to] => Action::Call(target(to)),
            [word @ ("if" | "unless"), test, to] => {
                Action::Branch { test: self.place(test), on_zero: word == "unless", to: target(to) }
            }
            ["jump", ref words @ ..] => Action::JumpBy(self.expression(words)),
            ["return"] => Action::Return,
            ["stop"] => Action::Stop,
            ["push", from] => Action::Push(self.place(from)),
            ["pop", to] => Action::Pop(self.place(to)),
            [to, "=", ref words @ ..] => self.assignment(to, words),
            _ => Action::Nothing,
        };
        Some(row.actions.split(';').map(action).collect())
    }

    fn fits(&self, row: &Row) -> bool {
        let is_same = |(&wanted, &text): (&&str, &&str)| {
            let is_alias = || register(self.family(), wanted) == Some(self.operands.place(text));
            wanted == "_" || wanted == text.replace(' ', "").trim_start_matches("fsr") || is_alias()
        };
        row.operands.len() <= self.texts.len() && row.operands.iter().zip(&self.texts).all(is_same)
    }

    fn assignment(&self, to: &str, words: &[&str]) -> Action {
        // Places and operators take turns, so an even count ends with the flags.
        let flags = words.last().filter(|_| words.len().is_multiple_of(2));
        let flags = flags.map_or(Vec::new(), |word| word.chars().filter_map(flag).collect());
        let mut to = self.place(to);
        let mut from = self.expression(words);
        match (&to, &from.first) {
            (Place::Pair { .. }, Place::Number(_)) => {
                from.first = self.operands.wide_number(self.text("$2"))
            }
            // The Z80 moves two bytes between a pair and an address.
            (Place::Pair { .. }, &Place::Cell(low @ ..cells::SPACE)) => {
                from.first = Place::pair_from(low)
            }
            (&Place::Cell(low @ ..cells::SPACE), Place::Pair { .. }) => to = Place::pair_from(low),
            _ => {}
        }
        Action::Assign { to, from, flags }
    }

    fn expression(&self, words: &[&str]) -> Expression {
        let terms = words[1..].chunks_exact(2).map(|term| (operator(term[0]), self.place(term[1])));
        Expression { first: self.place(words[0]), rest: terms.collect() }
    }

    /// The operand whose number `word` ends with.
    fn text(&self, word: &str) -> &'a str {
        let index = word.bytes().last().map_or(0, |digit| digit.saturating_sub(b'1'));
        self.texts.get(usize::from(index)).copied().unwrap_or_default()
    }

    fn place(&self, word: &str) -> Place {
        let operands = &self.operands;
        if let Some((byte, bit)) = word.split_once('.') {
            return operands.numbered_bit(self.place(byte), self.text(bit));
        }
        if let Ok(number) = word.parse() {
            return Place::number(number);
        }
        let text = self.text(word);
        match word.trim_end_matches(['1', '2', '3']) {
            "$" if self.family() == Family::Mos6502 => operands.indexed(text, self.text("$2")),
            "$" => operands.place(text),
            "#" => operands.number(text),
            "bit" => operands.bit(text),
            "pair" => operands.pair(text),
            "code" => operands.in_space(text, cells::CODE),
            "far" => operands.in_space(text, cells::EXTERNAL),
            "io" => operands.in_space(text, cells::DEVICES),
            "dest" if self.text("$2") == "w" || operands.value(self.text("$2")) == Some(0) => {
                Place::Cell(cells::ACCUMULATOR)
            }
            "dest" => self.place("$1"),
            "here" => Place::number(self.instruction.addresses.1),
            "C" => Place::Cell(cells::CARRY),
            "Z" => Place::Cell(cells::ZERO),
            "N" => Place::Cell(cells::NEGATIVE),
            "T" => Place::Cell(cells::SCRATCH),
            _ => {
                let name = word.trim_matches(['[', ']']);
                let place = register(self.family(), name).unwrap_or(Place::UNKNOWN);
                if name == word { place } else { Place::through(cells::CODE, place) }
            }
        }
    }
}
