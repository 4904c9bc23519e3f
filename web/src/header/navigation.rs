//! The links between the playground and the designer.

use crate::browser::url;
use crate::state::{Action, use_store};
use yew::prelude::*;

#[component]
pub fn Navigation() -> Html {
    let (store, state) = use_store();
    let link = |title: &'static str, designing: bool| {
        let href = url::view_url(&url::site_url(), designing);
        let destination = href.clone();
        // Within the page, so that the undo history goes along.
        let onclick = store.on(move |_, event: MouseEvent| {
            if event.ctrl_key() || event.meta_key() || event.shift_key() {
                return None;
            }
            event.prevent_default();
            url::push(&destination);
            Some(Action::Design(designing))
        });
        html! { <a {href} {onclick} aria-current={(designing == state.designing).then_some("page")}>{ title }</a> }
    };
    html! { <nav class="segments">{ link("Playground", false) }{ link("Glyph designer", true) }</nav> }
}
