//! Builds and serves the playground with Trunk.

use crate::shell::{command, root, run, say};
use crate::{tools, wasm_target};
use anyhow::{Context, Result};
use std::env;
use std::net::TcpListener;
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub fn dist() -> Result<()> {
    let mut trunk = trunk("build --release")?;
    say("Building the site");
    run(&mut trunk)?;
    run(command("node", "web/npm/pack.mjs").stdout(Stdio::null()))?;
    say("The site is in dist/, and the npm package in target/npm/");
    Ok(())
}

pub fn serve(port: Option<&str>) -> Result<()> {
    let mut trunk = trunk("serve --release --dist target/serve")?;
    let free = |port: &u16| TcpListener::bind(("127.0.0.1", *port)).is_ok();
    let port = match port {
        Some(text) => {
            let port = text.parse().with_context(|| format!("`{text}` is not a port number"))?;
            Some(port).filter(free).with_context(|| format!("port {port} is in use"))?
        }
        None => (8080..8180).find(free).context("ports 8080 to 8179 are in use; pass --port")?,
    };
    say(&format!("Building; the playground will be at http://127.0.0.1:{port}/ (Ctrl+C stops it)"));
    run(trunk.args(["--port", &port.to_string()]))
}

/// Trunk, offline, so that it takes the tools on the PATH given here and downloads none.
fn trunk(arguments: &str) -> Result<Command> {
    let environment = wasm_target::environment()?;
    tools::node_packages()?;
    let mut trunk = command(tools::trunk()?, arguments);
    let mut path: Vec<PathBuf> =
        tools::wasm_bindgen()?.parent().map(Into::into).into_iter().collect();
    path.push(root().join("web/node_modules/.bin"));
    path.extend(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
    run(&mut command("cargo", "fetch --locked --quiet"))?;
    trunk.args(["--offline", "--skip-version-check"]).envs(environment);
    // Trunk reads NO_COLOR as true or false, and refuses the usual 1.
    if env::var_os("NO_COLOR").is_some() {
        trunk.env("NO_COLOR", "true");
    }
    trunk.env("PATH", env::join_paths(path)?);
    Ok(trunk)
}
