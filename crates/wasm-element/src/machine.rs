//! The module that a script or a caller drives.

use crate::memory;
use crate::messages::{Chips, Levels, Problem, SomeLevels};
use lcdlab_core::{Host, Module, Op};
use lcdlab_diagnosis::explain;
use lcdlab_script::{Code, Report, Run, Script, Severity};
use serde_wasm_bindgen::to_value;
use wasm_bindgen::prelude::*;

/// A script's run, and a module that starts from any moment of it and can be driven further.
#[wasm_bindgen]
pub struct Machine {
    run: Run,
    pub(crate) host: Host,
}

#[wasm_bindgen]
impl Machine {
    /// At the end of `source`. Unless it is empty, `module` overrides the script's. In an
    /// exercise, a failed `expect` is no error.
    #[wasm_bindgen(constructor)]
    pub fn new(source: &str, module: &str, is_exercise: bool) -> Result<Self, String> {
        let script = match Module::named(module) {
            Some(module) => Script::parse_for(source, module),
            None if module.is_empty() => Script::parse(source),
            None => return Err(format!("There is no module called `{module}`.")),
        };
        let run = Run::new(&script);
        let mut errors =
            run.diagnostics().iter().filter(|found| found.severity() == Severity::Error);
        match errors.find(|found| !is_exercise || found.code != Code::ExpectFailed) {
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
        Some(self.run.step(count.checked_sub(1)?)?.line)
    }

    /// Waits for the chip first. Gives the byte of a read.
    fn send(&mut self, op: Op) -> u8 {
        self.host.set_paced(true);
        self.host.send_observed(op, &mut |_, _| {}).unwrap_or(0)
    }

    /// Writes instructions.
    pub fn commands(&mut self, codes: &[u8]) {
        codes.iter().for_each(|&code| _ = self.send(Op::Command(code)));
    }

    /// Writes data.
    pub fn data(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| _ = self.send(Op::Data(byte)));
    }

    /// Reads the status byte.
    #[wasm_bindgen(js_name = readStatus)]
    pub fn read_status(&mut self) -> u8 {
        self.send(Op::ReadStatus)
    }

    /// Reads a byte of RAM.
    #[wasm_bindgen(js_name = readData)]
    pub fn read_data(&mut self) -> u8 {
        self.send(Op::ReadData)
    }

    /// Chooses the controllers.
    pub fn select(&mut self, chips: Chips) {
        self.send(Op::Select(chips.into()));
    }

    /// Drives the pins that `levels` names, and gives the `Levels` that are then on every pin.
    #[wasm_bindgen(unchecked_return_type = "Levels")]
    pub fn pins(&mut self, levels: &SomeLevels) -> Result<JsValue, JsValue> {
        let pins = levels.over(self.host.pins());
        self.host.set_pins(pins, &mut |_, _| {});
        Ok(to_value(&Levels::from(self.host.lcd().levels()))?)
    }

    /// Lets time pass.
    pub fn wait(&mut self, nanoseconds: f64) {
        self.host.wait(nanoseconds as u64);
    }

    /// The report, as an object.
    #[wasm_bindgen(unchecked_return_type = "unknown")]
    pub fn state(&self) -> JsValue {
        let mut report = Report::of(&self.host);
        report.reads = self.run.reads().into();
        to_value(&report).unwrap_or_default()
    }

    /// Each `Problem` of the script.
    #[wasm_bindgen(unchecked_return_type = "Problem[]")]
    pub fn problems(&self) -> JsValue {
        to_value(&self.run.diagnostics().iter().map(Problem::from).collect::<Vec<_>>())
            .unwrap_or_default()
    }

    /// A `Table` for each controller.
    #[wasm_bindgen(unchecked_return_type = "Table[]")]
    pub fn memory(&self) -> JsValue {
        to_value(&memory::tables(self.host.lcd())).unwrap_or_default()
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
