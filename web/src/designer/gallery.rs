//! Ready-made glyphs, and the statements that bring sets of them.

use super::edits::add_one;
use crate::browser;
use crate::state::{use_select, use_store};
use crate::widgets::{pattern, store_in};
use lcdlab_art::gallery;
use lcdlab_core::Glass;
use lcdlab_editing::edit::append_content;
use yew::prelude::*;

#[component]
pub fn Gallery() -> Html {
    let store = use_store();
    let query = use_state(String::new);
    let entry = |entry: &'static gallery::Entry| {
        let store = store.clone();
        html! {
            <button type="button" key={entry.name} onclick={move |_| add_one(&store, entry.name, &entry.rows)}>
                { pattern(&entry.rows) }<small>{ entry.name.replace('_', " ") }</small>
            </button>
        }
    };
    let glass = use_select(|state| state.lcd().setup().module.glass);
    let set = |label: &'static str, statement: fn(Glass) -> String| {
        let onclick = store.rewrite(move |state, _| {
            Some(append_content(&state.document.text, &statement(state.lcd().setup().module.glass)))
        });
        html! { <button type="button" {onclick}>{ label }</button> }
    };
    let found: Vec<Html> = gallery::search(&query).map(entry).collect();
    html! {
        <>
            <div class="row finder">
                <input type="search" aria-label="Search the gallery" placeholder="battery, arrows, weather…"
                    oninput={store_in(&query).reform(|event: InputEvent| browser::input_value(&event))} />
                { set("Bar graph", |glass| format!("bar 0 {} {} 64", glass.rows - 1, glass.columns / 2)) }
                if glass.rows > 1 {
                    { set("Level meter", |glass| format!("bar {} 1 2 70 up", glass.columns - 1)) }
                    { set("Big digits", |glass| format!("clear\nbig 0 0 \"{}\"", if glass.columns < 16 { "42" } else { "12:34" })) }
                }
            </div>
            if found.is_empty() { <p class="hint">{ "No glyph matches. Try a topic, such as status or media." }</p> }
            <div class="gallery">{ found }</div>
            <p class="hint">{ "A click puts the glyph in a free slot. The gallery is model-drawn, and free to use." }</p>
        </>
    }
}
