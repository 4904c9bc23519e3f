//! A logic analyser's file in the page. The worker reads it, and the page plays it.

mod panel;
mod reading;

pub use panel::CapturePanel;
pub use reading::ReadingDialog;

use gloo::file::File;
use js_sys::{Array, BigUint64Array};
use lcdlab_core::Pin;
use lcdlab_script::{Change, Recording};
use std::rc::Rc;
use std::sync::Arc;
use wasm_bindgen::JsCast;
use yew::AttrValue;

/// A file, and how its channels are to be taken.
#[derive(Clone, PartialEq)]
pub struct Reading {
    file: File,
    /// As for `lcdlab run --map`.
    map: String,
    /// If the user is to choose them first.
    choosing: Option<Channels>,
}

impl Reading {
    pub fn new(file: File) -> Self {
        Self { file, map: String::new(), choosing: None }
    }

    /// Adds the file and the map to a call to the worker.
    pub fn add_to(&self, call: &Array) {
        call.push(AsRef::<web_sys::Blob>::as_ref(&self.file));
        call.push(&self.map.as_str().into());
    }
}

#[derive(Clone, PartialEq)]
struct Channels {
    names: Vec<AttrValue>,
    mapping: Vec<(Pin, usize)>,
    /// Why they would not do as they are.
    problem: Option<AttrValue>,
}

pub struct Captured {
    pub reading: Reading,
    pub setup: String,
    channels: Channels,
    pub recording: Arc<Recording>,
    /// The script that it stands in front of.
    pub hides: Rc<str>,
}

impl Captured {
    /// From what `capture` in `web/tools` gives.
    fn from_answer(reading: &Reading, answer: &Array) -> Result<Self, Channels> {
        let text = |value: wasm_bindgen::JsValue| value.as_string().unwrap_or_default();
        let pair = |pair: wasm_bindgen::JsValue| {
            let pair = Array::from(&pair);
            Some((Pin::named(&text(pair.get(0)))?, pair.get(1).as_f64()? as usize))
        };
        let channels = Channels {
            names: Array::from(&answer.get(0)).iter().map(|name| text(name).into()).collect(),
            mapping: Array::from(&answer.get(1)).iter().filter_map(pair).collect(),
            problem: None,
        };
        let Ok(changes) = answer.get(3).dyn_into::<BigUint64Array>() else {
            return Err(Channels { problem: Some(text(answer.get(2)).into()), ..channels });
        };
        let recording = Recording {
            changes: changes.to_vec().into_iter().map(Change::from_bits).collect(),
            resolution: answer.get(4).as_f64().unwrap_or(0.0) as u32,
            from_power_on: answer.get(5).is_truthy(),
            truncated: answer.get(6).is_truthy(),
            ends_at_rest: answer.get(7).is_truthy(),
        };
        Ok(Self {
            reading: reading.clone(),
            setup: text(answer.get(2)),
            channels,
            recording: recording.into(),
            hides: Rc::default(),
        })
    }
}
