//! What several messages hold. Firmware's wasm writes `None` as `null`, and the tools' as `undefined`.

use lcdlab_script::{Code, Diagnostic, Span};
use serde::{Deserialize, Serialize};

/// A `Diagnostic`, under the names of its fields.
#[derive(Serialize, Deserialize)]
#[cfg_attr(any(feature = "firmware-types", feature = "tools-types"), derive(tsify::Tsify))]
#[cfg_attr(feature = "firmware-types", tsify(missing_as_null))]
#[allow(missing_docs)]
pub struct Problem {
    pub code: String,
    pub message: String,
    pub help: String,
    pub span: Option<Place>,
    pub step: Option<usize>,
    pub time: u64,
    pub count: usize,
}

/// A `Span`, under the names of its fields.
#[derive(Serialize, Deserialize)]
#[cfg_attr(any(feature = "firmware-types", feature = "tools-types"), derive(tsify::Tsify))]
#[allow(missing_docs)]
pub struct Place {
    pub line: u32,
    pub start: usize,
    pub end: usize,
}

impl From<&Diagnostic> for Problem {
    fn from(found: &Diagnostic) -> Self {
        Self {
            code: found.code.name().into(),
            message: found.message.clone(),
            help: found.help.clone(),
            span: found.span.map(|Span { line, start, end }| Place { line, start, end }),
            step: found.step,
            time: found.time,
            count: found.count,
        }
    }
}

impl From<&Problem> for Diagnostic {
    fn from(problem: &Problem) -> Self {
        let code = Code::named(&problem.code).unwrap_or(Code::Assumption);
        let mut found = Self::new(code, &problem.message).help(&problem.help);
        found.span =
            problem.span.as_ref().map(|&Place { line, start, end }| Span { line, start, end });
        found.step = problem.step;
        found.time = problem.time;
        found.count = problem.count;
        found
    }
}

/// The channels of a capture, or the pins of a program, that were followed.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(any(feature = "firmware-types", feature = "tools-types"), derive(tsify::Tsify))]
#[cfg_attr(feature = "firmware-types", tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct Channels {
    /// In the file's order.
    pub all: Vec<Channel>,
    /// Why they will not do as they are, or may not.
    pub doubt: Option<String>,
    /// Whether that is for want of a sample rate.
    pub needs_rate: bool,
}

/// One of them.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(any(feature = "firmware-types", feature = "tools-types"), derive(tsify::Tsify))]
#[cfg_attr(feature = "firmware-types", tsify(missing_as_null))]
pub struct Channel {
    /// Its position among all that the file has.
    pub index: usize,
    /// Its name there.
    pub name: String,
    /// The name of the pin that it is taken to be on.
    pub pin: Option<String>,
    /// A stretch of it; `None` where it is too fast to draw.
    pub levels: Vec<Option<bool>>,
}
