//! Whether the work is saved, as storage has reported it.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum SaveStatus {
    /// It is still the example, the link or the file that was opened.
    #[default]
    Unchanged,
    Saved,
    /// Storage is full or blocked.
    Failed,
    /// Its entry has been deleted.
    Deleted,
    /// Another tab has gone on from this text, and its entry has that tab's.
    Overtaken,
}

impl SaveStatus {
    pub fn is_unsaved(self) -> bool {
        !matches!(self, Self::Unchanged | Self::Saved)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct SaveReport {
    /// Of the work in the editor.
    pub status: SaveStatus,
    /// The indices of the works that only this tab has.
    pub unsaved: Vec<usize>,
}

/// What storage is asked to do, besides following the workspace.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum SaveRequest {
    /// Entries have changed or gone, so every work is to be looked at again.
    #[default]
    Check,
    /// The same, and the work in the editor is stored even if its entry was deleted or overtaken.
    KeepAll,
    /// This unsaved work is not wanted.
    Discard(usize),
}

#[derive(Clone, Default, PartialEq)]
pub struct Saving {
    pub report: SaveReport,
    /// The latest request, and how many there have been.
    pub request: (SaveRequest, u32),
}

pub enum SavingAction {
    Report(SaveReport),
    Ask(SaveRequest),
}

impl Saving {
    pub fn after(&self, action: SavingAction) -> Self {
        match action {
            SavingAction::Report(report) => Self { report, ..self.clone() },
            SavingAction::Ask(request) => {
                Self { request: (request, self.request.1 + 1), ..self.clone() }
            }
        }
    }

    /// Whether closing the tab would lose something. An overtaken text lives on in the other tab's.
    pub fn is_at_risk(&self) -> bool {
        let is_only_overtaken =
            self.report.status == SaveStatus::Overtaken && self.report.unsaved.len() == 1;
        !self.report.unsaved.is_empty() && !is_only_overtaken
    }
}
