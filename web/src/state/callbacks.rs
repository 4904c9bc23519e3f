//! Short ways from an event to a change of state.

use super::{Action, Author, Document, Store};
use yew::prelude::*;

/// A callback that dispatches what `action` makes of its event.
pub fn on<E>(store: &Store, action: impl Fn(E) -> Action + 'static) -> Callback<E> {
    let dispatcher = store.dispatcher();
    Callback::from(move |event| dispatcher.dispatch(action(event)))
}

/// A callback that puts `value` in a component's own state.
pub fn set<E, T: Clone + 'static>(state: &UseStateHandle<T>, value: T) -> Callback<E> {
    let state = state.setter();
    Callback::from(move |_| state.set(value.clone()))
}

/// A callback that puts what it is given in a component's own state.
pub fn store_in<T: 'static>(state: &UseStateHandle<T>) -> Callback<T> {
    state.setter().into()
}

/// A callback that changes the script. It is given the text as it is then: under load, the page
/// may not have been redrawn since the last change.
pub fn rewrite<E>(
    store: &Store,
    change: impl Fn(&Document, E) -> Option<String> + 'static,
) -> Callback<E> {
    let store = store.clone();
    Callback::from(move |event| {
        if let Some(text) = change(&store.document, event) {
            store.dispatch(Action::Edit(text, Author::Control));
        }
    })
}
