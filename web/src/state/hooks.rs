//! How a component reaches the state. It is redrawn only when a part that it has asked for changes.

use super::document::Document;
use super::playback::Playback;
use super::root::State;
use super::shared::Shared;
use super::store::{Store, Subscriber, Subscription};
use yew::prelude::*;

/// For handlers. It redraws nothing.
#[hook]
pub fn use_store() -> Store {
    use_context().expect("App provides the store")
}

/// A part of the state, to draw.
#[hook]
pub fn use_select<T: PartialEq + 'static>(select: fn(&State) -> T) -> T {
    let subscribe = |store: &Store, redraw| store.subscribe(select, redraw);
    let store = use_redraws(&subscribe);
    select(&store.state())
}

/// Apart from [`use_select`], so that the wasm does not hold it once for each type.
#[hook]
fn use_redraws(subscribe: &dyn Fn(&Store, Box<Subscriber>) -> Subscription) -> Store {
    let store = use_store();
    let redraw = use_force_update();
    use_memo((), |()| subscribe(&store, Box::new(move |_| redraw.force_update())));
    store
}

#[hook]
pub fn use_document() -> Shared<Document> {
    use_select(|state| state.document.clone())
}

#[hook]
pub fn use_playback() -> Shared<Playback> {
    use_select(|state| state.playback.clone())
}

/// Calls the first `subscriber` that it is given once the component is in the page, and then at
/// each change of a part of the state, without waiting for a redraw.
#[hook]
pub fn use_watch<T: PartialEq + 'static, F: Fn(&State) + 'static>(
    select: fn(&State) -> T,
    subscriber: F,
) {
    let store = use_store();
    use_effect_with((), move |()| {
        let subscription = store.watch(select, subscriber);
        move || drop(subscription)
    });
}
