//! A whole program as steps, with its data and its start.

use super::cells::Cell;
use super::expansion;
use super::family::Family;
use super::listing::{Datum, Instruction, Listing};
use super::lowering::{Lowering, Target};
use super::number;
use super::steps::{Action, Place, Step};
use super::symbols::{Constant, Position};
use super::value::Value;
use crate::names::{has_word, words};
use crate::scanner::is_word_part;
use lcdlab_script::Span;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

const MOS6502_RESET_VECTOR: Cell = 0xFFFC;
/// The characters of a name that it is judged by.
const MAX_NAME: usize = 64;

pub struct Program {
    pub family: Family,
    pub steps: Vec<Step>,
    pub start: usize,
    pub data: Vec<(Cell, Value)>,
    /// The step at each instruction's address.
    pub addresses: HashMap<u32, usize>,
    /// The routines that are called, and the missing ones, each with its name.
    pub routines: BTreeMap<usize, Rc<str>>,
    /// The steps that set or clear a pin named RS.
    pub sets_rs: HashSet<usize>,
    /// The direction registers of a 6502's VIA. Each is two cells above its port.
    pub directions: HashSet<Cell>,
    /// Where the expansion stopped at its limit.
    pub cut_at: Option<Span>,
}

/// Numbers targets as instructions. The missing routines come after the last one.
struct Targets<'a> {
    listing: &'a Listing,
    at_address: HashMap<u32, usize>,
    missing: Vec<&'a str>,
    missing_by_name: HashMap<&'a str, usize>,
}

impl<'a> Targets<'a> {
    fn resolve(&mut self, target: Target<'a>, from: Position) -> usize {
        let listing = self.listing;
        let nowhere = listing.instructions.len();
        let text = match target {
            Target::Ahead(count) => return (from.instruction + count).min(nowhere - 1),
            Target::Operand("$" | "*" | "." | "pc") => return from.instruction,
            Target::Operand(text) => text,
        };
        if let Some(label) = listing.symbols.label(text, from) {
            return label.instruction;
        }
        let address = number::value(text, &listing.symbols, from);
        let address = address.filter(|_| listing.symbols.family.has_exact_sizes());
        let address = address.map(|address| (address as u32).wrapping_mul(listing.unit()));
        if let Some(&instruction) = address.and_then(|address| self.at_address.get(&address)) {
            return instruction;
        }
        if text.is_empty() || !text.chars().all(|c| is_word_part(c) || c == ':') {
            return nowhere;
        }
        *self.missing_by_name.entry(text).or_insert_with(|| {
            self.missing.push(text);
            nowhere + self.missing.len()
        })
    }
}

fn shortened(name: &str) -> Rc<str> {
    name.chars().take(MAX_NAME).collect::<String>().into()
}

fn unknown(instruction: &Instruction, operands: &HashSet<&str>) -> Action {
    match &*instruction.mnemonic {
        expansion::END | expansion::TOO_LARGE => Action::Stop,
        label if instruction.operands.is_empty() && operands.contains(label) => Action::Nothing,
        name => Action::Unknown(shortened(name)),
    }
}

fn data(listing: &Listing) -> Vec<(Cell, Value)> {
    let value = |datum: &Datum| match datum {
        Datum::Byte(byte) => Value::of((*byte).into()),
        Datum::Part(text, position, shift) => number::value(text, &listing.symbols, *position)
            .map_or(Value::UNKNOWN, |number| Value::of((number >> shift) as u32)),
    };
    // Where two files use the same addresses, the first one's data is written last.
    listing.data.iter().rev().map(|(cell, datum)| (*cell, value(datum).masked(0xFF))).collect()
}

fn directions(listing: &Listing) -> HashSet<Cell> {
    let direction = |(name, constant): (&String, &Constant)| match *constant {
        Constant::Number(cell) if words(name).iter().any(|word| word.starts_with("ddr")) => {
            Some(cell as Cell)
        }
        _ => None,
    };
    let is_6502 = listing.symbols.family == Family::Mos6502;
    listing.symbols.constants.iter().filter(|_| is_6502).filter_map(direction).collect()
}

impl Program {
    pub fn new(listing: &Listing) -> Self {
        let family = listing.symbols.family;
        let table = family.table();
        let instructions = &listing.instructions;
        let numbered = instructions.iter().enumerate().rev();
        let mut targets = Targets {
            listing,
            at_address: numbered.map(|(index, it)| (it.addresses.0, index)).collect(),
            missing: Vec::new(),
            missing_by_name: HashMap::new(),
        };
        let operands = instructions.iter().map(|instruction| &*instruction.operands).collect();
        let mut steps = Vec::new();
        let mut firsts = Vec::new();
        for instruction in instructions {
            let rows = table.get(&*instruction.mnemonic).map_or(&[][..], Vec::as_slice);
            let actions = Lowering::new(instruction, &listing.symbols)
                .actions(rows, |target| targets.resolve(target, instruction.position))
                .unwrap_or_else(|| vec![unknown(instruction, &operands)]);
            firsts.push(steps.len());
            steps.extend(actions.into_iter().map(|action| Step { action, span: instruction.span }));
        }
        let missing = targets.missing.iter().map(|&name| Action::Missing(shortened(name)));
        for action in std::iter::once(Action::Nowhere).chain(missing) {
            firsts.push(steps.len());
            steps.push(Step { action, span: Span::default() });
        }
        for step in &mut steps {
            if let Action::Jump(to) | Action::Call(to) | Action::Branch { to, .. } =
                &mut step.action
            {
                *to = firsts[*to];
            }
        }
        let mut routines = BTreeMap::new();
        let mut sets_rs = HashSet::new();
        for (instruction, &at) in instructions.iter().zip(&firsts) {
            let text = &*instruction.operands;
            match &steps[at].action {
                Action::Call(to) => _ = routines.entry(*to).or_insert_with(|| shortened(text)),
                Action::Assign { to: Place::Bit(..), .. } if has_word(text, "rs") => {
                    _ = sets_rs.insert(at)
                }
                _ => {}
            }
        }
        let missing = firsts[instructions.len() + 1..].iter().zip(&targets.missing);
        routines.extend(missing.map(|(&at, &name)| (at, shortened(name))));
        let cut = instructions.iter().find(|it| it.mnemonic == expansion::TOO_LARGE);
        let mut program = Self {
            family,
            steps,
            start: 0,
            data: data(listing),
            addresses: targets.at_address.iter().map(|(&at, &index)| (at, firsts[index])).collect(),
            routines,
            sets_rs,
            directions: directions(listing),
            cut_at: cut.map(|instruction| instruction.span),
        };
        program.start = program.find_start(listing, &firsts);
        program
    }

    /// Whether the step at `at` starts a `retlw`.
    pub fn is_table_of_returns(&self, at: usize) -> bool {
        let second = self.steps.get(at + 1).map(|step| &step.action);
        self.family.is_pic() && matches!(second, Some(Action::Return))
    }

    /// The reset vector, or else the first instruction, unless subroutines stand before the program.
    fn find_start(&self, listing: &Listing, firsts: &[usize]) -> usize {
        let labelled = |name: &str| listing.symbols.label(name, Position::default());
        let vector = listing.data.iter().find_map(|(cell, datum)| match datum {
            Datum::Part(name, ..) if *cell == MOS6502_RESET_VECTOR => labelled(name),
            _ => None,
        });
        if let Some(instruction) = vector.map(|label| label.instruction).or(listing.origin) {
            return firsts[instruction];
        }
        let called = |step: &Step| if let Action::Call(to) = step.action { Some(to) } else { None };
        let called: HashSet<usize> = self.steps.iter().filter_map(called).collect();
        let is_return = |at: usize| matches!(self.steps[at].action, Action::Return);
        let named = ["reset", "main", "start", "begin"].into_iter().find_map(labelled);
        let first_turn = self.steps.iter().map(|step| &step.action).find(|action| {
            matches!(action, Action::Return | Action::Call(_) | Action::Jump(_) | Action::Stop)
        });
        if !called.contains(&0) && !matches!(first_turn, Some(Action::Return)) {
            return 0;
        }
        let labels = listing.symbols.labels.values().flatten().map(|it| firsts[it.instruction]);
        let uncalled = labels.filter(|&at| at > 0 && is_return(at - 1) && !called.contains(&at));
        named.map(|label| firsts[label.instruction]).or(uncalled.min()).unwrap_or(0)
    }
}
