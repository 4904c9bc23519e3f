//! What a source sends, with what is known of the module, and what could not be followed.

use crate::names::Role;
use crate::value::{Name, SOMETHING, Unit};
use lcdlab_core::Rom;
use lcdlab_script::{Code, Diagnostic, Span, limits::ERRORS};
use lcdlab_wiring::Size;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sent {
    Command(u8),
    Data(u8),
    /// Data that is meant as text.
    Letter(u8),
    Nibble(u8),
    /// A strobe of E by the program itself, with what cannot be known.
    Strobe,
    /// An initialisation that the source does not spell out.
    Init,
    Backlight(bool),
    Milliseconds(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connection {
    Eight,
    Four,
    /// With its address, if that is known.
    Backpack(Option<i64>),
}

/// What a library calls the functions that advice names.
#[derive(Clone, Copy, Debug)]
pub struct LibraryCalls {
    pub goto: &'static str,
    /// The one that uploads a glyph, if it has one.
    pub glyph: Option<&'static str>,
    /// Python's libraries have none.
    pub begin: Option<&'static str>,
}

/// How a source would spell the cures of common mistakes.
#[derive(Clone, Debug, Default)]
pub enum Terms {
    #[default]
    Unknown,
    Library(LibraryCalls),
    /// The name of the function that sends an instruction.
    HomeMade(String),
}

#[derive(Default)]
pub struct Traffic {
    pub sent: Vec<(Sent, Span)>,
    /// The call that is sending.
    pub place: Span,
    pub notes: Vec<Diagnostic>,
    pub connection: Option<Connection>,
    pub size: Option<Size>,
    /// The farthest column and row that a library was sent to.
    pub farthest: (u8, u8),
    pub rom: Option<Rom>,
    /// The source's named numbers, among which may be the size and the address.
    pub numbers: Vec<(Name, i64)>,
    pub terms: Terms,
    /// What the source calls the library's object.
    pub object: Name,
    /// A home-made driver's functions that have been used, each with its first call.
    pub trusted: Vec<(Name, Role, Span)>,
    /// Whether it came from a home-made driver.
    pub is_home_made: bool,
    /// Whether the source is a program with its driver, so that what it leaves out is a mistake.
    pub is_whole: bool,
    /// Whether the program would have gone on.
    pub is_cut_short: bool,
    /// The first call whose traffic is missing, by the count of what had been sent.
    pub first_loss: Option<usize>,
    /// The calls that ended their text with CR and LF.
    pub line_ends: Vec<Span>,
    /// Whether any text has been sent.
    pub has_text: bool,
    /// The DDRAM address, for the libraries that read it back.
    pub address: u8,
    in_cgram: bool,
    counts_down: bool,
}

/// Shorter delays are a driver's own, which automatic pacing stands in for.
const PAUSE_MS: f64 = 20.0;

/// The source at `span`, short and harmless enough to quote in a message.
pub fn excerpt(source: &str, span: Span) -> String {
    let line = source[span.range()].chars().take_while(|&c| c != '\n');
    let tame = |c: char| if c.is_control() || c == '`' { ' ' } else { c };
    let short: String = line.take(48).map(tame).collect();
    let is_cut = short.len() < span.range().len();
    format!("{}{}", short.trim_end(), if is_cut { "…" } else { "" })
}

impl Traffic {
    pub fn send(&mut self, sent: Sent) {
        let step = |address: u8, down| match (address, down) {
            (0x27, false) => 0x40,
            (0x67, false) => 0x00,
            _ => address.wrapping_add_signed(if down { -1 } else { 1 }) & 0x7F,
        };
        match sent {
            Sent::Init | Sent::Command(1..=3) => {
                self.address = 0;
                self.in_cgram = false;
            }
            Sent::Command(code @ 4..=7) => self.counts_down = code & 2 == 0,
            Sent::Command(code @ 0x10..=0x17) => self.address = step(self.address, code & 4 == 0),
            Sent::Command(0x40..=0x7F) => self.in_cgram = true,
            Sent::Command(code @ 0x80..) => {
                self.address = code & 0x7F;
                self.in_cgram = false;
            }
            Sent::Data(_) | Sent::Letter(_) if !self.in_cgram => {
                self.address = step(self.address, self.counts_down)
            }
            _ => {}
        }
        self.has_text |= matches!(sent, Sent::Letter(_));
        self.sent.push((sent, self.place));
    }

    /// Adds what is taken to have been sent, after `index` transfers.
    pub fn insert(&mut self, index: usize, sent: Sent, place: Span) {
        self.sent.insert(index, (sent, place));
        self.first_loss = self.first_loss.map(|loss| loss + usize::from(loss > index));
    }

    pub fn command(&mut self, code: u8) {
        self.send(Sent::Command(code));
    }

    /// A byte that may be a character or a glyph's row.
    pub fn data(&mut self, byte: u8) {
        self.send(if self.in_cgram { Sent::Data(byte) } else { Sent::Letter(byte) });
    }

    pub fn letter(&mut self, unit: Unit) {
        self.send(Sent::Letter(if unit == SOMETHING { b'?' } else { unit as u8 }));
    }

    pub fn wait(&mut self, milliseconds: f64) {
        if (PAUSE_MS..=3_600_000.0).contains(&milliseconds) {
            self.send(Sent::Milliseconds(milliseconds.round() as u32));
        }
    }

    /// Notes that a function is taken to have `role`. Gives whether that is new.
    pub fn trust(&mut self, name: &Name, role: Role, call: Span) -> bool {
        let is_new =
            self.trusted.len() < 16 && !self.trusted.iter().any(|(other, ..)| other == name);
        self.trusted.extend(is_new.then(|| (name.clone(), role, call)));
        is_new
    }

    pub fn has_transfers(&self) -> bool {
        self.sent.iter().any(|(sent, _)| !matches!(sent, Sent::Milliseconds(_) | Sent::Strobe))
    }

    /// Adds a note, unless there is one of its kind at that place.
    pub fn note(&mut self, note: Diagnostic) {
        let is_same = |other: &Diagnostic| {
            other.span == note.span
                && (other.message == note.message
                    || other.help == note.help && !note.help.is_empty())
        };
        if self.notes.len() < ERRORS && !self.notes.iter().any(is_same) {
            self.notes.push(note);
        }
    }

    pub fn assume(&mut self, span: Span, message: String) {
        self.note(Diagnostic::new(Code::Assumption, message).at(span));
    }

    /// For what is shown in one of the ways in which it might go.
    pub fn guess(&mut self, span: Span, message: String) {
        let help = "Put a value in its place to try one.";
        self.note(Diagnostic::new(Code::NotTranslated, message).at(span).help(help));
    }

    /// For what is left out, so that the state of the module is in doubt from here on.
    pub fn lose(&mut self, span: Span, message: String) {
        self.first_loss.get_or_insert(self.sent.len());
        self.note(Diagnostic::new(Code::NotTranslated, message).at(span));
    }
}
