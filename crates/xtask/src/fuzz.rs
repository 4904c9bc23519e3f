//! Runs the targets of `crates/fuzz` under libFuzzer. Safe Rust needs no sanitizer, and so no nightly.

use crate::shell::{command, output, root, run, say};
use crate::tools;
use anyhow::{Context, Result};
use std::fs;

const TARGETS: [&str; 6] = ["script", "source", "link", "array", "capture", "firmware"];
const FLAGS: &str = "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
    -Cllvm-args=-sanitizer-coverage-trace-compares -Cdebug-assertions -Coverflow-checks --cfg fuzzing";

pub fn fuzz(only: Option<&str>) -> Result<()> {
    anyhow::ensure!(
        only.is_none_or(|name| TARGETS.contains(&name)),
        "the targets are {}",
        TARGETS.join(", ")
    );
    tools::system_program("c++", "g++")?;
    // Naming the target keeps the flags away from build scripts.
    let host = output(&mut command("rustc", "--print host-tuple")).context("cannot run rustc")?;
    let build = format!(
        "build --locked --release --package lcdlab-fuzz --features libfuzzer-sys/link_libfuzzer --target {host} --target-dir target/fuzz"
    );
    run(command("cargo", &build).env("RUSTFLAGS", FLAGS))?;
    for name in TARGETS.into_iter().filter(|name| only.is_none_or(|only| only == *name)) {
        let corpus = format!("target/fuzz/corpus/{name}");
        fs::create_dir_all(root().join(&corpus))?;
        let seeds =
            if name == "script" { "examples".into() } else { format!("crates/fuzz/seeds/{name}") };
        say(&format!("Fuzzing {name} for ten minutes"));
        let arguments = format!(
            "-max_total_time=600 -max_len=4096 -timeout=20 -rss_limit_mb=512 -artifact_prefix=target/fuzz/{name}- {corpus} {seeds}"
        );
        run(&mut command(
            root().join(format!("target/fuzz/{host}/release/fuzz-{name}")),
            &arguments,
        ))?;
    }
    Ok(())
}
