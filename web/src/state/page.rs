//! The page's one state.

use super::capture::Reading;
use super::document::Document;
use super::hover::HoverTarget;
use super::import::Import;
use super::opened::OpenedScript;
use super::storage::{self, StoredScripts};
use super::view::View;
use lcdlab_core::Lcd;
use lcdlab_editing::{Scene, Slots};
use lcdlab_export::Language;
use lcdlab_render::Look;
use lcdlab_script::Moment;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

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
    pub(super) opened: Rc<OpenedScript>,
    /// Counts what has been opened. The editor's history has it, so that an undo can go back to one.
    pub opening: usize,
    /// Each opening, as it was when it was last left.
    pub(super) left: Rc<Vec<OpenedScript>>,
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
    pub hover: Option<HoverTarget>,
    pub notice: Option<AttrValue>,
    pub import: Option<Import>,
    pub reading: Option<Reading>,
    /// Of exports, once the user has chosen one.
    pub(super) language: Option<Language>,
    /// The position that was asked for, which an unfinished run may not have come to.
    pub(super) wanted_position: usize,
    stored: Rc<RefCell<StoredScripts>>,
}

impl State {
    pub fn new(opened: OpenedScript, view: View, designing: bool) -> Self {
        let document = Document::new(opened.text.clone(), opened.dialect.clone());
        let mut state = Self {
            stored: Rc::default(),
            name: opened.name.clone(),
            opening: 0,
            left: Rc::new(vec![opened.clone()]),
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
            language: storage::load_language(),
            wanted_position: usize::MAX,
        };
        state.keep();
        state
    }

    /// What the editor holds, under its name.
    pub(super) fn current(&self) -> OpenedScript {
        OpenedScript {
            name: self.name.clone(),
            text: self.document.typed().clone(),
            dialect: self.document.source.as_ref().map(|source| source.dialect.clone()),
            key: self.stored.borrow().key(),
        }
    }

    /// Stores it.
    pub(super) fn keep(&mut self) {
        let current = self.current();
        if let Some(trouble) = self.stored.borrow_mut().keep(&self.opened, current) {
            self.notice = Some(trouble.into());
        }
    }

    /// Whether the editor holds just what was opened, and that came from no stored entry.
    pub fn is_untouched(&self) -> bool {
        self.opened.key.is_none() && self.opened.text == *self.document.typed()
    }

    pub fn lcd(&self) -> &Lcd {
        self.moment.lcd()
    }

    /// `None` for a graphic module, or while the script has errors.
    pub fn slots(&self) -> Option<Slots<'_>> {
        let Document { text, script, run, capture: None, firmware: None, source: None, .. } =
            &self.document
        else {
            return None;
        };
        Slots::new(text, script, run, &self.moment)
    }

    /// What is on the glass, to be edited; or why it cannot be just now.
    pub fn scene(&self) -> Result<Scene<'_>, String> {
        let Document { text, script, run, .. } = &self.document;
        self.document
            .blocked()
            .map_or_else(|| Ok(Scene::new(text, script, run, self.position)), Err)
    }

    /// Most who come for a glyph have an Arduino.
    pub fn language(&self) -> Language {
        self.language.unwrap_or(if self.designing { Language::Arduino } else { Language::C })
    }

    /// The frame of `slot` that is shown: the designer's choice, or else the timeline's.
    pub fn frame_of(&self, slots: &Slots, slot: u8) -> usize {
        if self.designing {
            self.focus.frame % slots.frame_count(slot)
        } else {
            slots.current_frame(slot)
        }
    }

    /// The slot that is being worked on, and its frame, within those that there are.
    pub fn focus_within(&self, slots: &Slots) -> Focus {
        let slot = self.focus.slot % slots.count();
        Focus { slot, frame: self.frame_of(slots, slot) }
    }

    /// The module as the stage shows it.
    pub fn staged(&self) -> Lcd {
        self.designing.then(|| self.slots()).flatten().map_or_else(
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
        look.contrast = self.view.contrast;
        look.backlight = self.view.backlight;
        look.powered = self.powered;
        look
    }
}
