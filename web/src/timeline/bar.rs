//! Choosing the moment that every pane shows.

use super::playback::use_playback;
use super::scrubber::Scrubber;
use crate::state::{Action, Speed, State, use_store};
use crate::widgets::{Icon, IconButton, Picker};
use lcdlab_diagnosis::explain;
use lcdlab_script::Explained;
use yew::prelude::*;

const SPEEDS: [(Speed, &str); 3] =
    [(Speed::Real, "Real time"), (Speed::Tenth, "10× slower"), (Speed::Steps, "Step by step")];
/// A run shorter than this would be a mere flash in real time.
const WATCHABLE_NS: u64 = 300_000_000;

/// An index into `SPEEDS`: the user's choice, or else what suits the run.
fn speed_index(state: &State, chosen: Option<usize>) -> usize {
    let brief = state.document.run.time_after(state.step_count()) < WATCHABLE_NS;
    chosen.unwrap_or(if brief { 2 } else { 0 })
}

#[component]
pub fn Timeline() -> Html {
    let (store, state) = use_store();
    let chosen = use_state(|| None);
    use_playback(&store);
    let run = &state.document.run;
    let position = state.position;
    let count = state.step_count();
    let speed = speed_index(&state, *chosen);
    let playing = state.playing.is_some();
    let onchoose = {
        let chosen = chosen.setter();
        store.on(move |state, index: usize| {
            chosen.set(Some(index));
            state.playing.map(|_| Action::Play(Some(SPEEDS[index].0)))
        })
    };
    let play_or_pause = store.on(move |state, _| {
        let (speed, _) = SPEEDS[speed_index(state, *chosen)];
        Action::Play(state.playing.is_none().then_some(speed))
    });
    let seek = |destination: fn(&State) -> usize| {
        store.on(move |state, _| {
            let position = destination(state).min(state.step_count());
            (position != state.position).then_some(Action::Seek(position))
        })
    };
    let step = use_memo((state.document.revision, position, count), |_| {
        Explained::step(run, position.checked_sub(1)?)
    });
    let place =
        format!("Step {position} of {count}, {}", explain::duration(run.time_after(position)));
    html! {
        <footer class="timeline">
            <div class="transport">
                <IconButton icon={Icon::FIRST} label="Go to power-on" disabled={position == 0} onclick={seek(|_| 0)} />
                <IconButton icon={Icon::BACK} label="Step back" disabled={position == 0} onclick={seek(|state| state.position.saturating_sub(1))} />
                <IconButton icon={if playing { Icon::PAUSE } else { Icon::PLAY }} label={if playing { "Pause" } else { "Play" }}
                    onclick={play_or_pause} />
                <IconButton icon={Icon::FORWARD} label="Step forward" disabled={state.at_end()} onclick={seek(|state| state.position + 1)} />
                <IconButton icon={Icon::LAST} label="Go to the end" disabled={state.at_end()} onclick={seek(State::step_count)} />
            </div>
            <Picker label="Speed" options={SPEEDS.map(|(_, title)| title.into()).to_vec()} chosen={speed} {onchoose} />
            <Scrubber {position} {count} label={place.clone()} onseek={store.on(|_, position| Action::Seek(position))} />
            <p class="step">
                <span>{ place }</span>
                <span class="hint">
                    if let Some(step) = &*step { <code>{ &step.statement }</code>{ " " }{ &step.meaning } }
                    else if run.is_whole() { { "Power has just come on." } } else { { "The steps before this are no longer kept." } }
                </span>
            </p>
        </footer>
    }
}
