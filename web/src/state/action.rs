//! Every way in which the state changes.

use super::capture::{Captured, Reading};
use super::document::Author;
use super::firmware::News;
use super::hover::HoverTarget;
use super::import::Import;
use super::opened::OpenedScript;
use super::page::{Speed, State};
use super::source::Translation;
use super::view::View;
use gloo::file::File;
use lcdlab_export::Language;
use lcdlab_script::Run;
use lcdlab_script::link::Link;
use lcdlab_script::syntax::Setting;
use lcdlab_wasm_messages::firmware::Options;
use std::rc::Rc;
use yew::prelude::*;

pub enum Action {
    Open(OpenedScript),
    Follow(Link),
    Rename(String),
    Design(bool),
    /// Chooses a slot, and a frame of it.
    Focus(u8, usize),
    NextFrame,
    /// New text; the timeline goes to its end.
    Edit(String, Author),
    /// The editor's new text, and the opening that it belongs to, which an undo may have changed.
    Type(String, usize),
    /// Changes one of the set-up statements that override a source's own.
    SetUp(Setting, Option<&'static str>),
    Translated(Translation),
    /// New text that takes the same steps, so the timeline stays where it is.
    Retouch(String, Author),
    /// New text for the scene in view, and the steps after that, by which the timeline stays with it.
    EditScene(String, Author, usize),
    /// Chooses the language of exports.
    Language(Language),
    /// Adds a line to the script.
    Append(String),
    /// Stops playing, and goes to the moment after this many steps.
    Seek(usize),
    Play(Option<Speed>),
    /// Playing has come this far.
    Advance(usize),
    View(View),
    Power(bool),
    Hover(Option<HoverTarget>),
    Notify(Option<AttrValue>),
    Import(Option<Import>),
    /// Starts or stops reading a capture.
    Read(Option<Reading>),
    Capture(Captured),
    /// Puts away the capture or the AVR's file that stands in front of the editor.
    Close,
    /// Runs an AVR's file.
    Flash(File),
    /// Chooses whether the Python in the editor is run, or read for its calls.
    RunSource(bool),
    /// Starts the firmware again.
    Restart(Options),
    /// Stops the firmware, or lets it go on.
    Stop(bool),
    /// From the worker of this start.
    News(u32, News),
    /// The run of this revision has come to its end.
    Finished(u32, Rc<Run>),
}

impl State {
    /// Opens the run of a capture or of firmware as a script, named after that `source`.
    pub fn as_script(&self, source: &str) -> Action {
        match self.document.run.transcript(&self.document.text) {
            Ok(text) => Action::Open(OpenedScript::new(&format!("From {source}"), &text)),
            Err(reason) => Action::Notify(Some(reason.into())),
        }
    }
}
