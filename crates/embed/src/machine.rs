//! The module that a script or a caller drives.

use crate::messages::{Levels, Transfer};
use lcdlab_core::{Host, Module, Op};
use lcdlab_diagnosis::explain;
use lcdlab_script::{Report, Run, Script, Severity};
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;

/// A script's run, and a module that starts from any moment of it and can be driven further.
#[wasm_bindgen]
pub struct Machine {
    run: Run,
    pub(crate) host: Host,
}

#[wasm_bindgen]
impl Machine {
    /// At the end of `source`. Unless it is empty, `module` overrides the script's.
    #[wasm_bindgen(constructor)]
    pub fn new(source: &str, module: &str) -> Result<Self, String> {
        let script = match Module::named(module) {
            Some(module) => Script::parse_for(source, module),
            None if module.is_empty() => Script::parse(source),
            None => return Err(format!("There is no module called `{module}`.")),
        };
        let run = Run::new(&script);
        match run.diagnostics().iter().find(|found| found.severity() == Severity::Error) {
            Some(error) => Err(format!("Line {}: {}", error.line().unwrap_or(1), error.text())),
            None => Ok(Self { host: run.end().host().clone(), run }),
        }
    }

    /// Goes to the moment after `count` steps, and gives its time.
    pub fn seek(&mut self, count: usize) -> f64 {
        self.host = self.run.moment(count).host().clone();
        self.host.now() as f64
    }

    /// How many steps have ended by `time`.
    pub fn steps(&self, time: f64) -> usize {
        self.run.steps_by(time as u64)
    }

    /// The line of the step that ends after `count`.
    pub fn line(&self, count: usize) -> Option<u32> {
        Some(self.run.steps().get(count.checked_sub(1)?)?.line)
    }

    /// Carries out a `Transfer`, waiting for the chip before each byte. Gives the byte of a read.
    pub fn send(&mut self, transfer: JsValue) -> Result<u8, JsValue> {
        let ops = match from_value(transfer)? {
            Transfer::Commands(codes) => codes.into_iter().map(Op::Command).collect(),
            Transfer::Data(bytes) => bytes.into_iter().map(Op::Data).collect(),
            Transfer::ReadStatus => vec![Op::ReadStatus],
            Transfer::ReadData => vec![Op::ReadData],
            Transfer::Select(chips) => vec![Op::Select(chips.into())],
        };
        self.host.set_paced(true);
        let mut read = None;
        for op in ops {
            read = self.host.send_observed(op, &mut |_, _| {});
        }
        Ok(read.unwrap_or(0))
    }

    /// Drives the pins that `Levels` names, and gives what is then on every pin.
    pub fn pins(&mut self, levels: JsValue) -> Result<JsValue, JsValue> {
        let pins = from_value::<Levels>(levels)?.over(self.host.pins());
        self.host.set_pins(pins, &mut |_, _| {});
        Ok(to_value(&Levels::from(self.host.lcd().levels()))?)
    }

    /// Lets time pass.
    pub fn wait(&mut self, nanoseconds: f64) {
        self.host.wait(nanoseconds as u64);
    }

    /// The report, as an object.
    pub fn state(&self) -> JsValue {
        let mut report = Report::of(&self.host);
        report.reads = self.run.reads().into();
        to_value(&report).unwrap_or_default()
    }

    /// The glass in words.
    pub fn label(&self) -> String {
        explain::glass(self.host.lcd())
    }

    /// Each phase of the cursor's blink, in milliseconds, if it blinks.
    pub fn blink(&self) -> Option<u32> {
        let lcd = self.host.lcd();
        lcd.blinks().then(|| (lcd.setup().times().blink / 1_000_000) as u32)
    }
}
