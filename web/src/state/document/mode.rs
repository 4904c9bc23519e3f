//! What a document's run comes from.

use super::capture::Captured;
use super::firmware::Firmware;
use super::translation::Translation;
use crate::browser::LocalFile;
use crate::state::project::Project;
use lcdlab_script::Settings;
use std::rc::Rc;

#[derive(Clone)]
pub enum Mode {
    /// The script in the editor.
    Script,
    /// The LCD calls of the project in the editor. The latest translation may be of an earlier text.
    Source { project: Project, translation: Option<Rc<Translation>> },
    /// The project in the editor, on MicroPython.
    Python { project: Project, firmware: Firmware },
    /// An AVR's file, which stands in front of the editor.
    Binary { file: LocalFile, settings: Rc<Settings>, firmware: Firmware },
    /// A logic analyser's file, which does too.
    Capture { capture: Rc<Captured>, settings: Rc<Settings> },
}

impl Mode {
    pub fn project(&self) -> Option<&Project> {
        match self {
            Self::Source { project, .. } | Self::Python { project, .. } => Some(project),
            Self::Script | Self::Binary { .. } | Self::Capture { .. } => None,
        }
    }

    pub fn firmware(&self) -> Option<&Firmware> {
        match self {
            Self::Python { firmware, .. } | Self::Binary { firmware, .. } => Some(firmware),
            Self::Script | Self::Source { .. } | Self::Capture { .. } => None,
        }
    }

    pub(super) fn firmware_mut(&mut self) -> Option<&mut Firmware> {
        match self {
            Self::Python { firmware, .. } | Self::Binary { firmware, .. } => Some(firmware),
            Self::Script | Self::Source { .. } | Self::Capture { .. } => None,
        }
    }

    pub fn capture(&self) -> Option<&Rc<Captured>> {
        if let Self::Capture { capture, .. } = self { Some(capture) } else { None }
    }

    /// What the user has chosen over what is guessed. A script has its own statements instead.
    pub fn settings(&self) -> Option<&Rc<Settings>> {
        match self {
            Self::Script => None,
            Self::Source { project, .. } | Self::Python { project, .. } => Some(&project.settings),
            Self::Binary { settings, .. } | Self::Capture { settings, .. } => Some(settings),
        }
    }

    /// The file that stands in front of the editor.
    pub fn file_in_front(&self) -> Option<&LocalFile> {
        match self {
            Self::Binary { file, .. } => Some(file),
            Self::Capture { capture, .. } => Some(&capture.reading.file),
            Self::Script | Self::Source { .. } | Self::Python { .. } => None,
        }
    }

    /// Whether the run comes from pin changes, and no script says it.
    pub fn is_recorded(&self) -> bool {
        !matches!(self, Self::Script | Self::Source { .. })
    }

    /// The project, if the worker has yet to read it as it now is.
    pub fn untranslated(&self) -> Option<&Project> {
        let Self::Source { project, translation } = self else { return None };
        translation.as_ref().is_none_or(|latest| latest.of != *project).then_some(project)
    }

    /// Why the controls cannot add to the script in this mode.
    pub(super) fn why_read_only(&self) -> Option<&'static str> {
        match self {
            Self::Script => None,
            Self::Source { .. } => Some(
                "This script follows the source. Edit the source, or choose “Edit as a script”.",
            ),
            Self::Python { .. } | Self::Binary { .. } => {
                Some("The program drives this display. Convert its run to a script first.")
            }
            Self::Capture { .. } => {
                Some("A capture cannot be changed. Convert it to a script first.")
            }
        }
    }
}
