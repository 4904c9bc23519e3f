//! What is wrong, why, and how to mend it.

use crate::Span;
use lcdlab_core::Nanos;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The script cannot run, or an `expect` failed.
    Error,
    /// Real hardware would misbehave, or might.
    Warning,
    /// The rest.
    Note,
}

impl Severity {
    /// Its name in reports.
    pub fn name(self) -> &'static str {
        ["error", "warning", "note"][self as usize]
    }
}

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident,)*) => {
        /// The kind of a [`Diagnostic`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in reports.
            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            /// How much it matters.
            pub fn severity(self) -> Severity {
                [$(Severity::$severity),*][self as usize]
            }
        }
    };
}

codes! {
    Syntax "syntax" Error,
    Limit "limit" Error,
    ExpectFailed "expect-failed" Error,
    CannotExport "cannot-export" Error,
    WriteWhileBusy "write-while-busy" Warning,
    InitWaitShort "init-wait-short" Warning,
    BusTiming "bus-timing" Warning,
    NotInitialised "not-initialised" Warning,
    DisplayOff "display-off" Warning,
    OneLineMode "one-line-mode" Warning,
    NibbleOutOfStep "nibble-out-of-step" Warning,
    InvalidAddress "invalid-address" Warning,
    OffGlass "off-glass" Warning,
    TextIntoCgram "text-into-cgram" Warning,
    UndefinedGlyph "undefined-glyph" Warning,
    Utf8Bytes "utf8-bytes" Warning,
    MissingCharacter "missing-character" Warning,
    StaleRead "stale-read" Warning,
    BusContention "bus-contention" Warning,
    NoChipSelected "no-chip-selected" Warning,
    TruncatedCapture "truncated-capture" Warning,
    NoTraffic "no-traffic" Warning,
    Assumption "assumption" Note,
    OutOfSlots "out-of-slots" Warning,
    BorrowedCharacter "borrowed-character" Note,
    UnknownInstruction "unknown-instruction" Note,
    NoBacklight "no-backlight" Note,
    Encoding "encoding" Note,
    RowOrder "row-order" Note,
    EndsOff "ends-off" Note,
}

/// A change to the script that mends a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What it does, as a button's label.
    pub title: String,
    span: Span,
    text: String,
}

impl Fix {
    pub(crate) fn replace(span: Span, text: &str) -> Self {
        Self { title: format!("Change to `{text}`"), span, text: text.into() }
    }

    pub(crate) fn insert_before(span: Span, statement: &str) -> Self {
        let span = Span { end: span.start, ..span };
        Self { title: format!("Add `{statement}`"), span, text: format!("{statement}\n") }
    }

    /// `source`, which must be the text that was parsed, with the change made.
    pub fn apply(&self, source: &str) -> String {
        let indent = crate::edit::indent_at(source, self.span.start);
        crate::edit::replace(source, self.span, &self.text.replace('\n', &format!("\n{indent}")))
    }
}

/// One problem.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Its kind.
    pub code: Code,
    /// What happened, and why. Script text in it stands between backticks.
    pub message: String,
    /// How to mend it; may be empty.
    pub help: String,
    /// Where in the script.
    pub span: Option<Span>,
    /// The number of bus steps after which it shows, if it came from running.
    pub step: Option<usize>,
    /// When it first happened.
    pub time: Nanos,
    /// How often it happened.
    pub count: usize,
    /// A change that mends it.
    pub fix: Option<Fix>,
}

impl Diagnostic {
    /// A diagnostic with no place.
    #[doc(hidden)]
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        let (message, help) = (message.into(), String::new());
        Self { code, message, help, span: None, step: None, time: 0, count: 1, fix: None }
    }

    /// The same, at `span`.
    #[must_use]
    #[doc(hidden)]
    pub fn at(self, span: Span) -> Self {
        Self { span: Some(span), ..self }
    }

    /// The same, with `help`.
    #[must_use]
    #[doc(hidden)]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: help.into(), ..self }
    }

    pub(crate) fn fix(self, fix: Option<Fix>) -> Self {
        Self { fix, ..self }
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.code.severity()
    }

    /// Its line, counted from 1.
    pub fn line(&self) -> Option<u32> {
        self.span.map(|span| span.line)
    }

    /// The message with its count.
    pub fn headline(&self) -> String {
        match self.count {
            1 => self.message.clone(),
            count => format!("{} ({count} times)", self.message),
        }
    }

    /// The headline and the help.
    pub fn text(&self) -> String {
        format!("{} {}", self.headline(), self.help).trim_end_matches(' ').into()
    }
}
