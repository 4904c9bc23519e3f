//! How far a source is followed. Past a limit it is refused, or cut short with a note that says so.

/// The size of a source, in bytes.
pub const SOURCE_BYTES: usize = 2 << 20;

/// How deeply brackets, blocks and macros may nest.
pub const NESTING: usize = 64;

/// Tokens, once macros are expanded.
pub const TOKENS: usize = 1_000_000;

/// Calls, statements and expressions that are under way at once.
pub const DEPTH: usize = 160;

/// Statements and expressions that are worked out.
pub const STEPS: usize = 5_000_000;

/// Variables, and items of arrays and strings.
pub const CELLS: usize = 2_000_000;

/// Bytes and waits that are sent.
pub const TRANSFERS: usize = 400_000;

/// The steps that it counts for to judge an unknown function by its name, or to word a note.
pub(crate) const STEPS_OF_WORDS: usize = 24;

/// Items in one array or string.
pub(crate) const ITEMS: usize = 65_536;

pub(crate) const TOO_LARGE: &str = "The source is larger than the limit of 2 MiB.";
pub(crate) const TOO_MANY_TOKENS: &str =
    "With its macros expanded, the source has more than the limit of 1,000,000 tokens.";
pub(crate) const TOO_DEEP: &str = "the limit of 160 nested calls and expressions";
pub(crate) const TOO_MANY_STEPS: &str = "the limit of 5,000,000 steps";
pub(crate) const TOO_MANY_CELLS: &str = "the limit of 2,000,000 stored values";
pub(crate) const TOO_MANY_TRANSFERS: &str = "the limit of 400,000 transfers";
