//! How a command can end badly.

use lcdlab_script::{Code, Run, Severity};

/// Why the command could not be carried out at all.
pub type Failure = String;

pub fn is_sound(run: &Run, strict: bool) -> bool {
    !run.has(if strict { Severity::Warning } else { Severity::Error })
}

pub fn has_any(run: &Run, codes: &[Code]) -> bool {
    run.diagnostics().iter().any(|it| codes.contains(&it.code))
}
