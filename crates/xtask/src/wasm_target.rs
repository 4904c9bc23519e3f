//! Gets a standard library for wasm32: from rustup, or else built from Debian's sources.

use crate::shell::{cache, command, output, run, say};
use crate::tools::apt_install;
use anyhow::{Context, Result};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

pub const TARGET: &str = "wasm32-unknown-unknown";
pub const FLAGS: &str = "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS";
const DEBIAN_PACKAGES: &str = "rustc-web cargo-web rust-web-src";

/// The environment in which cargo can build for wasm32.
pub fn environment() -> Result<Vec<(&'static str, OsString)>> {
    let libraries = rustc_print(&format!("target-libdir --target {TARGET}"))?;
    if Path::new(&libraries).is_dir() {
        return Ok(Vec::new());
    }
    if !Debian::find().is_some_and(|debian| debian.sysroot.is_dir()) {
        say("Adding Rust's wasm32 target");
        if output(&mut command("rustup", &format!("target add {TARGET}"))).is_some() {
            return Ok(Vec::new());
        }
        say("rustup cannot fetch it, so it will be built from Debian's Rust sources");
        if Debian::find().is_none() {
            apt_install(DEBIAN_PACKAGES)
                .with_context(|| format!("`rustup target add {TARGET}` failed"))?;
        }
    }
    let debian = Debian::find().context("Debian's Rust packages hold no compiler")?;
    if !debian.sysroot.is_dir() {
        debian.build_sysroot()?;
    }
    let linker = Path::new(&rustc_print("target-libdir")?).with_file_name("bin").join("rust-lld");
    let mut flags = OsString::from("--sysroot ");
    flags.push(&debian.sysroot);
    Ok(vec![
        ("RUSTC", debian.rustc.into()),
        (FLAGS, flags),
        ("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker.into()),
        // Two compilers in one folder would keep rebuilding each other's macros.
        ("CARGO_TARGET_DIR", crate::shell::root().join("target/debian").into()),
    ])
}

fn rustc_print(what: &str) -> Result<String> {
    output(&mut command("rustc", &format!("--print {what}"))).context("cannot run rustc")
}

struct Debian {
    rustc: PathBuf,
    cargo: PathBuf,
    sysroot: PathBuf,
}

impl Debian {
    fn find() -> Option<Self> {
        let files = output(&mut command("dpkg", &format!("-L {DEBIAN_PACKAGES}")))?;
        let program = |name| files.lines().find(|file| file.ends_with(name)).map(PathBuf::from);
        let rustc = program("/bin/rustc")?;
        let cargo = program("/bin/cargo")?;
        let version = output(&mut command(&rustc, "--version"))?;
        let sysroot = cache().ok()?.join(format!("sysroot-{}", version.split(' ').nth(1)?));
        Some(Self { rustc, cargo, sysroot })
    }

    fn build_sysroot(&self) -> Result<()> {
        say("Building the standard library for wasm32 (once; about two minutes)");
        let work = cache()?.join("sysroot-build");
        fs::create_dir_all(work.join("src"))?;
        fs::write(work.join("src/lib.rs"), "")?;
        let manifest = "[package]\nname = 'empty'\nedition = '2021'\n\
                        [workspace]\n[profile.release]\npanic = 'abort'\n";
        fs::write(work.join("Cargo.toml"), manifest)?;
        let arguments = format!(
            "build --release --target {TARGET} --target-dir out -Zbuild-std=std,panic_abort"
        );
        run(command(&self.cargo, &arguments)
            .current_dir(&work)
            .env("RUSTC", &self.rustc)
            .env("RUSTC_BOOTSTRAP", "1")
            .env("RUSTFLAGS", "-Cembed-bitcode=yes"))?;

        // Staged and renamed, so that an interrupted build leaves no half sysroot.
        let staged = work.join("sysroot");
        let libraries = staged.join(format!("lib/rustlib/{TARGET}/lib"));
        fs::create_dir_all(&libraries)?;
        for entry in fs::read_dir(work.join(format!("out/{TARGET}/release/deps")))? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if (name.ends_with(".rlib") || name.ends_with(".rmeta")) && !name.contains("empty-") {
                fs::copy(entry.path(), libraries.join(name))?;
            }
        }
        fs::rename(staged, &self.sysroot)?;
        Ok(fs::remove_dir_all(work)?)
    }
}
