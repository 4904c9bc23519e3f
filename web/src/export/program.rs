//! The whole script as firmware, which the worker writes.

use super::choice::choice;
use super::listing::Listing;
use crate::browser::{self, use_worker};
use crate::state::{PreferenceAction, State, use_document, use_select, use_store};
use crate::widgets::{Segments, prose, store_in};
use lcdlab_export::Language;
use lcdlab_script::Severity;
use lcdlab_wasm_messages::{Request, Response};
use yew::prelude::*;

#[component]
pub fn Program() -> Html {
    let store = use_store();
    let document = use_document();
    let files = use_state(|| 0);
    let pins = use_state(String::new);
    let language = use_select(State::language);
    let part = if language == Language::C { *files } else { 0 };
    let response = use_worker(Request::Program {
        script: document.text.to_string(),
        language: language.name().into(),
        pins: pins.to_string(),
        with_header: part > 0,
    });
    // Kept while the next answer is on its way, so that the field does not vanish under the caret.
    let signals = use_mut_ref(String::new);
    let fault = |reasons: &str| {
        html! { <div role="alert">for reason in reasons.lines() { <p class="fault">{ prose(reason) }</p> }</div> }
    };
    let listing = match response.as_deref() {
        Some(Response::Program(program)) => {
            signals.replace(program.signals.join(", "));
            match &program.code {
                Ok(code) => {
                    let header = program.header.as_ref().filter(|_| part == 1);
                    let file_name = header.map_or(language.file_name(), |_| "lcd.h");
                    html! { <Listing code={header.unwrap_or(code).clone()} {file_name} /> }
                }
                Err(reasons) => fault(&reasons.join("\n")),
            }
        }
        Some(Response::Failed { reason }) => fault(reason),
        _ => html! { <p class="hint listing waiting-for-code">{ "Working…" }</p> },
    };
    let signals = signals.borrow().clone();
    html! {
        <>
            <Segments label="Language" options={Language::ALL.iter().map(|it| it.title().into()).collect::<Vec<_>>()}
                chosen={Language::ALL.iter().position(|&it| it == language).unwrap_or(0)}
                onchoose={store.on(|_, index: usize| PreferenceAction::Language(Language::ALL[index]))} />
            if language == Language::C { { choice("Files", ["One file", "Header", "Source"], &files) } }
            if !signals.is_empty() {
                <label class="picker pins">
                    <span>{ format!("Pins for {signals}") }</span>
                    <input placeholder="As in the code below" value={pins.to_string()}
                        oninput={store_in(&pins).reform(|event: InputEvent| browser::input_value(&event))} />
                </label>
            }
            if document.run.has(Severity::Warning) && !document.is_broken() {
                <p class="fault">{ "The script has problems, and this code may have them too." }</p>
            }
            { listing }
        </>
    }
}
