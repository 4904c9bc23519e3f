//! Moves the timeline on while it plays.

use crate::state::{Action, Speed, State, Store, use_subscription};
use gloo::timers::callback::Interval;
use js_sys::Date;
use std::cell::Cell;
use yew::prelude::*;

const STEP_MS: f64 = 140.0;
/// Step by step, a long run is hurried along to end within this.
const LONGEST_MS: f64 = 15_000.0;

fn play(store: Store, state: &State, speed: Speed) -> Interval {
    let run = state.document.run.clone();
    let start = state.position;
    let step_ms = STEP_MS.min(LONGEST_MS / run.steps().len() as f64);
    let began = Date::now();
    let mut shown = None;
    Interval::new(16, move || {
        let elapsed = Date::now() - began;
        let after = |scale: f64| run.steps_by(run.time_after(start) + (elapsed * scale) as u64);
        let position = match speed {
            Speed::Real => after(1e6),
            Speed::Tenth => after(1e5),
            Speed::Steps => start + (elapsed / step_ms) as usize,
        };
        if shown.replace(position) != Some(position) {
            store.dispatch(Action::Advance(position));
        }
    })
}

/// A subscriber, since a redraw could miss a stop and a new start, and go on from the old place.
#[hook]
pub fn use_playback(store: &Store) {
    let playing = Cell::new(None);
    let timer = Cell::new(None);
    let player = store.clone();
    use_subscription(store, move |state| {
        if playing.replace(state.playing) != state.playing {
            timer.set(state.playing.map(|speed| play(player.clone(), state, speed)));
        }
    });
}
