//! The page's one state.

mod action;
mod callbacks;
mod document;
mod spot;
mod tail;

pub use action::Action;
pub use callbacks::{on, rewrite, set, store_in};
pub use document::{Author, Document};
pub use spot::Spot;
pub use tail::Tail;

use crate::capture::Reading;
use crate::import::Import;
use crate::storage::{Opened, Shelf};
use lcdlab_core::Lcd;
use lcdlab_render::Look;
use lcdlab_script::Moment;
use lcdlab_script::slots::Slots;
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
    opened: Rc<Opened>,
    pub name: Rc<str>,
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
    /// The position that was asked for, which an unfinished run may not have come to.
    aim: usize,
    shelf: Rc<RefCell<Shelf>>,
    /// Tells one state from the next, so that comparing them costs nothing.
    serial: u64,
}

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        self.serial == other.serial
    }
}

impl State {
    pub fn new(opened: Opened, view: View, designing: bool) -> Self {
        let document = Document::new(opened.text.clone());
        let mut state = Self {
            shelf: Rc::default(),
            name: opened.name.clone(),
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
            aim: usize::MAX,
            serial: 0,
        };
        state.keep();
        state
    }

    /// With each change rather than with each redraw, which may skip some.
    fn keep(&mut self) {
        if let Some(trouble) =
            self.shelf.borrow_mut().keep(&self.opened, &self.name, &self.document.text)
        {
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
}
