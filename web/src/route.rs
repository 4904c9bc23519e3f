//! Keeps the address bar and the state in step: the view, and share links in the fragment.

use crate::browser::url;
use crate::state::{Action, DesignerAction, Store, use_store};
use gloo::events::EventListener;
use gloo::utils::window;
use lcdlab_script::link::Link;
use std::cell::Cell;
use std::rc::Rc;
use yew::prelude::*;

/// Opens the fragment, if it is a share link.
pub fn follow_link(store: &Store) {
    let link = Link::read(&url::fragment()).map_err(String::from);
    store.dispatch(link.map(|link| link.map(Action::Follow)));
}

#[hook]
pub fn use_route() {
    let store = use_store();
    use_effect_with(store, |store| {
        let is_following = Rc::new(Cell::new(false));
        // A new fragment fires this too.
        let listener = EventListener::new(&window(), "popstate", {
            let store = store.clone();
            let is_following = is_following.clone();
            move |_| {
                is_following.set(true);
                store.dispatch(DesignerAction::Show(url::is_designer()));
                follow_link(&store);
                is_following.set(false);
            }
        });
        // Once the script is no longer the link's, a reload must not bring the link's back.
        let forget_link = move |_: &_| {
            if !is_following.get() && !url::fragment().is_empty() {
                url::drop_fragment();
            }
        };
        let subscription = store.subscribe(|state| state.document.revision, Box::new(forget_link));
        move || drop((listener, subscription))
    });
}
