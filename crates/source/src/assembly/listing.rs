//! Gives addresses to a program's labels, instructions and data.
//!
//! It does not know structures, or what a linker would do with sections: all code follows on, and
//! so do all variables.

use super::cells::{self, Cell};
use super::family::Family;
use super::lines::{self, bare, first_word};
use super::number;
use super::symbols::{Position, Symbols};
use lcdlab_script::Span;

const BYTES: &str = "db byte defb defm dm fcb fcc text ascii dc.b data da str dt";
const STRINGS: &str = "asciz asciiz string";
const WORDS: &str = "dw word defw fdb addr";
const RESERVES: &str = "ds defs res rmb space skip block";
const VARIABLE_SECTIONS: &str =
    "dseg iseg xseg eseg udata udata_shr udata_acs udata_ovr access_ovr bss zeropage";
const CODE_SECTIONS: &str = "cseg code code_pack";
const NAMED_SECTIONS: &str = "section segment psect rseg";
const OTHERS: &str = "org cblock endc end radix list processor";
const IGNORED: &str = "nolist title subtitle page config __config __idlocs __badram __maxram \
                       errorlevel messg error global globl extern extrn public export import using \
                       name local expand noexpand de cpu device align";

/// Where variables and code start if the source does not say. Both are clear of any registers.
const FIRST_VARIABLE: u32 = 0x30;
const FIRST_SHARED_CODE: u32 = 0x8000;

/// Instructions and bytes of data, together.
const MAX_ITEMS: usize = 250_000;

pub struct Instruction {
    pub mnemonic: String,
    pub operands: String,
    pub position: Position,
    /// Its address, and the next one's, in the units of a jump that is worked out.
    pub addresses: (u32, u32),
    pub span: Span,
}

pub enum Datum {
    Byte(u8),
    /// The bits of an expression from this one up.
    Part(String, Position, u8),
}

pub struct Listing {
    pub symbols: Symbols,
    pub instructions: Vec<Instruction>,
    pub data: Vec<(Cell, Datum)>,
    /// The index of the instruction that `org 0` places.
    pub origin: Option<usize>,
    pub scope: usize,
    /// Whether this is GNU's assembler or Microchip's newer one, which count in bytes.
    counts_bytes: bool,
    code_address: u32,
    variable_address: u32,
    in_variables: bool,
    pub in_cblock: bool,
}

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|it| it == word)
}

pub fn is_directive(word: &str) -> bool {
    let sections = [VARIABLE_SECTIONS, CODE_SECTIONS, NAMED_SECTIONS];
    let mut lists = [BYTES, STRINGS, WORDS, RESERVES, OTHERS, IGNORED].into_iter().chain(sections);
    lists.any(|list| is_in(list, bare(word)))
}

impl Listing {
    pub fn new(family: Family, counts_bytes: bool) -> Self {
        let radix = if family.is_pic() && !counts_bytes { 16 } else { 10 };
        Self {
            symbols: Symbols::new(family, radix),
            instructions: Vec::new(),
            data: Vec::new(),
            origin: None,
            scope: 0,
            counts_bytes,
            code_address: if family.code_space() == cells::RAM { FIRST_SHARED_CODE } else { 0 },
            variable_address: FIRST_VARIABLE,
            in_variables: false,
            in_cblock: false,
        }
    }

    /// The bytes to one of the source's addresses of code.
    pub fn unit(&self) -> u32 {
        if self.symbols.family == Family::Avr && !self.counts_bytes { 2 } else { 1 }
    }

    pub fn is_full(&self) -> bool {
        self.instructions.len() + self.data.len() >= MAX_ITEMS
    }

    fn has_variables(&self) -> bool {
        self.in_variables || self.in_cblock
    }

    pub fn position(&self) -> Position {
        let address = if self.has_variables() {
            self.variable_address
        } else {
            self.code_address / self.unit()
        };
        Position { instruction: self.instructions.len(), address, scope: self.scope }
    }

    pub fn value(&self, text: &str) -> Option<i64> {
        number::value(text, &self.symbols, self.position())
    }

    /// Moves on by `count`, and gives the cell that was next.
    fn take(&mut self, count: u32) -> Cell {
        let (space, address) = match self.has_variables() {
            true => (cells::RAM, &mut self.variable_address),
            false => (self.symbols.family.code_space(), &mut self.code_address),
        };
        let cell = space + *address;
        *address = address.wrapping_add(count) % cells::SPACE;
        cell
    }

    pub fn add_label(&mut self, name: &str) {
        let position = self.position();
        self.symbols.labels.entry(name.into()).or_default().push(position);
    }

    pub fn add_instruction(&mut self, mnemonic: &str, operands: &str, span: Span) {
        self.in_variables = false;
        let position = self.position();
        let start = self.code_address;
        if !matches!(mnemonic, "pagesel" | "banksel") {
            self.take(self.symbols.family.size(mnemonic));
        }
        self.instructions.push(Instruction {
            mnemonic: mnemonic.into(),
            operands: operands.into(),
            position,
            addresses: (start, self.code_address),
            span,
        });
    }

    /// A line of a `cblock`, such as `count, buffer:16`.
    pub fn add_variables(&mut self, text: &str) {
        for variable in lines::operands(text) {
            let (name, size) = variable.split_once(':').unwrap_or((variable, ""));
            self.add_label(name.trim());
            self.take(self.value(size).unwrap_or(1) as u32);
        }
    }

    pub fn add_directive(&mut self, word: &str, rest: &str, span: Span) {
        let name = bare(word);
        let first = lines::operands(rest).first().and_then(|first| self.value(first));
        let is_avr_variable = name == "byte" && self.in_variables && self.unit() == 2;
        match name {
            "org" => self.move_to(first),
            "cblock" | "endc" => {
                self.in_cblock = name == "cblock";
                self.move_to(first);
            }
            "radix" | "list" if rest.contains("dec") => self.symbols.radix = 10,
            "radix" if rest.contains("hex") => self.symbols.radix = 16,
            "dt" => self.add_returns(rest, span),
            "text" | "data" if rest.is_empty() => self.in_variables = name == "data",
            _ if is_in(RESERVES, name) || is_avr_variable => {
                _ = self.take(first.unwrap_or(1) as u32)
            }
            _ if is_in(BYTES, name) => self.add_data(rest, &[0]),
            _ if is_in(STRINGS, name) => self.add_data(&format!("{rest},0"), &[0]),
            _ if is_in(WORDS, name) && self.symbols.family == Family::Mcs51 => {
                self.add_data(rest, &[8, 0])
            }
            _ if is_in(WORDS, name) => self.add_data(rest, &[0, 8]),
            _ if is_in(NAMED_SECTIONS, name) => {
                let is_data = rest.contains("data") && !rest.contains("rodata") && name != "psect";
                let kinds = ["bss", "zeropage", "udata"];
                self.in_variables = !rest.contains("progmem")
                    && (is_data || kinds.iter().any(|kind| rest.contains(kind)));
            }
            _ if is_in(VARIABLE_SECTIONS, name) || is_in(CODE_SECTIONS, name) => {
                self.in_variables = is_in(VARIABLE_SECTIONS, name);
                self.move_to(first.or(self.value(first_word(rest).1)));
            }
            _ => {}
        }
    }

    fn move_to(&mut self, address: Option<i64>) {
        let Some(address) = address.map(|address| address as u32 % cells::SPACE) else { return };
        if self.has_variables() {
            self.variable_address = address;
            return;
        }
        self.code_address = address * self.unit() % cells::SPACE;
        if address == 0 && self.symbols.family != Family::Mos6502 {
            self.origin.get_or_insert(self.instructions.len());
        }
    }

    /// The PIC's table of `retlw`.
    fn add_returns(&mut self, items: &str, span: Span) {
        for item in lines::operands(items) {
            if self.is_full() {
                return;
            }
            let Some(bytes) = lines::string(item) else {
                self.add_instruction("retlw", item, span);
                continue;
            };
            for byte in bytes.into_iter().take(MAX_ITEMS) {
                self.add_instruction("retlw", &format!("${byte:x}"), span);
            }
        }
    }

    /// `shifts` picks the bytes of each item that is a number.
    fn add_data(&mut self, items: &str, shifts: &[u8]) {
        for item in lines::operands(items) {
            if self.is_full() {
                return;
            }
            let part = |&shift| Datum::Part(item.into(), self.position(), shift);
            let data: Vec<_> = match lines::string(item) {
                Some(bytes) => bytes.into_iter().take(MAX_ITEMS).map(Datum::Byte).collect(),
                None => shifts.iter().map(part).collect(),
            };
            for datum in data {
                let cell = self.take(1);
                self.data.push((cell, datum));
            }
        }
        let has_words = matches!(self.symbols.family, Family::Avr | Family::Pic18);
        if has_words && !self.counts_bytes && !self.in_variables && self.code_address % 2 == 1 {
            let cell = self.take(1);
            self.data.push((cell, Datum::Byte(0)));
        }
    }
}
