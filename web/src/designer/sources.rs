//! Glyphs to start from: the gallery, and the ROMs.

use super::add;
use crate::browser;
use crate::components::{Picker, pattern};
use crate::panes::Chart;
use crate::state::{Action, Store, rewrite, store_in, use_store};
use lcdlab_art::{NamedGlyph, gallery};
use lcdlab_core::Rom;
use lcdlab_script::edit::append_content;
use yew::prelude::*;

fn take(store: &Store, name: &str, rows: &[u8]) {
    if !add(store, &[NamedGlyph { name: name.into(), rows: rows.into() }]).is_empty() {
        store.dispatch(Action::Notify(Some(
            "Every slot is in use. Delete a glyph to make room.".into(),
        )));
    }
}

#[component]
pub fn Gallery() -> Html {
    let (store, query) = (use_store(), use_state(String::new));
    let entry = |entry: &'static gallery::Entry| {
        let store = store.clone();
        html! {
            <button type="button" key={entry.name} onclick={move |_| take(&store, entry.name, &entry.rows)}>
                { pattern(&entry.rows) }<small>{ entry.name.replace('_', " ") }</small>
            </button>
        }
    };
    let glass = store.lcd().setup().module.glass;
    let set = |label: &'static str, statement: String| {
        html! { <button type="button" onclick={rewrite(&store, move |document, _| Some(append_content(&document.text, &statement)))}>{ label }</button> }
    };
    let found: Vec<Html> = gallery::search(&query).map(entry).collect();
    html! {
        <>
            <div class="row finder">
                <input type="search" aria-label="Search the gallery" placeholder="battery, arrows, weather…"
                    oninput={store_in(&query).reform(|event: InputEvent| browser::input_value(&event))} />
                { set("Bar graph", format!("bar 0 {} {} 64", glass.rows - 1, glass.columns / 2)) }
                if glass.rows > 1 {
                    { set("Level meter", format!("bar {} 1 2 70 up", glass.columns - 1)) }
                    { set("Big digits", format!("clear\nbig 0 0 \"{}\"", if glass.columns < 16 { "42" } else { "12:34" })) }
                }
            </div>
            if found.is_empty() { <p class="hint">{ "No glyph matches. Try a topic, such as status or media." }</p> }
            <div class="gallery">{ found }</div>
            <p class="hint">{ "A click puts the glyph in a free slot. The gallery is model-drawn, and free to use." }</p>
        </>
    }
}

#[component]
pub fn RomSource() -> Html {
    let store = use_store();
    let chosen =
        use_state(|| Rom::ALL.iter().position(|rom| *rom == store.lcd().setup().rom).unwrap_or(0));
    let (rom, height) =
        (Rom::ALL[*chosen], store.slots().map_or(8, |slots| slots.rows(0, 0).len()));
    html! {
        <>
            <div class="caption">
                <Picker label="Start from" options={Rom::ALL.iter().map(|rom| rom.name().into()).collect::<Vec<_>>()} chosen={*chosen} onchoose={store_in(&chosen)} />
                <span>{ "A click copies the character to a free slot." }</span>
            </div>
            <Chart {rom} patterns={(0..=255).map(|code| rom.rows(code).to_vec()).collect::<Vec<_>>()}
                onpick={move |code| take(&store, &format!("rom_{code:02X}"), &rom.pattern(code)[..height])} />
        </>
    }
}
