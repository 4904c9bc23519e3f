//! Glyphs from source code or dot art.

use super::edits::add;
use crate::browser;
use crate::state::use_store;
use crate::widgets::{pattern, prose};
use lcdlab_art::Pasted;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

const EXAMPLE: &str = "byte smiley[8] = { B00000, B10001, … };\n\nC, Arduino, Rust or Python arrays, or dot art. Several at once will do.";

fn read(text: &str) -> Pasted {
    if text.trim().is_empty() { Pasted::default() } else { Pasted::read(text) }
}

#[component]
pub fn Paste() -> Html {
    let store = use_store();
    let text = use_state(AttrValue::default);
    let outcome = use_state(String::new);
    let pasted = use_memo((*text).clone(), |text| read(text));
    let field = use_node_ref();
    let oninput = {
        let text = text.setter();
        let outcome = outcome.setter();
        move |event: InputEvent| {
            text.set(browser::input_value(&event).into());
            outcome.set(String::new());
        }
    };
    let onclick = {
        let text = text.clone();
        let outcome = outcome.setter();
        let field = field.clone();
        move |_| {
            let pasted = read(&text);
            if pasted.glyphs.is_empty() {
                return;
            }
            let left_out = add(&store, &pasted.glyphs);
            let added = format!(
                "Added {} of {}.",
                pasted.glyphs.len() - left_out.len(),
                pasted.glyphs.len()
            );
            if left_out.is_empty() && pasted.problems.is_empty() {
                text.set(AttrValue::default());
                field.cast::<HtmlTextAreaElement>().inspect(|field| field.set_value(""));
            }
            outcome.set(if left_out.is_empty() {
                added
            } else {
                format!("{added} No free slot fits `{}`.", left_out.join("`, `"))
            });
        }
    };
    html! {
        <div class="paste">
            <textarea ref={field} aria-label="Code to import" placeholder={EXAMPLE} spellcheck="false" value={&*text} {oninput} />
            <div>
                <div class="gallery">
                    for glyph in &pasted.glyphs { <span>{ pattern(&glyph.rows) }<small>{ &glyph.name }</small></span> }
                </div>
                <div aria-live="polite">
                    for problem in &pasted.problems { <p class="fault">{ prose(problem) }</p> }
                    <p>{ prose(&outcome) }</p>
                </div>
                <button type="button" class="primary" disabled={pasted.glyphs.is_empty()} {onclick}>{ "Add to free slots" }</button>
            </div>
        </div>
    }
}
