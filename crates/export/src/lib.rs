//! Translates a script into one complete source file: a small driver, its initialisation, and
//! the screen content.
//!
//! ```
//! use lcdlab_export::{Language, export};
//! use lcdlab_script::Script;
//!
//! let source = export(&Script::parse("init; print \"Hello\""), Language::C).unwrap();
//! assert!(source.contains("lcd_print(\"Hello\");"));
//! ```

mod bitmap;
mod c;
mod constants;
mod dialect;
mod drawing;
mod fold;
mod plan;
mod planner;
mod rust;
mod template;

pub use bitmap::{BitmapFormat, export_bitmap};

use lcdlab_script::{Diagnostic, Script};

/// What to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// C99, with hooks for the pins and the delay.
    C,
    /// `no_std` Rust, on embedded-hal 1.0.
    Rust,
}

impl Language {
    /// Every language.
    pub const ALL: &[Self] = &[Self::C, Self::Rust];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        ["c", "rust"][self as usize]
    }

    /// Its name for people.
    pub fn title(self) -> &'static str {
        ["C", "Rust"][self as usize]
    }

    /// A fitting name for the file.
    pub fn file_name(self) -> &'static str {
        ["lcd.c", "lcd.rs"][self as usize]
    }
}

/// `script` in `language`. The code always waits for the chip, whatever the script's `pacing`.
///
/// # Errors
/// The reasons why the script cannot run.
pub fn export(script: &Script, language: Language) -> Result<String, Vec<Diagnostic>> {
    let plan = planner::plan(script, true)?;
    Ok(match language {
        Language::C => dialect::write(&c::C, &plan),
        Language::Rust => dialect::write(&rust::Rust, &plan),
    })
}
