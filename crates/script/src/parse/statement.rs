//! The statements that use the bus, or steer the run.

use super::errors::{Parsed, error, shown};
use super::parser::Parser;
use super::spelling::{bits_value, byte_value};
use crate::syntax::Kind;
use crate::{Fix, Span};
use lcdlab_core::{Cell, Op, Pin, Select};
use lcdlab_diagnosis::explain;

const ON_OFF: &[(&str, bool)] = &[("on", true), ("off", false)];

impl Parser<'_> {
    /// The rest of the statement whose keyword is `name`.
    pub fn arguments(&mut self, name: &'static str, keyword: Span) -> Parsed<Kind> {
        let glass = self.script.setup.module.glass;
        let one = |op| Kind::Ops(vec![op]);
        Ok(match name {
            "cmd" => self.commands()?,
            "data" => self.data()?,
            "nibble" => one(self.nibble()?),
            "read" => one(self.choice(&[("status", Op::ReadStatus), ("data", Op::ReadData)])?),
            "select" => one(Op::Select(self.select(keyword)?)),
            "backlight" => one(Op::Backlight(self.choice(ON_OFF)?)),
            "wait" => Kind::Wait(self.duration()?),
            "pacing" => Kind::Pacing { auto: self.choice(&[("auto", true), ("manual", false)])? },
            "init" => Kind::Init,
            "clear" => Kind::Clear,
            "home" => Kind::Home,
            "goto" => Kind::Goto(self.cell()?),
            "frame" => self.frame_change()?,
            "screen" => self.screen(keyword)?,
            "field" => self.field()?,
            "bar" => self.bar()?,
            "big" | "picture" => self.cells(name)?,
            "i2c" => self.transaction(keyword)?,
            "print" => Kind::Print(self.text()?),
            "glyph" => self.glyph(keyword)?,
            "display" => Kind::Display(self.choice(ON_OFF)?),
            "cursor" => {
                let style = self.choice(&[("off", 0), ("line", 2), ("blink", 1), ("both", 3)])?;
                Kind::Cursor { c: style & 2 != 0, b: style & 1 != 0 }
            }
            "shift" => Kind::Shift {
                right: self.choice(&[("left", false), ("right", true)])?,
                count: if self.scanner.at_statement_end() { 1 } else { self.count()? },
            },
            "repeat" => {
                let count = self.count()?;
                if !self.scanner.open_block() {
                    return Err(self.missing("`{`"));
                }
                Kind::Repeat { count, body: self.block()? }
            }
            "pin" => self.pins()?,
            "reset" => one(Op::Reset),
            "expect" => {
                self.choice(&[("row", ())])?;
                Kind::Expect { row: self.place("row", glass.rows)?, text: self.text()? }
            }
            "seen" => self.seen()?,
            _ => self.drawing(name, keyword)?,
        })
    }

    pub fn commands(&mut self) -> Parsed<Kind> {
        Ok(Kind::Ops(self.bytes(false)?.bytes.into_iter().map(Op::Command).collect()))
    }

    fn pins(&mut self) -> Parsed<Kind> {
        let setup = self.script.setup;
        let mut ops = Vec::new();
        while ops.is_empty() || !self.scanner.at_statement_end() {
            let wired =
                |name: &str| Pin::named(name).filter(|&pin| setup.pins().any(|other| other == pin));
            ops.push(Op::Pin(
                self.name("a wired pin", wired, setup.pins().map(Pin::name))?,
                self.choice(&[("0", false), ("1", true)])?,
            ));
        }
        Ok(Kind::Ops(ops))
    }

    fn data(&mut self) -> Parsed<Kind> {
        let list = self.bytes(true)?;
        Ok(Kind::Data { bytes: list.bytes, quoted: !list.has_numbers })
    }

    fn nibble(&mut self) -> Parsed<Op> {
        let rs = self.scanner.accept("data");
        let word = self.number_word("a hexadecimal digit")?;
        match bits_value(word.text, 4).map(u64::from).or(byte_value(word.text)) {
            Some(value @ ..=0xF) => Ok(Op::Nibble { rs, value: value as u8 }),
            _ => {
                let message = format!("`{}` is not a nibble.", shown(word.text));
                Err(error(
                    word.span,
                    message,
                    "Give one hexadecimal digit, `0` to `F`, or four bits.",
                ))
            }
        }
    }

    fn select(&mut self, keyword: Span) -> Parsed<Select> {
        let module = self.script.setup.module;
        if module.glass.chips() == 1 {
            let message =
                format!("The {} has one controller, so there is none to select.", module.name);
            return Err(error(keyword, message, "Remove this, or use `module 40x4`."));
        }
        let all = [Select::First, Select::Second, Select::Both, Select::None];
        self.choice(&all.map(|select| (explain::select_name(select, module), select)))
    }

    pub fn cell(&mut self) -> Parsed<Cell> {
        let glass = self.script.setup.module.glass;
        Ok(Cell {
            column: self.place("column", glass.columns)?,
            row: self.place("row", glass.rows)?,
        })
    }

    fn place(&mut self, axis: &str, count: u8) -> Parsed<u8> {
        let name = self.script.setup.module.name;
        let last = count - 1;
        let before = self.scanner.last;
        let number = self.number(&format_args!("a {axis} of the {name}"), 0..=last.into());
        number.map(|number| number as u8).map_err(|mut error| {
            if self.scanner.last != before {
                error.fix = Some(Fix::replace(self.scanner.last, &last.to_string()));
            }
            if last == 0 {
                error.help = format!("It has only {axis} 0.");
            }
            error
        })
    }
}
