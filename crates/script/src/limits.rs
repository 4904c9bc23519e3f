//! What a script may ask for. Anything more is refused with a message that names the limit.

/// The size of a script, in bytes.
pub const SCRIPT_BYTES: usize = 4 << 20;

/// How deeply blocks may nest.
pub const DEPTH: usize = 16;

/// Steps in a run, once every `repeat` is expanded. A turn of an empty loop counts as one.
pub const STEPS: usize = lcdlab_timeline::MAX_STEPS;

/// Different glyph names in a script.
pub const GLYPH_NAMES: usize = 1000;

/// Errors reported from one script.
pub const ERRORS: usize = lcdlab_diagnosis::MAX_PROBLEMS;

pub(crate) const TOO_LARGE: &str = "The script is larger than the limit of 4 MiB.";
pub(crate) const TOO_DEEP: &str = "Blocks are nested deeper than the limit of 16.";
pub(crate) const TOO_MANY_STEPS: &str = "The script takes more than the limit of 5,000,000 steps.";
pub(crate) const TOO_LONG: &str = "The script runs past the limit of 100 days of simulated time.";
pub(crate) const TOO_MANY_NAMES: &str = "The script has more than the limit of 1,000 glyph names.";
