//! Checks that no published crate breaks the API that it was released with.

use crate::shell::{command, output, run, say};
use crate::{tools, workspace};
use anyhow::{Context, Result};

/// The last release.
const RELEASED_COMMIT: &str = "eceaff809345793f8bad6c84658ce65b1d6a369e";

pub fn check() -> Result<()> {
    let released_lock = output(&mut command("git", &format!("show {RELEASED_COMMIT}:Cargo.lock")))
        .with_context(|| format!("this clone lacks the released commit {RELEASED_COMMIT}; run `git fetch --unshallow`"))?;
    let mut check = command(tools::semver_checks()?, "semver-checks --all-features");
    // Only additions are allowed, whatever the version numbers say.
    check.args(["--release-type", "minor", "--baseline-rev", RELEASED_COMMIT]);
    for name in workspace::published_libraries()? {
        let entry = format!("name = \"{name}\"");
        if released_lock.lines().any(|line| line == entry) {
            check.args(["--package", &name]);
        } else {
            say(&format!("{name} is new since the release, so it has no API to keep"));
        }
    }
    say("Comparing the published crates with the release");
    run(&mut check)
}
