//! What this tab has opened, and which of it is in the editor. It holds only text.

use super::project::{Project, Usage};
use super::work::{Content, Work};
use lcdlab_script::Settings;
use std::rc::Rc;

/// Which of the page's controls changed the text.
#[derive(Clone, Copy, PartialEq)]
pub enum Author {
    Control,
    /// A control that goes on with its last change: the two are undone together.
    Stroke,
}

/// How the editor's history takes a change.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HistoryStep {
    /// The editor made it, and has it already.
    Typed,
    New,
    /// It is undone together with the one before.
    Joined,
    /// Another file came into view. An undo passes over this.
    TabChange,
}

/// What the editor held for some time. Its history has these by number, so that an undo can go back.
#[derive(Clone)]
struct Buffer {
    work: usize,
    file: usize,
    /// As it was when the buffer was last left.
    content: Content,
}

#[derive(Clone)]
pub struct Workspace {
    /// None is ever taken out, so an index always means the same one.
    works: Vec<Work>,
    buffers: Vec<Buffer>,
    /// The one in the editor.
    pub buffer: usize,
    /// Counts the changes of the editor's text.
    pub edits: u32,
    pub last_step: HistoryStep,
}

pub enum WorkspaceAction {
    Open(Work),
    /// Takes these in, and leaves the editor as it is.
    Add(Vec<Work>),
    /// Goes back to one that this tab has had.
    Return(usize),
    /// Renames the one with this index.
    Rename(usize, Rc<str>),
    /// The editor's new text, and its buffer, which an undo may have changed.
    Type(String, usize),
    ShowFile(usize),
    /// Gives the project other files, and shows the one with this index.
    SetFiles(Project, usize),
    SetUsage(Usage),
    /// Gives the project the settings that override its own.
    SetUp(Rc<Settings>),
}

impl Workspace {
    pub fn new(work: Work) -> Self {
        Self {
            buffers: vec![Buffer { work: 0, file: 0, content: work.content.clone() }],
            works: vec![work],
            buffer: 0,
            edits: 0,
            last_step: HistoryStep::Typed,
        }
    }

    pub fn works(&self) -> &[Work] {
        &self.works
    }

    /// The index of the work in the editor.
    pub fn current(&self) -> usize {
        self.buffers[self.buffer].work
    }

    pub fn work(&self) -> &Work {
        &self.works[self.current()]
    }

    pub fn project(&self) -> Option<&Project> {
        self.work().content.project()
    }

    /// The index of the file in the editor.
    pub fn file(&self) -> usize {
        self.buffers[self.buffer].file
    }

    /// What the editor holds.
    pub fn text(&self) -> &Rc<str> {
        self.work().content.text(self.file())
    }

    /// `None` if `action` does not apply.
    pub fn after(&self, action: WorkspaceAction) -> Option<Self> {
        let mut next = self.clone();
        match action {
            WorkspaceAction::Open(work) => {
                next.works.push(work);
                next.start_buffer(self.works.len(), 0, HistoryStep::New);
            }
            WorkspaceAction::Add(works) => next.works.extend(works),
            WorkspaceAction::Return(work) => {
                self.works.get(work)?;
                next.start_buffer(work, 0, HistoryStep::New);
            }
            WorkspaceAction::Rename(work, name) => next.works.get_mut(work)?.name = name,
            WorkspaceAction::Type(text, buffer) => {
                next.go_back_to(buffer)?;
                next.set_text(text.into(), HistoryStep::Typed);
            }
            WorkspaceAction::ShowFile(file) => {
                self.project()?.files().get(file).filter(|_| file != self.file())?;
                next.start_buffer(self.current(), file, HistoryStep::TabChange);
            }
            WorkspaceAction::SetFiles(project, file) => {
                let file = file.min(project.files().len() - 1);
                next.start_buffer(self.current(), file, HistoryStep::New);
                *next.project_mut()? = project;
            }
            WorkspaceAction::SetUsage(usage) => next.project_mut()?.usage = usage,
            WorkspaceAction::SetUp(settings) => next.project_mut()?.settings = settings,
        }
        Some(next)
    }

    /// With the text that a control has made.
    pub fn rewritten(&self, text: Rc<str>, author: Author) -> Self {
        let joins = author == Author::Stroke && self.last_step != HistoryStep::Typed;
        let mut next = self.clone();
        next.set_text(text, if joins { HistoryStep::Joined } else { HistoryStep::New });
        next
    }

    fn content_mut(&mut self) -> &mut Content {
        let current = self.current();
        &mut self.works[current].content
    }

    fn project_mut(&mut self) -> Option<&mut Project> {
        match self.content_mut() {
            Content::Script(_) => None,
            Content::Project(project) => Some(project),
        }
    }

    fn set_text(&mut self, text: Rc<str>, step: HistoryStep) {
        let file = self.file();
        match self.content_mut() {
            Content::Script(old) => *old = text,
            Content::Project(project) => *project = project.with_text(file, text),
        }
        self.edits += 1;
        self.last_step = step;
    }

    fn leave_buffer(&mut self) {
        self.buffers[self.buffer].content = self.work().content.clone();
    }

    fn start_buffer(&mut self, work: usize, file: usize, step: HistoryStep) {
        self.leave_buffer();
        self.buffer = self.buffers.len();
        self.buffers.push(Buffer { work, file, content: self.works[work].content.clone() });
        self.edits += 1;
        self.last_step = step;
    }

    /// A project gets the files that it had then. Its settings are not in the history, and stay.
    fn go_back_to(&mut self, buffer: usize) -> Option<()> {
        self.leave_buffer();
        let then = self.buffers.get(buffer)?.content.clone();
        self.buffer = buffer;
        if let Some((project, then)) = self.project_mut().zip(then.project()) {
            *project = project.with_files_of(then);
        }
        Some(())
    }
}
