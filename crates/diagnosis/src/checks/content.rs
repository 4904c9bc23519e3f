//! Mistakes that a character controller accepts gladly, and that only the glass shows.

use super::rows::RowCheck;
use super::utf8::Utf8Check;
use super::wording::{off_glass, one_line_mode, undefined_glyph};
use crate::findings::Findings;
use crate::{Code, Intent, Place, Problem, Remedy, Subject};
use lcdlab_core::hd44780::Registers;
use lcdlab_core::{Access, Event, Lcd, Op, Ram};

/// What has been written to one chip.
#[derive(Clone, Debug)]
pub struct ContentCheck {
    chip: usize,
    function_set: bool,
    ever_on: bool,
    first_text: Option<Place>,
    /// The DDRAM addresses whose text has not been within the window yet, and who wrote them.
    unseen: u128,
    writes: [(u8, Place); 128],
    /// The first use of each CGRAM code.
    glyph_uses: [Option<Place>; 16],
    cgram_written: u64,
    /// Bytes since the CGRAM address was set, while they have all looked like glyph rows.
    upload: Option<usize>,
    spilling: bool,
    last_ddram_ac: u8,
    utf8: Utf8Check,
    rows: RowCheck,
    /// The last function set, and the last display control.
    mode: Option<(u8, Place)>,
    control: Place,
}

impl ContentCheck {
    pub fn new(chip: usize) -> Self {
        Self {
            chip,
            function_set: false,
            ever_on: false,
            first_text: None,
            unseen: 0,
            writes: [(0, Place::default()); 128],
            glyph_uses: [None; 16],
            cgram_written: 0,
            upload: None,
            spilling: false,
            last_ddram_ac: 0,
            utf8: Utf8Check::default(),
            rows: RowCheck::default(),
            mode: None,
            control: Place { step: Some(0), ..Place::default() },
        }
    }

    pub fn trust_the_past(&mut self) {
        self.function_set = true;
        self.ever_on = true;
        self.cgram_written = u64::MAX;
    }

    fn registers<'l>(&self, lcd: &'l Lcd) -> &'l Registers {
        lcd.hd44780()[self.chip].registers()
    }

    pub fn observe(&mut self, event: Event, place: Place, lcd: &Lcd, findings: &mut Findings) {
        let registers = self.registers(lcd);
        match event {
            Event::Executed(code) => {
                self.utf8.flush(lcd, findings);
                self.rows.flush(findings);
                self.ever_on |= registers.d;
                match code {
                    0x08..=0x0F => self.control = place,
                    0x20..=0x3F => {
                        self.function_set = true;
                        self.mode = Some((code, place));
                    }
                    _ => {}
                }
                match code {
                    0x01 => self.lose(u128::MAX, lcd, findings),
                    0x02..=0x03 | 0x18..=0x3F => self.look(lcd),
                    0x40..=0x7F => {
                        self.upload = Some(0);
                        self.spilling = false;
                    }
                    _ => {}
                }
            }
            Event::Wrote(access) if access.ram == Ram::Cgram => {
                self.cgram_write(access, place, findings)
            }
            Event::Wrote(access) => self.ddram_write(access, place, lcd, findings),
            // Spare DDRAM is sometimes used as storage.
            Event::Read(access) if access.ram == Ram::Ddram => {
                self.unseen &= !(1 << access.address)
            }
            _ => {}
        }
        if registers.ram == Ram::Ddram {
            self.last_ddram_ac = registers.ac;
        }
    }

    fn ddram_write(&mut self, access: Access, place: Place, lcd: &Lcd, findings: &mut Findings) {
        let address = access.address as u8;
        let byte = access.byte;
        let registers = self.registers(lcd);
        self.first_text.get_or_insert(place);
        self.utf8.push(byte, place, lcd, findings);
        if let Some(first_use) = self.glyph_uses.get_mut(usize::from(byte)) {
            first_use.get_or_insert(place);
        }
        self.lose(1 << address, lcd, findings);
        let cell = lcd.cell(self.chip, address);
        self.rows.push(
            byte,
            cell.filter(|_| registers.shift() == 0),
            place,
            lcd.setup().module.glass,
        );
        if !registers.n && lcd.setup().module.glass.has_two_lines() {
            if self.function_set || registers.d {
                findings.add(Code::OneLineMode, Subject::Any, place, &|| {
                    one_line_mode(registers, self.mode, lcd)
                });
            }
        } else if byte != b' ' && cell.is_none() {
            self.unseen |= 1 << address;
            self.writes[usize::from(address)] = (byte, place);
        }
        if registers.s {
            self.look(lcd);
        }
    }

    fn cgram_write(
        &mut self,
        Access { address, byte, .. }: Access,
        place: Place,
        findings: &mut Findings,
    ) {
        let printable = matches!(byte, b' '..=b'~');
        self.spilling |= match place.intent() {
            Intent::Glyphs => false,
            // Below 20 it is uploading a borrowed character.
            Intent::RomText => byte >= b' ',
            Intent::Text if printable => true,
            // Rows may use their top bits for storage, so one odd byte proves nothing.
            _ => printable && self.upload.is_some_and(|rows| rows >= 8),
        };
        self.upload = self.upload.filter(|_| !printable).map(|rows| rows + 1);
        self.cgram_written |= 1 << address;
        if self.spilling {
            findings.add(Code::TextIntoCgram, Subject::Any, place, &|| {
                let message = "Text went into CGRAM, where it spoils glyphs instead of appearing.";
                let help = "After a glyph upload, set a DDRAM address before writing text.";
                let back = Remedy::SendJustBefore(Op::Command(0x80 | self.last_ddram_ac));
                Problem::new(Code::TextIntoCgram, message).help(help).remedies([back])
            });
        }
    }

    /// Forgets the unseen text that the window has come to.
    fn look(&mut self, lcd: &Lcd) {
        for address in addresses(self.unseen) {
            if lcd.cell(self.chip, address).is_some() {
                self.unseen &= !(1 << address);
            }
        }
    }

    /// Reports the unseen text among `gone`, which will now never be seen.
    fn lose(&mut self, gone: u128, lcd: &Lcd, findings: &mut Findings) {
        for address in addresses(self.unseen & gone) {
            let (byte, place) = self.writes[usize::from(address)];
            findings.add(Code::OffGlass, Subject::Any, place, &|| off_glass(address, byte, lcd));
        }
        self.unseen &= !gone;
    }

    pub fn finish(&mut self, lcd: &Lcd, findings: &mut Findings) {
        self.utf8.flush(lcd, findings);
        self.rows.flush(findings);
        self.lose(u128::MAX, lcd, findings);
        for (code, place) in (0..).zip(self.glyph_uses) {
            let rows = self.registers(lcd).cgram_rows(code).unwrap_or_default();
            let undefined = rows.filter(|row| self.cgram_written >> row & 1 == 0).count();
            if let Some(place) = place.filter(|_| undefined > 0) {
                findings.add(Code::UndefinedGlyph, Subject::Glyph(code), place, &|| {
                    undefined_glyph(code, undefined)
                });
            }
        }
        let Some(text) = self.first_text else { return };
        // The internal reset is enough for a one-line module that is then turned on.
        if !self.function_set && (!self.ever_on || lcd.setup().module.glass.has_two_lines()) {
            findings.add(Code::NotInitialised, Subject::Any, text, &|| {
                let message = "Text was written before any function set. From power-on the display \
                               is off and in one-line mode.";
                Problem::new(Code::NotInitialised, message)
                    .help("Initialise it first.")
                    .remedies([Remedy::InitialiseFirst])
            });
        } else if !self.ever_on {
            findings.add(Code::DisplayOff, Subject::Any, text, &|| {
                let message = "The display is never turned on, so this text stays hidden in DDRAM.";
                let help = "Send a display control instruction with D set, such as `0C`.";
                Problem::new(Code::DisplayOff, message).help(help).remedies([Remedy::TurnOn])
            });
        } else if !self.registers(lcd).d && self.control.origin.is_none() {
            // A source shows this in its own text; a capture does not.
            findings.add(Code::EndsOff, Subject::Any, self.control, &|| {
                let message = "The display is switched off here, and is still off at the end.";
                Problem::new(Code::EndsOff, message).help("Step back to see what it showed.")
            });
        }
    }
}

fn addresses(mut set: u128) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as u8)?;
        set &= set - 1;
        Some(lowest)
    })
}
