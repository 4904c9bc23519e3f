//! Tries what users install, from outside the checkout: the npm package, the crates and the command.

use crate::shell::{command, npm, output, root, run, say};
use crate::{tools, workspace};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};

/// The site must have been built. The command is installed from the last commit.
pub fn test() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    say("Installing the npm package in an empty folder");
    npm_package(&scratch.path().join("npm"))?;
    say("Using it with Vite, React, Vue, both Markdown plugins and Firefox");
    toolchains(&scratch.path().join("toolchains"))?;
    say("Packaging the library crates");
    let libraries =
        workspace::published_libraries()?.into_iter().map(|name| format!("--package={name}"));
    // In a folder that it has seen, cargo would check a crate against older copies of the others.
    let package = "package --quiet --locked --allow-dirty --target-dir";
    run(command("cargo", package).arg(scratch.path().join("crates")).args(libraries))?;
    say("Installing the command from git, and building a book with it");
    installed_command(scratch.path())?;
    say("Running firmware with both installed commands");
    firmware(scratch.path())
}

fn firmware(scratch: &Path) -> Result<()> {
    tools::avr_compiler()?;
    let mut tests = Vec::new();
    for entry in fs::read_dir(root().join("web/packages/firmware/tests"))? {
        tests.push(entry?.path());
    }
    tests.retain(|path| path.to_string_lossy().ends_with(".test.mjs"));
    run(command("node", "--test --test-concurrency=2")
        .args(tests)
        .env("LCDLAB", scratch.join("bin/lcdlab"))
        .env("LCDLAB_FIRMWARE", scratch.join("npm/node_modules/.bin/lcdlab-firmware")))
}

fn tarball() -> PathBuf {
    root().join(format!("target/npm/lcdlab-{}.tgz", env!("CARGO_PKG_VERSION")))
}

fn toolchains(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    for file in fs::read_dir(root().join("web/packages/npm/tests/toolchains"))? {
        let file = file?;
        fs::copy(file.path(), folder.join(file.file_name()))?;
    }
    run(npm("install --silent").arg(tarball()).current_dir(folder))?;
    let browsers = [("CHROMIUM", tools::chromium()?), ("FIREFOX", tools::firefox()?)];
    let found = browsers.into_iter().filter_map(|(name, path)| Some((name, path?)));
    run(command("node", "--test toolchains.test.mjs").envs(found).current_dir(folder))
}

fn npm_package(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    fs::write(folder.join("package.json"), r#"{ "type": "module" }"#)?;
    run(npm("install --silent").arg(tarball()).current_dir(folder))?;
    for file in ["installed.test.mjs", "types.ts"] {
        fs::copy(root().join("web/packages/npm/tests").join(file), folder.join(file))?;
    }
    run(command("node", "--test installed.test.mjs").current_dir(folder))?;
    let tsc = root().join("web/node_modules/typescript/bin/tsc");
    run(command("node", "")
        .arg(tsc)
        .args(["--strict", "--noEmit", "--module", "nodenext", "types.ts"])
        .current_dir(folder))
}

fn installed_command(folder: &Path) -> Result<()> {
    let url = format!("file://{}", root().display());
    // With a target folder that is kept, cargo would link crates that it built from an older commit.
    let install = "install lcdlab --quiet --locked --debug --git";
    run(command("cargo", install).arg(url).arg("--root").arg(folder))?;
    let lcdlab = |arguments: &str| {
        output(command(folder.join("bin/lcdlab"), arguments).current_dir(folder))
            .with_context(|| format!("`lcdlab {arguments}` failed"))
    };
    fs::write(folder.join("a.lcd"), "init; print \"Installed\"")?;
    ensure!(lcdlab("run a.lcd")?.contains("Installed"));
    ensure!(lcdlab("export a.lcd --lang c")?.contains("Installed"));
    lcdlab("render a.lcd -o a.png")?;
    ensure!(fs::read(folder.join("a.png"))?.starts_with(b"\x89PNG"));

    fs::create_dir_all(folder.join("src"))?;
    fs::write(
        folder.join("book.toml"),
        "[preprocessor.lcd]\ncommand = 'bin/lcdlab mdbook'\nafter = ['links']\n",
    )?;
    fs::write(folder.join("src/shown.lcd"), "init; print \"Included\"")?;
    fs::write(folder.join("src/SUMMARY.md"), "- [One](one.md)\n")?;
    let mdbook = tools::mdbook()?;
    let builds = |expected: &str| {
        fs::write(
            folder.join("src/one.md"),
            format!("# One\n\n```lcd\ninit; print \"Hi\"\nexpect row 0 \"{expected}\"\n```\n")
                + "\n```lcd,live\n{{#include shown.lcd}}\n```\n",
        )?;
        anyhow::Ok(output(command(&mdbook, "build").current_dir(folder)).is_some())
    };
    ensure!(builds("Hi")?, "mdBook could not build the book");
    let page = fs::read_to_string(folder.join("book/one.html"))?;
    for part in
        ["data:image/svg+xml", "slot=\"poster\"", "display: Included", "embed/lcd-display.js"]
    {
        ensure!(page.contains(part), "the book lacks `{part}`");
    }
    ensure!(!builds("Ho")?, "a failed `expect` did not fail the book");
    Ok(())
}
