//! Builds and serves the playground with Trunk.

use crate::shell::{command, root, run, say};
use crate::{tools, wasm_target};
use anyhow::{Context, Result};
use std::net::TcpListener;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

pub fn dist() -> Result<()> {
    let mut trunk = trunk("build --release")?;
    say("Building the site");
    run(&mut trunk)?;
    run(command("node", "web/packages/npm/pack.mjs").stdout(Stdio::null()))?;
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
    say(&format!(
        "Building. Once Trunk says “success”, the playground is at http://127.0.0.1:{port}/ (Ctrl+C stops it)"
    ));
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
    let own = environment.iter().find(|(name, _)| *name == wasm_target::FLAGS);
    let mut flags = own.map(|(_, flags)| flags.clone()).unwrap_or_default();
    flags.push(path_remaps());
    trunk.args(["--offline", "--skip-version-check"]).envs(environment);
    trunk.env(wasm_target::FLAGS, flags);
    // Trunk reads NO_COLOR as true or false, and refuses the usual 1.
    if env::var_os("NO_COLOR").is_some() {
        trunk.env("NO_COLOR", "true");
    }
    trunk.env("PATH", env::join_paths(path)?);
    Ok(trunk)
}

/// Keeps the builder's own folders out of the wasm's panic messages.
fn path_remaps() -> String {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or(env::home_dir().map(|home| home.join(".cargo"))).unwrap_or_default();
    let registries = fs::read_dir(home.join("registry/src")).into_iter().flatten().flatten();
    let folders = registries.filter_map(|entry| entry.path().into_os_string().into_string().ok());
    // Cargo splits these flags at spaces.
    let plain = folders.filter(|folder| !folder.contains(' '));
    plain.map(|folder| format!(" --remap-path-prefix={folder}=")).collect()
}
