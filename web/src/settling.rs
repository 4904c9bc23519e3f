//! Brings the page up to date before and after it takes a key or a click.
//!
//! After 16 ms of work, Yew leaves its effects and all later redraws to a timer, and browsers put
//! input before timers. Handlers would then hold old values, and the editor an old text and history.

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::window;
use std::pin::pin;
use std::task::{Context, Waker};
use wasm_bindgen_futures::spawn_local;

/// Not `input` or `change`: by then a field holds its new value, which a redraw would take back.
const BEFORE: &[&str] = &["keydown", "beforeinput", "pointerdown", "click"];
const AFTER: &[&str] =
    &["keydown", "input", "change", "submit", "focusin", "pointerdown", "click", "popstate"];

/// The first poll does the work. Never await it: two that wait would wake each other for ever.
fn settle() {
    let _ = pin!(yew::scheduler::flush()).poll(&mut Context::from_waker(Waker::noop()));
}

pub fn settle_around_input() {
    for (phase, kinds) in
        [(EventListenerPhase::Capture, BEFORE), (EventListenerPhase::Bubble, AFTER)]
    {
        let options = EventListenerOptions { phase, passive: true };
        for &kind in kinds {
            // As a microtask, since a script's own event may come in the middle of a redraw.
            let listener = |_: &_| spawn_local(async { settle() });
            EventListener::new_with_options(&window(), kind, options, listener).forget();
        }
    }
}
