//! The checks, quickest first.

use crate::shell::{command, npm, run, say};
use crate::{site, tools};
use anyhow::Result;

pub fn all() -> Result<()> {
    lint()?;
    native()?;
    browser()
}

pub fn lint() -> Result<()> {
    tools::rust_component("fmt", "rustfmt")?;
    tools::rust_component("clippy", "clippy")?;
    tools::node_packages()?;
    say("Checking format, lints and types");
    run(&mut command("cargo", "fmt --all --check"))?;
    let clippy = "clippy --locked --workspace --all-targets --all-features -- -D warnings";
    run(&mut command("cargo", clippy))?;
    run(&mut npm("run --silent lint"))?;
    run(&mut npm("run --silent types"))
}

pub fn native() -> Result<()> {
    // The export tests compile C, and lint the Rust that they compile.
    tools::system_program("cc", "gcc libc6-dev")?;
    tools::rust_component("clippy", "clippy")?;
    say("Running the native tests");
    run(&mut command("cargo", "test --locked --workspace --all-features"))
}

pub fn browser() -> Result<()> {
    site::dist()?;
    let chromium = tools::chromium()?;
    say("Running the browser tests on the release build");
    run(npm("test --silent").envs(chromium.map(|path| ("CHROMIUM", path))))
}
