//! What Cargo says of the workspace's crates.

use crate::shell::{command, output};
use anyhow::{Context, Result};
use serde_json::Value;

/// The names of the library crates that may go to a registry.
pub fn published_libraries() -> Result<Vec<String>> {
    let json = output(&mut command("cargo", "metadata --no-deps --format-version 1"))
        .context("`cargo metadata` failed")?;
    let metadata: Value = serde_json::from_str(&json)?;
    let libraries = items(&metadata["packages"])
        .iter()
        .filter(|package| is_published(package) && has_library(package));
    Ok(libraries.filter_map(|package| package["name"].as_str()).map(String::from).collect())
}

/// `publish = false` comes as an empty list of registries.
fn is_published(package: &Value) -> bool {
    package["publish"].is_null() || !items(&package["publish"]).is_empty()
}

fn has_library(package: &Value) -> bool {
    let mut kinds = items(&package["targets"]).iter().flat_map(|target| items(&target["kind"]));
    kinds.any(|kind| kind == "lib" || kind == "rlib")
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

#[cfg(test)]
mod tests {
    #[test]
    fn commands_and_private_crates_are_no_published_libraries() {
        let libraries = super::published_libraries().unwrap();
        let is_listed = |name: &str| libraries.iter().any(|library| library == name);
        assert!(is_listed("lcdlab-core"));
        assert!(!is_listed("lcdlab"));
        assert!(!is_listed("lcdlab-editing"));
    }
}
