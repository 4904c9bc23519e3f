//! The page's one state, and every way in which it changes.

mod document;
mod spot;
mod tail;

pub use document::{Author, Document};
pub use spot::Spot;
pub use tail::Tail;

use crate::capture::{Captured, Reading};
use crate::import::Import;
use crate::storage::{self, Opened, Shelf};
use lcdlab_core::Lcd;
use lcdlab_render::Look;
use lcdlab_script::link::Link;
use lcdlab_script::slots::Slots;
use lcdlab_script::{Moment, Run, edit};
use serde::Serialize;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

pub type Store = UseReducerHandle<State>;

#[hook]
pub fn use_store() -> Store {
    use_context().expect("App provides the store")
}

/// The knobs, which are remembered apart from any script.
#[derive(Clone, Copy, PartialEq, Serialize)]
pub struct View {
    pub contrast: u8,
    pub backlight: bool,
    /// The glass alone, rather than the whole board.
    pub close_up: bool,
}

impl Default for View {
    fn default() -> Self {
        Self { contrast: Look::default().contrast, backlight: true, close_up: false }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Speed {
    Real,
    Tenth,
    Steps,
}

/// The glyph being worked on.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Focus {
    pub slot: u8,
    /// Counts on while frames play; each glyph goes round its own.
    pub frame: usize,
}

#[derive(Clone)]
pub struct State {
    /// Whether the view is the glyph designer.
    pub designing: bool,
    pub focus: Focus,
    pub opened: Rc<Opened>,
    pub document: Document,
    /// How many steps have been done at the chosen moment.
    pub position: usize,
    pub moment: Rc<Moment>,
    pub playing: Option<Speed>,
    pub view: View,
    /// The revision of the script that a link brought.
    pub linked: Option<u32>,
    pub powered: bool,
    pub hover: Option<Spot>,
    pub notice: Option<AttrValue>,
    pub import: Option<Import>,
    pub reading: Option<Reading>,
    /// The script that a capture stands in front of.
    behind: Option<Rc<str>>,
    shelf: Rc<RefCell<Shelf>>,
    /// Tells one state from the next, so that comparing them costs nothing.
    serial: u64,
}

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

pub enum Action {
    Open(Opened),
    Follow(Link),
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
    /// Shows a capture, or goes back to the script.
    Capture(Option<Rc<Captured>>),
    /// The capture has been played for this revision of its set-up.
    Played(u32, Rc<Run>),
}

impl State {
    pub fn new(opened: Opened, view: View, designing: bool) -> Self {
        let document = Document::new(opened.text.clone());
        let mut state = Self {
            shelf: Rc::default(),
            opened: Rc::new(opened),
            position: document.run.steps().len(),
            moment: Rc::new(document.run.end().clone()),
            document,
            playing: None,
            designing,
            focus: Focus::default(),
            view,

            linked: None,
            powered: true,
            hover: None,
            notice: None,
            import: None,
            reading: None,
            behind: None,
            serial: 0,
        };
        state.keep();
        state
    }

    /// With each change rather than with each redraw, which may skip some.
    fn keep(&mut self) {
        if let Some(trouble) = self.shelf.borrow_mut().keep(&self.opened, &self.document.text) {
            self.notice = Some(trouble.into());
        }
    }

    pub fn lcd(&self) -> &Lcd {
        self.moment.lcd()
    }

    /// `None` for a graphic module, or while the script has errors.
    pub fn slots(&self) -> Option<Slots<'_>> {
        let Document { text, script, run, capture: None, .. } = &self.document else { return None };
        Slots::new(text, script, run, &self.moment)
    }

    /// The frame of `slot` that is shown: the designer's choice, or else the timeline's.
    pub fn frame_of(&self, slots: &Slots, slot: u8) -> usize {
        if self.designing {
            self.focus.frame % slots.frame_count(slot)
        } else {
            slots.current_frame(slot)
        }
    }

    /// The module as the stage shows it.
    pub fn staged(&self) -> Lcd {
        self.slots().filter(|_| self.designing).map_or_else(
            || self.lcd().clone(),
            |slots| slots.showing(|slot| self.frame_of(&slots, slot)),
        )
    }

    pub fn is_graphic(&self) -> bool {
        self.lcd().setup().module.glass.is_graphic()
    }

    pub fn step_count(&self) -> usize {
        self.document.run.steps().len()
    }

    pub fn at_end(&self) -> bool {
        self.position == self.step_count()
    }

    pub fn look(&self) -> Look {
        let mut look = Look::default();
        (look.contrast, look.backlight, look.powered) =
            (self.view.contrast, self.view.backlight, self.powered);
        look
    }

    fn seek(&mut self, position: usize) {
        self.position = position.min(self.step_count());
        self.moment = Rc::new(self.document.run.moment(self.position));
    }

    fn close_capture(&mut self) {
        if let (Some(_), Some(script)) = (self.document.capture.take(), self.behind.take()) {
            self.edit(script, Author::Control, usize::MAX);
        }
    }

    fn edit(&mut self, text: Rc<str>, author: Author, position: usize) {
        let module = self.lcd().setup().module;
        let mut changed = self.document.changed(text, author);
        if self.document.capture.is_some() && author != Author::Editor {
            if !changed.run.steps().is_empty() {
                self.notice = self.document.blocked().map(Into::into);
                return;
            }
            changed.capture = self.document.capture.clone();
        }
        self.document = changed;
        self.hover = self.hover.filter(|_| module == self.document.run.end().lcd().setup().module);
        (self.playing, self.powered) = (None, true);
        self.seek(position);
    }
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = Self { serial: self.serial + 1, ..(*self).clone() };
        match action {
            Action::Open(opened) => {
                next.document.capture = None;
                next.edit(opened.text.clone(), Author::Control, usize::MAX);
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
            Action::Design(designing) => {
                next.close_capture();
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
            Action::Capture(None) => next.close_capture(),
            Action::Capture(Some(capture)) => {
                if next.document.capture.take().is_none() {
                    next.behind = Some(self.document.text.clone());
                }
                next.edit(capture.setup.as_str().into(), Author::Control, 0);
                (next.document.capture, next.reading, next.designing) =
                    (Some(capture), None, false);
            }
            Action::Played(revision, _) if revision != self.document.revision => return self,
            Action::Played(_, run) => {
                next.document.run = run;
                next.seek(usize::MAX);
            }
            Action::Notify(notice) => next.notice = notice,
        }
        if next.document.revision != self.document.revision && next.document.capture.is_none() {
            next.keep();
        }
        Rc::new(next)
    }
}

/// A callback that dispatches what `action` makes of its event.
pub fn on<E>(store: &Store, action: impl Fn(E) -> Action + 'static) -> Callback<E> {
    let dispatcher = store.dispatcher();
    Callback::from(move |event| dispatcher.dispatch(action(event)))
}

/// A callback that puts `value` in a component's own state.
pub fn set<E, T: Clone + 'static>(state: &UseStateHandle<T>, value: T) -> Callback<E> {
    let state = state.setter();
    Callback::from(move |_| state.set(value.clone()))
}

/// A callback that puts what it is given in a component's own state.
pub fn store_in<T: 'static>(state: &UseStateHandle<T>) -> Callback<T> {
    state.setter().into()
}

/// A callback that changes the script. It is given the text as it is then: under load, the page
/// may not have been redrawn since the last change.
pub fn rewrite<E>(
    store: &Store,
    change: impl Fn(&Document, E) -> Option<String> + 'static,
) -> Callback<E> {
    let store = store.clone();
    Callback::from(move |event| {
        if let Some(text) = change(&store.document, event) {
            store.dispatch(Action::Edit(text, Author::Control));
        }
    })
}
