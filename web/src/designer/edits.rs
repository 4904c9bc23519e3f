//! From the designer's controls to changes of the script.

use crate::state::{Action, DesignerAction, Focus, ScriptEdit, Store};
use lcdlab_art::NamedGlyph;
use lcdlab_editing::Slots;
use yew::prelude::*;

/// A handler that gives the script the text that `change` makes of the latest slots and the chosen
/// one, if it makes any.
pub fn edit<E>(
    store: &Store,
    change: impl Fn(&Slots, Focus, E) -> Option<String> + 'static,
) -> Callback<E> {
    store.rewrite(move |state, event| {
        let slots = state.slots()?;
        change(&slots, state.designer.focus_within(&slots), event)
    })
}

/// Puts `glyphs` in free slots, from the chosen one on, and gives the names of those that found none.
pub fn add(store: &Store, glyphs: &[NamedGlyph]) -> Vec<String> {
    let state = store.state();
    let Some((text, places)) =
        state.slots().map(|slots| slots.add(glyphs, state.designer.focus.slot))
    else {
        return Vec::new();
    };
    if let Some(&slot) = places.iter().flatten().next() {
        store.dispatch(ScriptEdit::new(text));
        store.dispatch(DesignerAction::Focus(slot, 0));
    }
    glyphs
        .iter()
        .zip(places)
        .filter(|(_, place)| place.is_none())
        .map(|(glyph, _)| glyph.name.clone())
        .collect()
}

/// Puts one glyph in a free slot, or says that there is none.
pub fn add_one(store: &Store, name: &str, rows: &[u8]) {
    if !add(store, &[NamedGlyph { name: name.into(), rows: rows.into() }]).is_empty() {
        store.dispatch(Action::notify("Every slot is in use. Delete a glyph to make room."));
    }
}
