//! The links between the playground and the designer.

use crate::browser::url;
use crate::state::{DesignerAction, use_select, use_store};
use yew::prelude::*;

#[component]
pub fn Navigation() -> Html {
    let store = use_store();
    let is_designing = use_select(|state| state.designer.is_open);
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
            Some(DesignerAction::Show(designing))
        });
        html! { <a {href} {onclick} aria-current={(designing == is_designing).then_some("page")}>{ title }</a> }
    };
    html! { <nav class="segments">{ link("Playground", false) }{ link("Glyph designer", true) }</nav> }
}
