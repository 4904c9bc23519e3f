//! A parsed script.

use crate::Diagnostic;
use lcdlab_art::cells::Cells;
use lcdlab_art::{Drawing, Point};
use lcdlab_core::{Cell, Module, Nanos, Op, Rom, Setup};
use std::ops::Range;

/// A stretch of a script's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The line that it starts on, counted from 1.
    pub line: u32,
    /// Its first byte.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
}

impl Span {
    /// Its bytes.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub(crate) fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }
}

/// What a stretch of text is, for colouring. The page's editor lists them in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Token {
    /// The first word of a statement.
    Keyword,
    /// A name, or one of a statement's choices.
    Name,
    /// A byte, a count or a quantity.
    Number,
    /// Quoted text.
    Text,
    /// A row of dot art.
    Art,
    /// A comment.
    Comment,
}

/// A set-up statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// `module`
    Module,
    /// `controller`
    Controller,
    /// `rom`
    Rom,
    /// `bus`
    Bus,
    /// `osc`
    Osc,
    /// `supply`
    Supply,
    /// `selects`
    Selects,
}

impl Setting {
    pub(crate) const ALL: [Self; 7] = [
        Self::Module,
        Self::Controller,
        Self::Rom,
        Self::Bus,
        Self::Osc,
        Self::Supply,
        Self::Selects,
    ];

    /// Its keyword.
    pub fn keyword(self) -> &'static str {
        ["module", "controller", "rom", "bus", "osc", "supply", "selects"][self as usize]
    }
}

/// A `glyph` statement.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Glyph {
    /// Its name, as written.
    pub name: String,
    /// Its place in CGRAM.
    pub slot: u8,
    /// The whole statement.
    pub span: Span,
    pub(crate) name_span: Span,
    pub(crate) slot_span: Option<Span>,
    pub(crate) frames: Vec<Frame>,
}

impl Glyph {
    /// The rows that are written for a frame. Frames count round, so any number will do.
    pub fn rows(&self, frame: usize) -> &[u8] {
        self.frames.get(frame % self.frames.len().max(1)).map_or(&[], |frame| &frame.rows)
    }
}

/// One block of a `glyph` statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    pub rows: Vec<u8>,
    pub row_spans: Vec<Span>,
    /// With its braces.
    pub span: Span,
}

/// A part of quoted text, through the ROM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Code(u8),
    /// An index into the script's glyphs.
    Glyph(usize),
    Missing(char),
    NewLine,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Ops(Vec<Op>),
    /// `quoted` if it was all written as text.
    Data {
        bytes: Vec<u8>,
        quoted: bool,
    },
    Wait(Nanos),
    Pacing {
        auto: bool,
    },
    Init,
    Clear,
    Home,
    Goto(Cell),
    Print(Vec<Piece>),
    Glyph(usize),
    /// `None` for the next one.
    Frame {
        glyph: usize,
        number: Option<usize>,
    },
    Cells {
        name: &'static str,
        at: Cell,
        cells: Cells,
    },
    Draw(Drawing),
    Text {
        at: Point,
        text: Vec<Piece>,
        rom: Rom,
        size: i32,
        ink: bool,
    },
    Scroll {
        lines: i32,
        absolute: bool,
    },
    Display(bool),
    Cursor {
        c: bool,
        b: bool,
    },
    Shift {
        right: bool,
        count: u32,
    },
    Repeat {
        count: u32,
        body: Vec<Statement>,
    },
    Expect {
        row: u8,
        text: Vec<Piece>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Statement {
    pub span: Span,
    pub kind: Kind,
}

/// A script: the statements that could be read, and the errors in the others.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Script {
    pub(crate) setup: Setup,
    pub(crate) settings: Vec<(Setting, Span)>,
    pub(crate) statements: Vec<Statement>,
    pub(crate) glyphs: Vec<Glyph>,
    /// Every place where a glyph is named, in order.
    pub(crate) glyph_names: Vec<Span>,
    pub(crate) errors: Vec<Diagnostic>,
    pub(crate) tokens: Vec<(Token, Span)>,
}

impl Script {
    /// Reads `text`.
    pub fn parse(text: &str) -> Self {
        crate::parse::parse(text, None)
    }

    /// Reads `text` for `module`, whichever module it names.
    pub fn parse_for(text: &str, module: &'static Module) -> Self {
        crate::parse::parse(text, Some(module))
    }

    /// The module and its wiring.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// Where a set-up statement stands, if it has one.
    #[doc(hidden)]
    pub fn setting(&self, setting: Setting) -> Option<Span> {
        self.settings.iter().rfind(|(other, _)| *other == setting).map(|(_, span)| *span)
    }

    /// Its `glyph` statements, in order.
    #[doc(hidden)]
    pub fn glyphs(&self) -> &[Glyph] {
        &self.glyphs
    }

    /// Whether it is for a graphic module, starts with its only `init`, and sends no raw byte, so
    /// that a driver with a frame buffer could do all that it does.
    #[doc(hidden)]
    pub fn only_draws(&self) -> bool {
        fn high_level(statement: &Statement) -> bool {
            match &statement.kind {
                Kind::Ops(ops) => matches!(ops[..], [Op::Backlight(_)]),
                Kind::Data { .. } | Kind::Init => false,
                Kind::Repeat { body, .. } => body.iter().all(high_level),
                _ => true,
            }
        }
        let mut rest = self.statements.iter().skip_while(|it| {
            matches!(it.kind, Kind::Wait(_) | Kind::Pacing { .. } | Kind::Glyph(_))
        });
        self.setup.module.glass.is_graphic()
            && rest.next().is_some_and(|it| it.kind == Kind::Init)
            && rest.all(high_level)
    }

    /// The loop that ends the script, if all that it does is play frames.
    pub(crate) fn animation(&self) -> Option<(Span, &[Statement])> {
        let Statement { span, kind: Kind::Repeat { body, .. } } = self.statements.last()? else {
            return None;
        };
        let plays = body
            .iter()
            .all(|statement| matches!(statement.kind, Kind::Frame { .. } | Kind::Wait(_)));
        (plays && !body.is_empty()).then_some((*span, body))
    }

    /// Why it cannot run, in order; empty if it can.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    /// Its coloured stretches, in order.
    #[doc(hidden)]
    pub fn tokens(&self) -> &[(Token, Span)] {
        &self.tokens
    }
}
