//! The end of a run as plain data: what `lcdlab run --json` prints. `docs/cli.md` has its keys.

use crate::{Diagnostic, Run};
use lcdlab_core::hd44780::Hd44780;
use lcdlab_core::ks0108::Ks0108;
use lcdlab_core::{Host, Lcd, Nanos, Ram};
use lcdlab_timeline::Shown;

/// The state of a module, and what went wrong on the way there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Report {
    /// The module's name.
    pub module: &'static str,
    /// What the glass shows, a padded string for each row; none for a graphic module.
    pub rows: Vec<String>,
    /// A string of `#` and `.` for each row of dots.
    pub dots: Vec<String>,
    /// One for each controller.
    pub chips: Vec<ChipReport>,
    /// Whether the backlight is lit.
    pub backlight: bool,
    /// The byte that each `read` returned.
    pub reads: Vec<u8>,
    /// What went wrong.
    pub diagnostics: Vec<DiagnosticReport>,
    /// Simulated time.
    pub time_ns: Nanos,
    /// Each different glass that stood for 0.2 s or more, and the last one. Only a run has any.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub shown: Vec<ShownReport>,
}

/// A glass that was shown.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct ShownReport {
    /// When it appeared.
    pub time_ns: Nanos,
    /// As [`Report::rows`].
    pub rows: Vec<String>,
}

/// The state of one controller.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(untagged))]
#[non_exhaustive]
pub enum ChipReport {
    /// A character controller.
    Hd44780(Hd44780Report),
    /// A graphic controller.
    Ks0108(Ks0108Report),
}

/// A KS0108's state, under the names of [`Registers`](lcdlab_core::ks0108::Registers).
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Ks0108Report {
    pub on: bool,
    pub page: u8,
    pub y: u8,
    pub start_line: u8,
    pub status: u8,
    pub output: u8,
    /// Indexed by the page times 64, plus Y.
    pub ram: Vec<u8>,
}

/// An HD44780's state, under the names of [`Registers`](lcdlab_core::hd44780::Registers).
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Hd44780Report {
    pub ac: u8,
    pub ram: &'static str,
    pub shift: u8,
    pub bf: bool,
    pub d: bool,
    pub c: bool,
    pub b: bool,
    pub i_d: bool,
    pub s: bool,
    pub dl: bool,
    pub n: bool,
    pub f: bool,
    pub ddram: Vec<u8>,
    pub cgram: Vec<u8>,
}

/// A [`Diagnostic`] as plain data.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DiagnosticReport {
    /// Its kind.
    pub code: &'static str,
    /// `error`, `warning` or `note`.
    pub severity: &'static str,
    /// The file that has its line, where a project has several.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub file: Option<String>,
    /// Its line, counted from 1.
    pub line: Option<u32>,
    /// When it first happened.
    pub time_ns: Nanos,
    /// How often it happened.
    pub count: usize,
    /// What happened, why, and how to mend it.
    pub message: String,
}

impl Run {
    /// The state at the end, with the reads, the diagnostics and what was shown.
    pub fn report(&self) -> Report {
        let diagnostics = self.diagnostics().iter().map(diagnostic).collect();
        let glass = |it: &Shown| ShownReport { time_ns: it.time, rows: rows(&it.lcd) };
        let shown = self.shown().iter().map(glass).collect();
        Report { reads: self.reads().to_vec(), diagnostics, shown, ..Report::of(self.end().host()) }
    }
}

impl Report {
    /// The present state of a host's module, with nothing of how it came about.
    pub fn of(host: &Host) -> Self {
        let lcd = host.lcd();
        let now = host.now();
        let module = lcd.setup().module;
        Report {
            module: module.name,
            rows: rows(lcd),
            dots: lcd.frame(false).to_string().lines().map(Into::into).collect(),
            chips: (lcd.hd44780().iter().map(|chip| hd44780(chip, now)))
                .chain(lcd.ks0108().iter().map(|chip| ks0108(chip, now)))
                .collect(),
            backlight: lcd.backlight(),
            reads: Vec::new(),
            diagnostics: Vec::new(),
            time_ns: now,
            shown: Vec::new(),
        }
    }
}

fn rows(lcd: &Lcd) -> Vec<String> {
    lcd.rows().map(Iterator::collect).collect()
}

fn hd44780(chip: &Hd44780, now: Nanos) -> ChipReport {
    let r = chip.registers();
    ChipReport::Hd44780(Hd44780Report {
        ac: r.ac,
        ram: if r.ram == Ram::Cgram { "cgram" } else { "ddram" },
        shift: r.shift(),
        bf: chip.bf(now),
        d: r.d,
        c: r.c,
        b: r.b,
        i_d: r.i_d,
        s: r.s,
        dl: r.dl,
        n: r.n,
        f: r.f,
        ddram: r.ddram.to_vec(),
        cgram: r.cgram.to_vec(),
    })
}

fn ks0108(chip: &Ks0108, now: Nanos) -> ChipReport {
    let r = chip.registers();
    ChipReport::Ks0108(Ks0108Report {
        on: r.on,
        page: r.page,
        y: r.y,
        start_line: r.start_line,
        status: chip.status(now),
        output: r.output,
        ram: (0..512).map(|address| r.ram[address % 64][address / 64]).collect(),
    })
}

fn diagnostic(diagnostic: &Diagnostic) -> DiagnosticReport {
    DiagnosticReport {
        code: diagnostic.code.name(),
        severity: diagnostic.severity().name(),
        file: None,
        line: diagnostic.line(),
        time_ns: diagnostic.time,
        count: diagnostic.count,
        message: diagnostic.text(),
    }
}
