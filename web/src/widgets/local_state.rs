//! Handlers that change a component's own state.
//!
//! A `UseStateHandle` always reads as the latest value, so a handler keeps the handle, and never
//! what was read from it while drawing.

use yew::prelude::*;

/// Puts `value` in `state`. It must not depend on what `state` holds: that is for [`update`].
pub fn set<E, T: Clone + 'static>(state: &UseStateHandle<T>, value: T) -> Callback<E> {
    let state = state.setter();
    Callback::from(move |_| state.set(value.clone()))
}

/// Puts what it is given in `state`.
pub fn store_in<T: 'static>(state: &UseStateHandle<T>) -> Callback<T> {
    state.setter().into()
}

/// Changes the latest value of `state`.
pub fn update<E, T: Clone + 'static>(
    state: &UseStateHandle<T>,
    change: impl Fn(&mut T, E) + 'static,
) -> Callback<E> {
    let state = state.clone();
    Callback::from(move |event| {
        let mut value = (*state).clone();
        change(&mut value, event);
        state.set(value);
    })
}
