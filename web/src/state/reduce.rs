//! What each action does to the state.

use super::action::Action;
use super::document::{Author, Document};
use super::firmware::Firmware;
use super::opened::OpenedScript;
use super::page::{Focus, Speed, State};
use super::source::{Dialect, Source};
use super::storage;
use super::view::View;
use lcdlab_editing::edit;
use lcdlab_wasm_messages::firmware::Options;
use std::rc::Rc;

/// The position after the last step, however many there turn out to be.
const END: usize = usize::MAX;

impl State {
    /// `None` if `action` changes nothing.
    pub(super) fn after(&self, action: Action) -> Option<Self> {
        let mut next = self.clone();
        match action {
            Action::Open(opened) => next.open(opened),
            Action::Follow(link) => {
                next.open(OpenedScript::new("Shared script", &link.script));
                next.seek(link.step.unwrap_or(END));
                next.view = View {
                    contrast: link.contrast.unwrap_or(View::default().contrast),
                    backlight: !link.dark,
                    close_up: link.glass,
                };
                next.linked = Some(next.document.revision);
            }
            Action::Rename(name) => {
                next.name = name.into();
                next.keep();
            }
            Action::Design(designing) => {
                next.designing = designing;
                next.playing = None;
                next.seek(END);
            }
            Action::Focus(slot, frame) => next.focus = Focus { slot, frame },
            Action::NextFrame => next.focus.frame += 1,
            Action::Edit(text, author) => next.edit(text.into(), author, END),
            Action::Type(text, opening) if opening != self.opening => {
                let left = self.left.get(opening)?;
                next.go_to(opening, left.clone(), Author::Editor);
                next.type_in(text.into());
            }
            Action::Type(text, _) => next.type_in(text.into()),
            Action::SetUp(setting, value) if self.document.firmware.is_some() => {
                let options = &self.document.firmware.as_ref()?.options;
                let setup = edit::set(&options.setup, setting, value);
                return self.after(Action::Restart(Options { setup, ..options.clone() }));
            }
            Action::SetUp(setting, value) => {
                let mut source = self.document.source.clone()?;
                source.dialect.setup = edit::set(&source.dialect.setup, setting, value).into();
                next.document = self.document.with_source(source);
            }
            Action::Translated(it) if self.document.source.as_ref() != Some(&it.of) => return None,
            Action::Translated(translation) => {
                next.show(self.document.translated(translation), END)
            }
            Action::Retouch(text, author) => {
                next.edit(text.into(), author, if self.at_end() { END } else { self.position });
            }
            Action::EditScene(text, author, steps_after) => {
                next.edit(text.into(), author, END);
                if steps_after > 0 {
                    next.seek(next.step_count().saturating_sub(steps_after));
                }
            }
            Action::Language(language) => {
                next.language = Some(language);
                storage::save_language(language);
            }
            Action::Append(line) => match self.document.blocked() {
                Some(reason) => next.notice = Some(reason.into()),
                None => {
                    next.edit(edit::append(&self.document.text, &line).into(), Author::Control, END)
                }
            },
            Action::Seek(position) => {
                next.playing = None;
                next.powered = true;
                next.stop_firmware(true);
                next.seek(position);
            }
            Action::Play(speed) => {
                next.playing = speed;
                next.powered = true;
                next.stop_firmware(true);
                if speed.is_some() && self.at_end() {
                    next.seek(0);
                }
            }
            Action::Advance(_) if self.playing.is_none() => return None,
            Action::Advance(position) => {
                next.seek(position);
                next.playing = self.playing.filter(|_| !next.at_end());
            }
            Action::View(view) => {
                // Only the user's own turns are remembered, not a link's.
                next.view = view;
                storage::save_view(view);
            }
            Action::Power(true) if self.document.firmware.is_some() => {
                return self
                    .after(Action::Restart(self.document.firmware.as_ref()?.options.clone()));
            }
            Action::Power(on) => {
                next.stop_firmware(true);
                // The designer has no timeline to play.
                next.powered = on;
                next.playing = (on && !self.designing).then_some(Speed::Real);
                next.seek(if self.designing { END } else { 0 });
            }
            Action::Hover(target) if target == self.hover => return None,
            // The pointer may be on a pane that still shows the last module.
            Action::Hover(target) => next.hover = target.filter(|it| it.exists_on(self.lcd())),
            Action::Import(import) => (next.import, next.notice) = (import, None),
            Action::Read(reading) => (next.reading, next.notice) = (reading, None),
            Action::Capture(capture) => next.hide_editor(self.document.hidden_by(capture)),
            Action::Flash(file) => {
                let firmware = Some(Firmware::new(Some(file), Options::default()));
                let document = Document { firmware, ..Document::new("".into(), None) };
                next.hide_editor(self.document.followed_by(document, Author::Control));
            }
            Action::Close if !self.document.hides_editor() => return None,
            Action::Close => {
                next.go_to(self.opening, self.left[self.opening].clone(), Author::Control)
            }
            Action::RunSource(is_run) => {
                let Source { text, dialect } = self.document.source.clone()?;
                let document = Document::new(text, Some(Dialect { is_run, ..dialect }));
                next.show(self.document.followed_by(document, Author::Editor), END);
            }
            Action::Restart(options) => next.show(self.document.with_options(options)?, END),
            Action::Stop(is_stopped) => {
                next.stop_firmware(is_stopped);
                if !is_stopped {
                    next.show(next.document.clone(), END);
                }
            }
            Action::News(start, news) => {
                let firmware = self.document.firmware.as_deref().filter(|it| it.start == start)?;
                // A stretch that was under way as the user went back in time must not bring them forward.
                let position = if firmware.is_stopped { self.wanted_position } else { END };
                if next.take_news(firmware.clone(), news) {
                    next.hover = self
                        .hover
                        .filter(|_| self.lcd().setup() == next.document.run.end().lcd().setup());
                    next.seek(position);
                }
            }
            Action::Finished(revision, _) if revision != self.document.revision => return None,
            Action::Finished(_, run) => {
                next.document.run = run;
                next.document.finished = true;
                next.playing = None;
                next.seek(self.wanted_position);
            }
            Action::Notify(notice) => next.notice = notice,
        }
        if next.document.revision != self.document.revision && !next.document.hides_editor() {
            next.keep();
        }
        Some(next)
    }

    /// Remembers what the editor holds, unless a file has been standing in front of it.
    fn leave(&mut self) {
        if !self.document.hides_editor() {
            Rc::make_mut(&mut self.left)[self.opening] = self.current();
        }
    }

    fn hide_editor(&mut self, document: Document) {
        self.leave();
        self.reading = None;
        self.designing = false;
        self.hover = None;
        self.notice = None;
        self.show(document, END);
    }

    fn open(&mut self, opened: OpenedScript) {
        Rc::make_mut(&mut self.left).push(opened.clone());
        self.go_to(self.left.len() - 1, opened, Author::Control);
    }

    fn go_to(&mut self, opening: usize, opened: OpenedScript, author: Author) {
        self.leave();
        let document = Document::new(opened.text.clone(), opened.dialect.clone());
        self.show(self.document.followed_by(document, author), END);
        self.opening = opening;
        self.name = opened.name.clone();
        self.opened = Rc::new(opened);
        self.hover = None;
        self.notice = None;
    }

    fn type_in(&mut self, text: Rc<str>) {
        match self.document.source.clone() {
            Some(source) => self.document = self.document.with_source(Source { text, ..source }),
            None => self.edit(text, Author::Editor, END),
        }
    }

    fn seek(&mut self, position: usize) {
        (self.wanted_position, self.position) = (position, position.min(self.step_count()));
        self.moment = Rc::new(self.document.run.moment(self.position));
    }

    fn edit(&mut self, text: Rc<str>, author: Author, position: usize) {
        match self.document.changed(text, author) {
            Some(changed) => self.show(changed, position),
            None => self.notice = self.document.blocked().map(Into::into),
        }
    }

    fn show(&mut self, document: Document, position: usize) {
        let module = self.lcd().setup().module;
        self.document = document;
        self.hover = self.hover.filter(|_| module == self.document.run.end().lcd().setup().module);
        self.playing = None;
        self.powered = true;
        self.seek(position);
    }
}
