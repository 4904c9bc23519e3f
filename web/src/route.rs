//! Keeps the address bar and the state in step: the view, and share links in the fragment.

use crate::browser::url;
use crate::state::{Action, Store, use_subscription};
use gloo::events::EventListener;
use gloo::utils::window;
use lcdlab_script::link::Link;
use std::cell::Cell;
use yew::prelude::*;

/// Opens the fragment, if it is a share link.
pub fn follow_link(store: &Store) {
    match Link::read(&url::fragment()) {
        Ok(Some(link)) => store.dispatch(Action::Follow(link)),
        Ok(None) => {}
        Err(reason) => store.dispatch(Action::Notify(Some(reason.into()))),
    }
}

#[hook]
pub fn use_route(store: &Store) {
    use_effect_with(store.clone(), |store| {
        let store = store.clone();
        // A new fragment fires this too.
        let listener = EventListener::new(&window(), "popstate", move |_| {
            store.dispatch(Action::Design(url::is_designer()));
            follow_link(&store);
        });
        move || drop(listener)
    });
    // Once the script is no longer the link's, a reload must not bring the link's back.
    let seen = Cell::new(0);
    use_subscription(store, move |state| {
        let revision = state.document.revision;
        let changed = seen.replace(revision) != revision && state.linked != Some(revision);
        if changed && !url::fragment().is_empty() {
            url::drop_fragment();
        }
    });
}
