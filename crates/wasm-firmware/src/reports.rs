//! What the page and the command are told of a run.

use crate::circuit::Circuit;
use lcdlab_render::{for_terminal, shown_for_terminal};
use lcdlab_script::{Code, Diagnostic, Run, Span};
use lcdlab_wasm_messages::firmware::{Switch, Wired};
use lcdlab_wasm_messages::{Channel, Channels, Problem};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

const NOT_WIRED: &str = "The wiring has not been found yet.";

/// What an engine has noticed of its program.
#[derive(Deserialize)]
#[cfg_attr(feature = "types", derive(tsify::Tsify))]
struct Finding {
    #[cfg_attr(
        feature = "types",
        tsify(
            type = r#""firmware" | "cut-short" | "missing-part" | "handler-exception" | "assumption""#
        )
    )]
    code: String,
    message: String,
    help: String,
    #[cfg_attr(feature = "types", tsify(optional))]
    line: Option<u32>,
    time: f64,
}

#[derive(Serialize)]
#[cfg_attr(feature = "types", derive(tsify::Tsify))]
struct Ending {
    report: lcdlab_script::Report,
    /// For a terminal.
    glass: String,
}

/// The name in reports of the code that a user has typed.
#[wasm_bindgen(js_name = codeName)]
pub fn code_name(typed: &str) -> Result<String, String> {
    Code::parse(typed).map(|code| code.name().into())
}

fn message(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

impl Circuit {
    fn run(&self, time: f64, findings: JsValue) -> Result<Run, JsValue> {
        let diagnostic = |Finding { code, message, help, line, time }| {
            let mut found =
                Diagnostic::new(Code::named(&code).unwrap_or(Code::Firmware), message).help(help);
            found.span = line.map(|line| Span { line, start: 0, end: 0 });
            found.time = time as u64;
            found
        };
        let findings: Vec<Finding> = serde_wasm_bindgen::from_value(findings)?;
        let findings = findings.into_iter().map(diagnostic).collect();
        Ok(self.circuit.run(time as u64, findings).ok_or(NOT_WIRED)?)
    }
}

#[wasm_bindgen]
impl Circuit {
    #[wasm_bindgen(unchecked_return_type = "Wired")]
    pub fn wired(&self) -> Result<JsValue, JsValue> {
        let wiring = self.circuit.wiring();
        let names = &self.circuit.names;
        let channel = |line: usize| Channel {
            index: line,
            name: names.name(line),
            pin: wiring.chosen.iter().find(|it| it.1 == line).map(|it| it.0.name().into()),
            levels: wiring
                .previews
                .iter()
                .find(|it| it.channel == line)
                .map(|it| it.levels.clone())
                .unwrap_or_default(),
        };
        let all = wiring.previews.iter().map(|it| channel(it.channel)).collect();
        let (doubt, guess) = wiring.doubt.clone().unzip();
        message(&Wired {
            setup: self.circuit.settings().to_string(),
            channels: Channels { all, doubt, needs_rate: false },
            guess,
            is_size_guessed: self.circuit.is_size_guessed(),
        })
    }

    #[wasm_bindgen(js_name = takeChanges)]
    pub fn take_changes(&mut self) -> Vec<u64> {
        self.circuit.take_changes()
    }

    #[wasm_bindgen(unchecked_return_type = "Switch[]")]
    pub fn switches(&self) -> Result<JsValue, JsValue> {
        let switch =
            |(line, is_pulled_up)| Switch { pin: self.circuit.names.name(line), is_pulled_up };
        message(&self.circuit.switches().into_iter().map(switch).collect::<Vec<_>>())
    }

    /// How long the module's pins have been still.
    pub fn rest(&self, time: f64) -> f64 {
        self.circuit.rest(time as u64) as f64
    }

    #[wasm_bindgen(unchecked_return_type = "Problem[]")]
    pub fn problems(
        &self,
        time: f64,
        #[wasm_bindgen(unchecked_param_type = "Finding[]")] findings: JsValue,
    ) -> Result<JsValue, JsValue> {
        message(
            &self.run(time, findings)?.diagnostics().iter().map(Problem::from).collect::<Vec<_>>(),
        )
    }

    #[wasm_bindgen(unchecked_return_type = "Ending")]
    pub fn ending(
        &self,
        time: f64,
        #[wasm_bindgen(unchecked_param_type = "Finding[]")] findings: JsValue,
    ) -> Result<JsValue, JsValue> {
        let run = self.run(time, findings)?;
        let mut diagnostics = run.diagnostics().to_vec();
        diagnostics.extend(lcdlab_firmware::Circuit::half_drawn(&run, time as u64));
        let run = run.with_diagnostics(diagnostics);
        message(&Ending {
            report: run.report(),
            glass: for_terminal(run.end().lcd()) + &shown_for_terminal(&run.shown()),
        })
    }

    /// The module's pins until `time`, as a VCD.
    pub fn vcd(&self, time: f64) -> Result<Vec<u8>, JsValue> {
        let run = self.circuit.run(time as u64, Vec::new()).ok_or(NOT_WIRED)?;
        if !run.is_whole() {
            return Err(
                "the run changed its pins more often than is kept. Give a shorter --for.".into()
            );
        }
        let mut file = Vec::new();
        lcdlab_capture::write_vcd(&run, &mut file).map_err(|error| error.to_string())?;
        Ok(file)
    }
}
