//! What lies over the page for a while: a notice, and files on their way in.

use super::document::Reading;
use lcdlab_art::image::Picture;
use std::rc::Rc;
use yew::AttrValue;

/// What the picture dialog is open on.
#[derive(Clone, PartialEq)]
pub enum Import {
    Nothing,
    Image(Rc<Picture>),
    Source(AttrValue),
}

#[derive(Clone, Default)]
pub struct Overlays {
    pub notice: Option<AttrValue>,
    pub import: Option<Import>,
    pub reading: Option<Reading>,
    /// Counts what the user has asked to open. A file that is slow to read is shown only if it is still the last.
    pub openings: u32,
}

pub enum OverlayAction {
    Notify(AttrValue),
    Dismiss,
    Import(Option<Import>),
    /// Starts or stops reading a capture.
    Read(Option<Reading>),
    /// The user has asked for something else, so what was on its way is no longer wanted.
    Supersede,
}

impl Overlays {
    pub fn after(&self, action: OverlayAction) -> Self {
        let same = self.clone();
        match action {
            OverlayAction::Notify(notice) => Self { notice: Some(notice), ..same },
            OverlayAction::Dismiss => Self { notice: None, ..same },
            OverlayAction::Import(import) => Self { import, notice: None, ..same },
            OverlayAction::Read(reading) => Self { reading, notice: None, ..same },
            OverlayAction::Supersede => {
                Self { reading: None, notice: None, openings: self.openings + 1, ..same }
            }
        }
    }
}
