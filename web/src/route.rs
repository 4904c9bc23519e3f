//! The two views and their URLs: the playground, and `?view=glyphs`.

use crate::state::{Action, use_store};
use gloo::events::EventListener;
use gloo::utils::window;
use wasm_bindgen::JsValue;
use yew::prelude::*;

const DESIGNER: &str = "view=glyphs";

pub fn is_designer() -> bool {
    window()
        .location()
        .search()
        .is_ok_and(|query| query.split(['?', '&']).any(|part| part == DESIGNER))
}

#[component]
pub fn Navigation() -> Html {
    let store = use_store();
    use_effect_with((), {
        let dispatcher = store.dispatcher();
        move |()| {
            let listener = EventListener::new(&window(), "popstate", move |_| {
                dispatcher.dispatch(Action::Design(is_designer()))
            });
            move || drop(listener)
        }
    });
    let link = |title: &'static str, designing: bool| {
        let path = window().location().pathname().unwrap_or_default();
        let href = if designing { format!("{path}?{DESIGNER}") } else { path };
        let (url, dispatcher) = (href.clone(), store.dispatcher());
        // Within the page, so that the undo history goes along.
        let onclick = move |event: MouseEvent| {
            if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
                event.prevent_default();
                window()
                    .history()
                    .and_then(|history| history.push_state_with_url(&JsValue::NULL, "", Some(&url)))
                    .ok();
                dispatcher.dispatch(Action::Design(designing));
            }
        };
        html! { <a {href} {onclick} aria-current={(designing == store.designing).then_some("page")}>{ title }</a> }
    };
    html! { <nav class="segments">{ link("Playground", false) }{ link("Glyph designer", true) }</nav> }
}
