//! The page's URLs: the playground, the designer at `?view=glyphs`, and share links in the fragment.

use crate::state::{Action, use_store};
use gloo::events::EventListener;
use gloo::utils::window;
use lcdlab_script::link::Link;
use wasm_bindgen::JsValue;
use yew::prelude::*;

const DESIGNER: &str = "view=glyphs";

pub fn is_designer() -> bool {
    window()
        .location()
        .search()
        .is_ok_and(|query| query.split(['?', '&']).any(|part| part == DESIGNER))
}

/// The folder that the site is served from.
pub fn site_url() -> String {
    let (origin, path) = (
        window().location().origin().unwrap_or_default(),
        window().location().pathname().unwrap_or_default(),
    );
    origin + &path[..path.rfind('/').map_or(0, |slash| slash + 1)]
}

pub fn view_url(site: &str, designing: bool) -> String {
    if designing { format!("{site}?{DESIGNER}") } else { site.into() }
}

/// What to do about the fragment, if it is a share link.
pub fn follow_link() -> Option<Action> {
    match Link::read(&window().location().hash().ok()?) {
        Ok(link) => link.map(Action::Follow),
        Err(reason) => Some(Action::Notify(Some(reason.into()))),
    }
}

#[component]
pub fn Navigation() -> Html {
    let store = use_store();
    use_effect_with((), {
        let dispatcher = store.dispatcher();
        move |()| {
            // A new fragment fires this too.
            let listener = EventListener::new(&window(), "popstate", move |_| {
                [Action::Design(is_designer())]
                    .into_iter()
                    .chain(follow_link())
                    .for_each(|action| dispatcher.dispatch(action));
            });
            move || drop(listener)
        }
    });
    // Once the script is no longer the link's, a reload must not bring the link's back.
    use_effect_with(
        (store.linked != Some(store.document.revision), store.document.revision),
        |&(changed, revision)| {
            if changed
                && revision > 0
                && window().location().hash().is_ok_and(|hash| !hash.is_empty())
            {
                let url = view_url(&site_url(), is_designer());
                window()
                    .history()
                    .and_then(|history| {
                        history.replace_state_with_url(&JsValue::NULL, "", Some(&url))
                    })
                    .ok();
            }
        },
    );
    let link = |title: &'static str, designing: bool| {
        let href = view_url(&site_url(), designing);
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
