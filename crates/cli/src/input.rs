//! Reading FILE.

use crate::Failure;
use crate::arguments::Source;
use lcdlab_core::Module;
use lcdlab_script::{Diagnostic, Run, Script, decode, limits};
use std::fs::File;
use std::io::{self, Read};

pub struct Input {
    pub name: String,
    pub text: String,
    pub script: Script,
    note: Option<Diagnostic>,
}

impl Input {
    pub fn read(source: &Source) -> Result<Self, Failure> {
        let piped = source.file.as_os_str() == "-";
        let name = if piped { "<stdin>".into() } else { source.file.display().to_string() };
        let unreadable = |error: io::Error| format!("cannot read {name}: {error}");
        let file: Box<dyn Read> = if piped {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(&source.file).map_err(unreadable)?)
        };
        // One byte over the limit is enough to refuse it.
        let mut bytes = Vec::new();
        file.take(limits::SCRIPT_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        let (text, note) =
            decode(&bytes).map_err(|reason| format!("cannot read {name}: {reason}"))?;
        Ok(Self { note, ..Self::of_text(name, text, source.module) })
    }

    pub fn of_text(name: String, text: String, module: Option<&'static Module>) -> Self {
        let script =
            module.map_or_else(|| Script::parse(&text), |module| Script::parse_for(&text, module));
        Self { name, text, script, note: None }
    }

    pub fn run(&self) -> Run {
        let mut run = Run::new(&self.script);
        if let Some(note) = &self.note {
            run.add_note(note.clone());
        }
        run
    }
}
