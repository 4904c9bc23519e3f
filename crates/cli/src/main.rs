//! The `lcdlab` command. `docs/cli.md` is its manual.

mod arguments;
mod input;
mod messages;
mod terminal;

use arguments::{Arguments, Command};
use clap::Parser;
use input::Input;
use lcdlab_art::Bitmap;
use lcdlab_export::{Language, export_bitmap, export_with_pins};
use lcdlab_script::{Run, Severity};
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// Why the command could not be carried out at all.
type Failure = String;

fn main() -> ExitCode {
    match execute(Arguments::parse().command) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(failure) => {
            messages::failure(&failure);
            ExitCode::from(2)
        }
    }
}

/// Gives whether the input was sound.
fn execute(command: Command) -> Result<bool, Failure> {
    match command {
        Command::Run { source, json, strict } => {
            let input = Input::read(&source)?;
            let run = input.run();
            if json {
                let report =
                    serde_json::to_string(&run.report()).map_err(|error| error.to_string())?;
                print(&(report + "\n"))?;
            } else {
                if input.script.errors().is_empty() {
                    print(&terminal::draw(run.end().lcd()))?;
                    print(&terminal::reads(run.reads()))?;
                }
                messages::diagnostics(&input, run.diagnostics());
            }
            Ok(is_sound(&run, strict))
        }
        Command::Export { source, lang, pins, bitmap } => {
            let input = Input::read(&source)?;
            let run = input.run();
            messages::diagnostics(&input, run.diagnostics());
            if !is_sound(&run, false) {
                return Ok(false);
            }
            if let Some(format) = bitmap {
                return print(&export_bitmap(
                    &Bitmap::of_frame(&run.end().lcd().frame(false)),
                    format,
                ))
                .map(|()| true);
            }
            match export_with_pins(&input.script, lang.unwrap_or(Language::C), &pins) {
                Ok(code) => print(&code).map(|()| true),
                Err(errors) => {
                    messages::diagnostics(&input, &errors);
                    Ok(false)
                }
            }
        }
    }
}

fn is_sound(run: &Run, strict: bool) -> bool {
    !run.has(if strict { Severity::Warning } else { Severity::Error })
}

/// A reader that has seen enough, as `head` has, is no failure.
fn print(text: &str) -> Result<(), Failure> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}
