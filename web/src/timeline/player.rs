//! Moves the timeline on while it plays.

use crate::state::{Playback, PlaybackAction, Speed, Store, use_store, use_watch};
use gloo::timers::callback::Interval;
use js_sys::Date;
use std::cell::Cell;
use std::rc::Rc;
use yew::prelude::*;

const STEP_MS: f64 = 140.0;
/// Step by step, a long run is hurried along to end within this.
const LONGEST_MS: f64 = 15_000.0;

fn play(store: Store, playback: &Playback, speed: Speed) -> Interval {
    let run = playback.run.clone();
    let start = playback.position;
    let step_ms = STEP_MS.min(LONGEST_MS / run.step_count() as f64);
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
            store.dispatch(PlaybackAction::Advance(position));
        }
    })
}

/// A subscriber, since a redraw could miss a stop and a new start, and go on from the old place.
#[hook]
pub fn use_player() {
    let store = use_store();
    let timer = Cell::new(None);
    use_watch(
        |state| state.playback.playing.map(|speed| (speed, Rc::as_ptr(&state.playback.run))),
        move |state| {
            timer.set(
                state.playback.playing.map(|speed| play(store.clone(), &state.playback, speed)),
            );
        },
    );
}
