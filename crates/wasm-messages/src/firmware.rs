//! What the page and the worker that runs firmware say to each other. That is TypeScript, and
//! `cargo xtask types` declares these types for it.

use crate::parts::{Channels, Problem};
use js_sys::BigUint64Array;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use web_sys::Blob;

/// What is run.
#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "firmware-types", derive(tsify::Tsify))]
pub enum Program {
    /// A `.hex` or an `.elf`.
    Binary(#[serde(with = "preserve")] Blob),
    /// MicroPython files, the program first.
    Python(Vec<PythonFile>),
}

/// One file of a MicroPython program.
#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "firmware-types", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct PythonFile {
    /// With its folders.
    pub name: String,
    /// All of it.
    pub text: String,
    /// In the files before it. A problem's line is counted through all of them.
    pub lines_before: u32,
}

/// How it is run, as for the flags of `lcdlab-firmware`. What is empty has its default.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "firmware-types", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub struct Options {
    pub map: String,
    pub setup: String,
    pub clock: String,
    pub start: String,
    pub chip: String,
    /// An `.eep` file, or nothing.
    pub eeprom: Vec<u8>,
}

/// What the user does to the board.
#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "firmware-types", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub enum Input {
    /// Holds a pin at a level, or lets it go.
    Switch { pin: String, level: Option<bool> },
    /// Gives an analogue pin this part of the supply.
    Slider { pin: String, level: f64 },
    /// Sends text to the serial port.
    Text(String),
}

/// What the page asks for.
#[derive(Serialize)]
#[cfg_attr(feature = "firmware-types", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub enum Request {
    /// It comes first, and is answered as `Advance` is.
    Start {
        program: Program,
        options: Options,
    },
    /// To run on for this many milliseconds, or as far as it gets in about that time.
    Advance(f64),
    Input(Input),
}

/// What the worker says. Each answer ends with `Played` or `Failed`.
#[derive(Deserialize)]
#[cfg_attr(feature = "firmware-types", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub enum Response {
    /// It has begun to look for the wiring, or is still looking.
    Searching,
    /// The run starts, or starts again, from power-on.
    Wired(Wired),
    Played(Played),
    Failed {
        reason: String,
    },
}

/// How the module is attached.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "firmware-types", derive(tsify::Tsify))]
#[cfg_attr(feature = "firmware-types", tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct Wired {
    /// Its set-up statements.
    pub setup: String,
    /// The pins that the program uses.
    pub channels: Channels,
    /// If they are in doubt, the map that says the guess.
    pub guess: Option<String>,
    /// Whether the module in `setup` is a guess, and not the user's choice.
    pub is_size_guessed: bool,
}

/// A stretch of the run.
#[derive(Deserialize)]
#[cfg_attr(feature = "firmware-types", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Played {
    /// The bits of each `Change`.
    #[serde(with = "preserve")]
    pub changes: BigUint64Array,
    /// What the program has printed meanwhile.
    pub serial: String,
    /// Of the whole run, if they have been looked at again.
    pub problems: Option<Vec<Problem>>,
    /// How things now stand.
    pub status: Status,
}

/// The board at one time.
#[derive(Clone, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "firmware-types", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Status {
    /// The chip and its clock, or the interpreter.
    pub engine: String,
    /// In nanoseconds since power-on.
    pub time: f64,
    /// Whether the program has ended or failed.
    pub has_ended: bool,
    /// The pins that are free inputs.
    pub switches: Vec<Switch>,
    /// The analogue pins that the program has read.
    pub sliders: Vec<Slider>,
    /// What a slider's full level stands for.
    pub volts: f64,
}

/// An input pin.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "firmware-types", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[allow(missing_docs)]
pub struct Switch {
    pub pin: String,
    pub is_pulled_up: bool,
}

/// An analogue pin, and its part of the supply.
#[derive(Clone, PartialEq, Deserialize)]
#[cfg_attr(feature = "firmware-types", derive(tsify::Tsify))]
#[allow(missing_docs)]
pub struct Slider {
    pub pin: String,
    pub level: f64,
}
