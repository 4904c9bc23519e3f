//! From a source's text to a script, and back from the script's problems to the source's lines.

use crate::project::SourceFile;
use crate::reading::{self, Request};
use crate::scripted::Scripted;
use crate::sources::Sources;
use crate::{Language, limits};
use lcdlab_core::Nanos;
use lcdlab_script::syntax::Setting;
use lcdlab_script::{Code, Diagnostic, Run, Settings, Span};
use lcdlab_wiring::Size;

const NO_CALLS: &str = "This source makes no call to a character LCD that is understood.";
const UNDERSTOOD: &str = "Those are the calls of LiquidCrystal, LiquidCrystal_I2C, hd44780, \
                          python_lcd, RPLCD, Adafruit's CharLCD and Peter Fleury's library, and of \
                          a driver whose functions are named like `lcd_cmd` and `lcd_data`.";

/// The LCD calls of a source, as a script.
pub struct Translation {
    sources: Sources,
    scripted: Scripted,
}

/// A code block's fences, as a forum or a chat has them, become blanks.
fn without_fences(source: &str) -> String {
    let blanked = |line: &str| {
        if line.trim_start().starts_with("```") { " ".repeat(line.len()) } else { line.into() }
    };
    source.split('\n').map(blanked).collect::<Vec<_>>().join("\n")
}

impl Translation {
    /// Reads `source`. `setup` has set-up statements, such as `module 20x4`, that override what
    /// the source implies.
    ///
    /// # Errors
    /// If the source makes no LCD call or is past a limit, or `setup` is wrong.
    pub fn new(source: &str, language: Language, setup: &str) -> Result<Self, Box<Diagnostic>> {
        Self::with_settings(source, language, &Settings::parse(setup))
    }

    /// The same, with set-up that has been parsed.
    ///
    /// # Errors
    /// As for [`Translation::new`].
    pub fn with_settings(
        source: &str,
        language: Language,
        settings: &Settings,
    ) -> Result<Self, Box<Diagnostic>> {
        Self::of_files(&[SourceFile::new("", source)], language, settings, None)
    }

    /// Reads a project, whose entry point is in the first file that has one. With a `duration`, its
    /// endless loop runs on until then. Spans are of the files end to end, with `\n` between them.
    ///
    /// # Errors
    /// As for [`Translation::new`].
    pub fn of_files(
        files: &[SourceFile],
        language: Language,
        settings: &Settings,
        duration: Option<Nanos>,
    ) -> Result<Self, Box<Diagnostic>> {
        let refuse = |code, message: &str| Box::new(Diagnostic::new(code, message));
        if files.iter().map(|file| file.text.len()).sum::<usize>() > limits::SOURCE_BYTES {
            return Err(refuse(Code::Limit, limits::TOO_LARGE));
        }
        let set_up = settings.script();
        if let Some(error) = set_up.errors().first() {
            return Err(refuse(Code::Syntax, &format!("The set-up is wrong. {}", error.text())));
        }
        let chosen = set_up.setting(Setting::Module).map(|_| set_up.setup().module);
        if let Some(module) = chosen.filter(|it| it.glass.is_graphic()) {
            return Err(refuse(
                Code::Syntax,
                &format!(
                    "Source code is read for character modules, and the {} is not one.",
                    module.name
                ),
            ));
        }
        let cleaned = |file: &SourceFile| SourceFile::new(&file.name, &without_fences(&file.text));
        let sources = Sources::new(&files.iter().map(cleaned).collect::<Vec<_>>());
        let request = Request { size: chosen.map(Size::of), duration };
        let traffic = reading::read(&sources, language, request)
            .map_err(|limit| refuse(Code::Limit, limit))?;
        if !traffic.has_transfers() {
            // A `.c` file may hold assembly, and a paste may have been taken for the wrong
            // language.
            let other = Language::of_text(&sources.text).filter(|&other| other != language);
            if let Some(Ok(translation)) =
                other.map(|other| Self::of_files(files, other, settings, duration))
            {
                return Ok(translation);
            }
            let lost = traffic
                .notes
                .iter()
                .find(|note| note.code == Code::NotTranslated && note.line().is_some());
            let reason = lost.map_or(String::new(), |note| {
                format!(" On line {}, {}", note.line().unwrap_or(0), note.message)
            });
            return Err(Box::new(
                Diagnostic::new(Code::Syntax, NO_CALLS).help(format!("{UNDERSTOOD}{reason}")),
            ));
        }
        let scripted = Scripted::new(traffic, &sources, settings, chosen);
        Ok(Self { sources, scripted })
    }

    /// The script's text.
    pub fn script(&self) -> &str {
        &self.scripted.script
    }

    /// For each line of the script, the place in the source that it comes from.
    pub fn places(&self) -> impl Iterator<Item = Option<Span>> {
        self.scripted.lines.iter().map(|line| line.place)
    }

    /// Runs the script. The diagnostics have the source's places and terms, and include what
    /// was assumed or not translated; the steps have the script's lines.
    pub fn run(&self) -> Run {
        self.scripted.run(&self.sources)
    }
}
