//! What becomes of text that is pasted or dropped.

use super::files::is_only_a_picture;
use crate::state::{Action, Project, Work, WorkspaceAction};
use lcdlab_script::{Language, Script};
use lcdlab_source::{fenced_script, other_language};

/// Where a text is put.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    /// In no field.
    Page,
    /// Among the text of a field or of the editor.
    Field,
    /// In place of all that the editor holds.
    WholeEditor,
}

/// What to do with `text`, if it cannot be meant as a part of what the editor holds: `project`, or
/// else a script.
pub fn action_for(text: &str, project: Option<&Project>, target: Target) -> Option<Action> {
    let text = text.replace("\r\n", "\n");
    let project = project.filter(|_| target != Target::Page);
    let open = |work| Some(WorkspaceAction::Open(work).into());

    let unfenced = fenced_script(&text);
    let script_text = unfenced.as_deref().unwrap_or(&text);
    if project.is_some() || unfenced.is_some() {
        let script = Script::parse(script_text);
        let is_plain = unfenced.is_some() || script.statements().len() > 1 && text.contains('"');
        if is_plain && script.errors().is_empty() && !script.statements().is_empty() {
            return open(Work::script("Pasted script", script_text.trim_start_matches('\n')));
        }
    }
    if project.is_some() && target == Target::Field || is_only_a_picture(&text) {
        return None;
    }
    if let Some(refusal) = other_language("", &text) {
        return Some(Action::notify(refusal.text()));
    }
    let language = Language::of_text(&text)?;
    // A few bare calls look like C, and may as well be Python.
    let is_unsure = language == Language::C && !text.contains(';');
    if project.is_some_and(|project| project.language() == language || is_unsure) {
        return None;
    }
    open(Work::source(&format!("Pasted {}", language.name()), &text, language))
}
