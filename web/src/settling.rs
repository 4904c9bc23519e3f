//! Brings the page up to date before it takes a key or a click.
//!
//! After 16 ms of work, Yew leaves its effects and all later redraws to a timer, and browsers put
//! input before timers. Handlers would then hold old values, and the editor an old text and history.

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::window;
use std::pin::pin;
use std::task::{Context, Waker};

/// Not `input` or `change`: by then a field holds its new value, which a redraw would take back.
const BEGINNINGS: [&str; 4] = ["keydown", "beforeinput", "pointerdown", "click"];

pub fn settle_before_input() {
    let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: true };
    for kind in BEGINNINGS {
        let listener = EventListener::new_with_options(&window(), kind, options, |event| {
            // A script's own event may come in the middle of a redraw.
            if event.is_trusted() {
                // The first poll does the work; the rest only waits for the timer.
                let _ = pin!(yew::scheduler::flush()).poll(&mut Context::from_waker(Waker::noop()));
            }
        });
        listener.forget();
    }
}
