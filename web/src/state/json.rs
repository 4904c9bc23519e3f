//! JSON with a version: `{"version": 1, "value": …}`.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    value: T,
}

pub fn encode(version: u32, value: impl Serialize) -> String {
    stringify(&Versioned { version, value }).expect("plain data always has a JSON form")
}

/// `None` for JSON that is damaged, or of a version that is not `known`.
pub fn decode<T: DeserializeOwned>(json: &str, known: RangeInclusive<u32>) -> Option<T> {
    let Versioned { version, value } = parse(json)?;
    known.contains(&version).then_some(value)
}

// The browser's own JSON costs the first load nothing.
#[cfg(not(test))]
fn stringify(value: &impl Serialize) -> Option<String> {
    js_sys::JSON::stringify(&serde_wasm_bindgen::to_value(value).ok()?).ok().map(String::from)
}

#[cfg(not(test))]
fn parse<T: DeserializeOwned>(json: &str) -> Option<T> {
    serde_wasm_bindgen::from_value(js_sys::JSON::parse(json).ok()?).ok()
}

#[cfg(test)]
fn stringify(value: &impl Serialize) -> Option<String> {
    serde_json::to_string(value).ok()
}

#[cfg(test)]
fn parse<T: DeserializeOwned>(json: &str) -> Option<T> {
    serde_json::from_str(json).ok()
}
