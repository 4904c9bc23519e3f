//! Reading FILE.

use crate::arguments::Source;
use crate::verdict::Failure;
use lcdlab_capture::{Capture, MAX_BYTES, is_capture};
use lcdlab_core::Module;
use lcdlab_script::syntax::Setting;
use lcdlab_script::{Code, Diagnostic, Language, Run, Script, decode, decode_source, limits};
use lcdlab_source::Translation;
use std::fs::File;
use std::io::{self, Cursor, Read, Seek};

enum Kind {
    Script,
    Capture(Capture),
    /// Source code, or why it is refused.
    Code(Result<Box<Translation>, Box<Diagnostic>>),
}

pub struct Input {
    pub name: String,
    /// What the diagnostics point into. For a capture, its set-up statements.
    pub text: String,
    pub script: Script,
    kind: Kind,
    note: Option<Diagnostic>,
}

trait Seekable: Read + Seek {}
impl<T: Read + Seek> Seekable for T {}

/// Reads on to one byte past `limit`, which is enough to refuse it.
fn read_up_to(file: &mut dyn Read, limit: u64, bytes: &mut Vec<u8>) -> io::Result<usize> {
    file.take((limit + 1).saturating_sub(bytes.len() as u64)).read_to_end(bytes)
}

/// The statement for the ROM that an order code has chosen, if its part's name would not.
fn rom_of(module: &Module) -> String {
    let is_usual = Module::named(module.name).is_some_and(|part| part.rom == module.rom);
    if is_usual { String::new() } else { format!("rom {}\n", module.rom.name()) }
}

impl Input {
    pub fn read(source: &Source) -> Result<Self, Failure> {
        let piped = source.file.as_os_str() == "-";
        let name = if piped { "<stdin>".into() } else { source.file.display().to_string() };
        let refuse = |reason: &dyn std::fmt::Display| format!("cannot read {name}: {reason}");
        let open = || File::open(&source.file).map_err(|error| refuse(&error));
        let mut stream: Box<dyn Read> =
            if piped { Box::new(io::stdin()) } else { Box::new(open()?) };
        let mut bytes = Vec::new();
        read_up_to(&mut stream, limits::SCRIPT_BYTES as u64, &mut bytes)
            .map_err(|error| refuse(&error))?;
        let language = Language::of_file(&name);
        if language.is_some() || !is_capture(&name, &bytes) {
            let decode = if language.is_some() { decode_source } else { decode };
            let (text, note) = decode(&bytes).map_err(|reason| refuse(&reason))?;
            let is_named = name.to_ascii_lowercase().ends_with(".lcd");
            let read = |language| Self::of_code(name.clone(), text.clone(), language, source);
            // What only looks like code is a script after all, if it makes no LCD call.
            let by_looks = || {
                Language::of_text(&text).filter(|_| !is_named).map(read).filter(Self::is_readable)
            };
            let code = language.map(read).or_else(by_looks);
            let input = code.unwrap_or_else(|| Self::of_text(name, text, source.module));
            return Ok(Self { note, ..input });
        }

        // A pipe cannot be read twice, so it alone is held in memory.
        let file: Box<dyn Seekable> = if !piped && source.file.is_file() {
            Box::new(open()?)
        } else {
            read_up_to(&mut stream, MAX_BYTES, &mut bytes).map_err(|error| refuse(&error))?;
            Box::new(Cursor::new(bytes))
        };
        let capture = Capture::read(file, &source.map.join(",")).map_err(|error| match error.channels.len() {
            0 => refuse(&error.message),
            count => {
                let channels = error.channels[..count.min(40)].join(", ");
                let example = error.guess.map_or("RS=0,E=1,DB4=2".into(), |guess| format!("\"{guess}\""));
                refuse(&format!("{}\nIts channels are: {channels}\nName them with --map, as in --map {example}", error.message))
            }
        })?;
        let text = capture.setup.clone() + source.setup.as_deref().unwrap_or_default();
        let text = source.module.map_or(text.clone(), |module| {
            rom_of(module)
                + &Script::parse(&text).with_setting(&text, Setting::Module, Some(module.name))
        });
        let guessed = !capture.recording.from_power_on && source.module.is_none();
        let mut input =
            Self { kind: Kind::Capture(capture), ..Self::of_text(name.clone(), text, None) };
        input.note = (guessed && source.setup.is_none()).then(|| {
            let module = input.script.setup().module.name;
            Diagnostic::new(Code::Assumption, format!("The module is taken to be a {module}."))
                .help("If it is not, name it with --module.")
        });
        match input.script.errors().first() {
            Some(error) => Err(refuse(&format!("it does not suit this set-up. {}", error.text()))),
            None => Ok(input),
        }
    }

    pub fn of_text(name: String, text: String, module: Option<&'static Module>) -> Self {
        let script =
            module.map_or_else(|| Script::parse(&text), |module| Script::parse_for(&text, module));
        Self { name, text, script, kind: Kind::Script, note: None }
    }

    fn of_code(name: String, text: String, language: Language, source: &Source) -> Self {
        let module = source.module.map(|module| format!("\nmodule {}", module.name));
        let setup: String = source
            .module
            .map(rom_of)
            .into_iter()
            .chain(source.setup.clone())
            .chain(module)
            .collect();
        let translation = Translation::new(&text, language, &setup).map(Box::new);
        let script = translation.as_ref().map(|it| Script::parse(it.script())).unwrap_or_default();
        Self { name, text, script, kind: Kind::Code(translation), note: None }
    }

    /// Whether it can be run at all.
    pub fn is_readable(&self) -> bool {
        self.script.errors().is_empty() && !matches!(self.kind, Kind::Code(Err(_)))
    }

    pub fn run(&self) -> Run {
        let mut run = match &self.kind {
            Kind::Script => Run::new(&self.script),
            Kind::Capture(capture) => capture.run(*self.script.setup()).compared_with(&self.script),
            Kind::Code(Ok(translation)) => translation.run(),
            Kind::Code(Err(refusal)) => {
                Run::new(&self.script).with_diagnostics(vec![*refusal.clone()])
            }
        };
        if let Some(note) = &self.note {
            run.add_note(note.clone());
        }
        run
    }

    /// The script itself, or the one that does the same as `run`.
    pub fn as_script(&self, run: &Run) -> Result<String, Failure> {
        match &self.kind {
            Kind::Capture(_) => Ok(run.transcript(&self.text)?),
            Kind::Code(Ok(translation)) => Ok(translation.script().into()),
            _ => Ok(self.text.clone()),
        }
    }

    /// The same, with the `module` that `--module` chose written into it.
    pub fn as_script_for(&self, run: &Run, module: Option<&Module>) -> Result<String, Failure> {
        let text = self.as_script(run)?;
        let (Some(module), Kind::Script) = (module, &self.kind) else { return Ok(text) };
        let rom = if self.script.setting(Setting::Rom).is_some() {
            String::new()
        } else {
            rom_of(module)
        };
        Ok(rom + &self.script.with_setting(&text, Setting::Module, Some(module.name)))
    }

    /// The script to translate.
    pub fn into_script(self, run: &Run) -> Result<Self, Failure> {
        match self.kind {
            Kind::Script => Ok(self),
            _ => {
                Ok(Self::of_text(format!("{}, as a script", self.name), self.as_script(run)?, None))
            }
        }
    }
}
