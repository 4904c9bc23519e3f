//! Every way in which the state changes.

use super::{Author, Focus, Speed, Spot, State, View};
use crate::capture::{Captured, Reading};
use crate::import::Import;
use crate::storage::{self, Opened};
use lcdlab_script::link::Link;
use lcdlab_script::{Run, edit};
use std::rc::Rc;
use yew::prelude::*;

pub enum Action {
    Open(Opened),
    Follow(Link),
    Rename(String),
    Design(bool),
    /// Chooses a slot, and a frame of it.
    Focus(u8, usize),
    NextFrame,
    /// New text; the timeline goes to its end.
    Edit(String, Author),
    /// New text that takes the same steps, so the timeline stays where it is.
    Retouch(String, Author),
    /// Adds a line to the script.
    Append(String),
    /// Stops playing, and goes to the moment after this many steps.
    Seek(usize),
    Play(Option<Speed>),
    /// Playing has come this far.
    Advance(usize),
    View(View),
    Power(bool),
    Hover(Option<Spot>),
    Notify(Option<AttrValue>),
    Import(Option<Import>),
    /// Starts or stops reading a capture.
    Read(Option<Reading>),
    Capture(Captured),
    CloseCapture,
    /// The run of this revision has come to its end.
    Finished(u32, Rc<Run>),
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = Self { serial: self.serial + 1, ..(*self).clone() };
        match action {
            Action::Open(opened) => {
                next.document.capture = None;
                next.edit(opened.text.clone(), Author::Control, usize::MAX);
                next.name = opened.name.clone();
                (next.opened, next.hover, next.notice) = (Rc::new(opened), None, None);
            }
            Action::Follow(link) => {
                next = Rc::unwrap_or_clone(
                    self.reduce(Action::Open(Opened::new("Shared script", &link.script))),
                );
                next.seek(link.step.unwrap_or(usize::MAX));
                next.view = View {
                    contrast: link.contrast.unwrap_or(View::default().contrast),
                    backlight: !link.dark,
                    close_up: link.glass,
                };
                next.linked = Some(next.document.revision);
                return Rc::new(next);
            }
            Action::Rename(name) => {
                next.name = name.into();
                next.keep();
            }
            Action::Design(designing) => {
                (next.designing, next.playing) = (designing, None);
                next.seek(usize::MAX);
            }
            Action::Focus(slot, frame) => next.focus = Focus { slot, frame },
            Action::NextFrame => next.focus.frame += 1,
            Action::Edit(text, author) => next.edit(text.into(), author, usize::MAX),
            Action::Retouch(text, author) => {
                next.edit(
                    text.into(),
                    author,
                    if self.at_end() { usize::MAX } else { self.position },
                );
            }
            Action::Append(line) => match self.document.blocked() {
                Some(reason) => next.notice = Some(reason.into()),
                None => next.edit(
                    edit::append(&self.document.text, &line).into(),
                    Author::Control,
                    usize::MAX,
                ),
            },
            Action::Seek(position) => {
                (next.playing, next.powered) = (None, true);
                next.seek(position);
            }
            Action::Play(speed) => {
                (next.playing, next.powered) = (speed, true);
                if speed.is_some() && self.at_end() {
                    next.seek(0);
                }
            }
            Action::Advance(_) if self.playing.is_none() => return self,
            Action::Advance(position) => {
                next.seek(position);
                next.playing = self.playing.filter(|_| !next.at_end());
            }
            Action::View(view) => {
                // Only the user's own turns are remembered, not a link's.
                next.view = view;
                storage::save_view(view);
            }
            Action::Power(on) => {
                // The designer has no timeline to play.
                (next.powered, next.playing) = (on, (on && !self.designing).then_some(Speed::Real));
                next.seek(if self.designing { usize::MAX } else { 0 });
            }
            Action::Hover(spot) if spot == self.hover => return self,
            Action::Hover(spot) => next.hover = spot,
            Action::Import(import) => (next.import, next.notice) = (import, None),
            Action::Read(reading) => (next.reading, next.notice) = (reading, None),
            Action::Capture(capture) => {
                next.document = self.document.hidden_by(capture);
                (next.reading, next.designing, next.hover) = (None, false, None);
                (next.playing, next.powered) = (None, true);
                next.seek(usize::MAX);
            }
            Action::CloseCapture => {
                if let Some(capture) = next.document.capture.take() {
                    next.edit(capture.hides.clone(), Author::Control, usize::MAX);
                }
            }
            Action::Finished(revision, _) if revision != self.document.revision => return self,
            Action::Finished(_, run) => {
                (next.document.run, next.document.finished, next.playing) = (run, true, None);
                next.seek(self.aim);
            }
            Action::Notify(notice) => next.notice = notice,
        }
        if next.document.revision != self.document.revision && next.document.capture.is_none() {
            next.keep();
        }
        Rc::new(next)
    }
}

impl State {
    fn seek(&mut self, position: usize) {
        (self.aim, self.position) = (position, position.min(self.step_count()));
        self.moment = Rc::new(self.document.run.moment(self.position));
    }

    fn edit(&mut self, text: Rc<str>, author: Author, position: usize) {
        let module = self.lcd().setup().module;
        let Some(changed) = self.document.changed(text, author) else {
            self.notice = self.document.blocked().map(Into::into);
            return;
        };
        self.document = changed;
        self.hover = self.hover.filter(|_| module == self.document.run.end().lcd().setup().module);
        (self.playing, self.powered) = (None, true);
        self.seek(position);
    }
}
