//! The glyph designer: the same script, for someone who never wants to see it.

mod frames;
mod grid;
mod paste;
mod picture;
mod slots;
mod sources;
mod toolbar;

pub use slots::SlotEditor;

use crate::components::{Tab, Tabs};
use crate::examples;
use crate::state::{Action, Author, Store, on, rewrite, use_store};
use crate::storage::Opened;
use lcdlab_art::NamedGlyph;
use lcdlab_script::Severity;
use lcdlab_script::slots::Slots;
use yew::prelude::*;

static TABS: &[Tab] = &[
    Tab("Gallery", || html! { <sources::Gallery /> }),
    Tab("ROM", || html! { <sources::RomSource /> }),
    Tab("Picture", || html! { <picture::PictureEditor /> }),
    Tab("Animate", || html! { <frames::Frames /> }),
    Tab("Paste", || html! { <paste::Paste /> }),
];

/// A callback that gives the script the text that `change` makes, if it makes any.
fn edit<E>(store: &Store, change: impl Fn(&Slots, E) -> Option<String> + 'static) -> Callback<E> {
    let latest = store.clone();
    rewrite(store, move |_, event| change(&latest.slots()?, event))
}

/// Puts `glyphs` in free slots, from the chosen one on, and gives the names of those that found none.
fn add(store: &Store, glyphs: &[NamedGlyph]) -> Vec<String> {
    let Some((text, places)) = store.slots().map(|slots| slots.add(glyphs, store.focus.slot))
    else {
        return Vec::new();
    };
    if let Some(&slot) = places.iter().flatten().next() {
        store.dispatch(Action::Edit(text, Author::Control));
        store.dispatch(Action::Focus(slot, 0));
    }
    glyphs
        .iter()
        .zip(places)
        .filter(|(_, place)| place.is_none())
        .map(|(glyph, _)| glyph.name.clone())
        .collect()
}

#[component]
pub fn Designer() -> Html {
    let store = use_store();
    if store.slots().is_none() {
        let why =
            store.document.blocked().filter(|_| !store.is_graphic()).map_or(
                "This script is for a graphic module, which has no CGRAM.".into(),
                |reason| format!("In the playground: {reason}"),
            );
        return html! {
            <section class="slots stuck" aria-label="Glyphs">
                <p>{ why }</p>
                <button type="button" class="primary" onclick={on(&store, |_| Action::Open(Opened::example(&examples::GLYPHS)))}>{ "Start a new set of glyphs" }</button>
            </section>
        };
    }
    let worry =
        store.document.diagnostics().iter().find(|found| found.severity() != Severity::Note);
    html! {
        <>
            <section class="slots" aria-label="Glyphs">
                <SlotEditor />
                <p class="worry" role="status">{ worry.map(|found| crate::components::prose(&found.text())) }</p>
            </section>
            <Tabs label="Sources and tools" tabs={TABS} />
        </>
    }
}
