//! Makes `web/wasm.d.ts` from the Rust of the wasm modules.
//!
//! The file is committed, so that an editor and `cargo xtask dist` have it on a fresh clone.

use crate::shell::{command, npm, root, run, say};
use crate::{tools, wasm_target};
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

const FILE: &str = "web/wasm.d.ts";
/// TypeScript imports each of these crates by its name.
const CRATES: [&str; 3] = ["lcdlab-wasm-element", "lcdlab-wasm-firmware", "lcdlab-wasm-tools"];
const HEADING: &str = "\
// Generated from crates/wasm-* by `cargo xtask types`; do not edit.
// bundle.mjs points these names at the glue that wasm-bindgen writes during the build.
";
const LINTER_SWITCHES: [&str; 2] = ["/* tslint:disable */", "/* eslint-disable */"];

pub fn write() -> Result<()> {
    Ok(fs::write(root().join(FILE), generate()?)?)
}

pub fn check() -> Result<()> {
    let committed = fs::read_to_string(root().join(FILE)).unwrap_or_default();
    ensure!(committed == generate()?, "{FILE} is out of date; run `cargo xtask types`");
    Ok(())
}

fn generate() -> Result<String> {
    tools::node_packages()?;
    let wasm_bindgen = tools::wasm_bindgen()?;
    let folder = tempfile::tempdir()?;
    say("Generating the wasm modules' types");
    let mut text = HEADING.to_owned();
    for name in CRATES {
        let arguments = format!("--target web --out-name {name} --out-dir");
        run(command(&wasm_bindgen, &arguments).arg(folder.path()).arg(build(name)?))?;
        let declarations = fs::read_to_string(folder.path().join(format!("{name}.d.ts")))?;
        text += &ambient_module(name, &declarations);
    }
    formatted(&text, folder.path())
}

/// Gives the path of the wasm. Crates that were built together would share their features, and so
/// get each other's messages.
fn build(name: &str) -> Result<PathBuf> {
    let arguments = format!(
        "build --locked --package {name} --features types --target {} \
         --message-format json-render-diagnostics",
        wasm_target::TARGET
    );
    let mut cargo = command("cargo", &arguments);
    let output = cargo.envs(wasm_target::environment()?).stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "{name} does not build");
    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
    let files = messages
        .flatten()
        .filter_map(|message| message["filenames"].as_array().cloned())
        .flatten()
        .filter_map(|file| file.as_str().map(PathBuf::from));
    let wasms = files.filter(|file| file.extension().is_some_and(|ending| ending == "wasm"));
    wasms.last().with_context(|| format!("{name} makes no wasm"))
}

/// Leaves out other linters' switches, and the wasm's raw exports, which differ between compilers.
fn ambient_module(name: &str, declarations: &str) -> String {
    let mut module = format!("\ndeclare module \"{name}\" {{\n");
    let mut is_in_exports = false;
    for line in declarations.lines() {
        is_in_exports &= line != "}";
        let is_raw_export = is_in_exports && !line.contains("WebAssembly.Memory");
        if !is_raw_export && !LINTER_SWITCHES.contains(&line) {
            module += line;
            module += "\n";
        }
        is_in_exports |= line == "export interface InitOutput {";
    }
    module + "}\n"
}

fn formatted(text: &str, folder: &Path) -> Result<String> {
    let file = folder.join("wasm.d.ts");
    fs::write(&file, text)?;
    run(npm("exec -- prettier --config .prettierrc.json --log-level warn --write").arg(&file))?;
    Ok(fs::read_to_string(file)?)
}

#[cfg(test)]
mod tests {
    #[test]
    fn of_the_raw_exports_only_the_memory_is_declared() {
        let declarations = "\
/* tslint:disable */
/* eslint-disable */
export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly reply: (a: number) => any;
}
export function reply(): string;
";
        let expected = r#"
declare module "example" {
export interface InitOutput {
    readonly memory: WebAssembly.Memory;
}
export function reply(): string;
}
"#;
        assert_eq!(super::ambient_module("example", declarations), expected);
    }
}
