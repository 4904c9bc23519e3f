//! Declares the fields of `lcdlab_script::Report` that the command reads. That crate is published
//! and knows nothing of wasm. Serde's `remote` makes the compiler check each name and type here
//! against it.

#![allow(dead_code, reason = "only their declarations are used")]

use serde::Serialize;
use tsify::Tsify;

/// What `--json` prints. It has more fields than these.
#[derive(Serialize, Tsify)]
#[serde(remote = "lcdlab_script::Report")]
struct Report {
    diagnostics: Vec<lcdlab_script::DiagnosticReport>,
}

#[derive(Serialize, Tsify)]
#[serde(remote = "lcdlab_script::DiagnosticReport")]
struct DiagnosticReport {
    code: &'static str,
    severity: &'static str,
    time_ns: u64,
    message: String,
}
