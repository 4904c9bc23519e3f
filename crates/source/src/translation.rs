//! From a source's text to a script, and back from the script's problems to the source's lines.

use crate::traffic::Traffic;
use crate::writer::{self, Line};
use crate::{Language, advice, assembly, c, limits, machine, module, python, waking};
use lcdlab_script::syntax::Setting;
use lcdlab_script::{Code, Diagnostic, Run, Script, Settings, Span};
use lcdlab_wiring::Size;

const NO_CALLS: &str = "This source makes no call to a character LCD that is understood.";
const UNDERSTOOD: &str = "Those are the calls of LiquidCrystal, LiquidCrystal_I2C, hd44780, \
                          python_lcd, RPLCD, Adafruit's CharLCD and Peter Fleury's library, and of \
                          a driver whose functions are named like `lcd_cmd` and `lcd_data`.";

/// The LCD calls of a source, as a script.
pub struct Translation {
    source: String,
    script: String,
    lines: Vec<Line>,
    traffic: Traffic,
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
        let refuse = |code, message: &str| Box::new(Diagnostic::new(code, message));
        if source.len() > limits::SOURCE_BYTES {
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
        let source = without_fences(source);
        let program = match language {
            Language::C => Some(c::parse(&source).map_err(|limit| refuse(Code::Limit, limit))?),
            Language::Python => Some(python::parse(&source)),
            _ => None,
        };
        let mut traffic = match &program {
            Some(program) => machine::run(program, &source, chosen.map(Size::of)),
            None => assembly::run(&source),
        };
        if !traffic.has_transfers() {
            // A `.c` file may hold assembly, and a paste may have been taken for the wrong
            // language.
            let other = Language::of_text(&source).filter(|&other| other != language);
            if let Some(Ok(translation)) =
                other.map(|other| Self::with_settings(&source, other, settings))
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
        waking::settle(&mut traffic);
        advice::note_last_clear(&mut traffic);
        let mut settings = settings.over(&module::settings(&mut traffic, &source, chosen));
        let seen = settings.take_seen();
        let unplaced = |text: &str| Line { text: text.into(), place: None, after: 0 };
        let head = settings.statements().map(unplaced);
        let (body, fits) = writer::lines(&traffic, &source);
        if let Some(place) = body.last().and_then(|line| line.place).filter(|_| !fits) {
            traffic.lose(
                place,
                "The rest is left out, because the script would be larger than its limit of 4 MiB."
                    .into(),
            );
        }
        let lines: Vec<Line> = head.chain(body).chain(seen.statements().map(unplaced)).collect();
        let script = lines.iter().flat_map(|line| [&line.text, "\n"]).collect();
        Ok(Self { source, script, lines, traffic })
    }

    /// The script's text.
    pub fn script(&self) -> &str {
        &self.script
    }

    /// For each line of the script, the place in the source that it comes from.
    pub fn places(&self) -> impl Iterator<Item = Option<Span>> {
        self.lines.iter().map(|line| line.place)
    }

    /// Runs the script. The diagnostics have the source's places and terms, and include what
    /// was assumed or not translated; the steps have the script's lines.
    pub fn run(&self) -> Run {
        let run = Run::new(&Script::parse(&self.script));
        let glass = run.end().lcd().setup().module.glass;
        let in_source = |found: &Diagnostic| {
            let line = found.line().and_then(|line| self.lines.get(line as usize - 1));
            let mut found = found.clone();
            found.span = line.and_then(|line| line.place);
            found.fix = None;
            let is_in_doubt = advice::is_in_doubt(
                &found,
                line.map_or(0, |it| it.after),
                &self.traffic,
                &self.source,
            );
            found.help = advice::help(&found, &self.traffic, glass);
            (!is_in_doubt).then_some(found)
        };
        let mut diagnostics: Vec<_> = run.diagnostics().iter().filter_map(in_source).collect();
        let mut notes = self.traffic.notes.clone();
        notes.sort_by_key(|note| (note.code != Code::NotTranslated, note.line()));
        diagnostics.extend(notes);
        run.with_diagnostics(diagnostics)
    }
}
