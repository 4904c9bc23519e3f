//! Choosing the moment that every pane shows.

use super::player::use_player;
use super::scrubber::Scrubber;
use crate::state::{Playback, PlaybackAction, Speed, use_document, use_playback, use_store};
use crate::widgets::{Icon, IconButton, Picker};
use lcdlab_diagnosis::explain;
use lcdlab_script::Explained;
use yew::prelude::*;

const SPEEDS: [(Speed, &str); 3] =
    [(Speed::Real, "Real time"), (Speed::Tenth, "10× slower"), (Speed::Steps, "Step by step")];
/// A run shorter than this would be a mere flash in real time.
const WATCHABLE_NS: u64 = 300_000_000;

/// An index into `SPEEDS`: the user's choice, or else what suits the run.
fn speed_index(playback: &Playback, chosen: Option<usize>) -> usize {
    let brief = playback.run.time_after(playback.step_count()) < WATCHABLE_NS;
    chosen.unwrap_or(if brief { 2 } else { 0 })
}

#[component]
pub fn Timeline() -> Html {
    let store = use_store();
    let revision = use_document().revision;
    let playback = use_playback();
    let chosen = use_state(|| None);
    use_player();
    let run = &playback.run;
    let position = playback.position;
    let count = playback.step_count();
    let speed = speed_index(&playback, *chosen);
    let playing = playback.playing.is_some();
    let onchoose = {
        let chosen = chosen.setter();
        store.on(move |state, index: usize| {
            chosen.set(Some(index));
            state.playback.playing.map(|_| PlaybackAction::Play(Some(SPEEDS[index].0)))
        })
    };
    let play_or_pause = store.on(move |state, _| {
        let (speed, _) = SPEEDS[speed_index(&state.playback, *chosen)];
        PlaybackAction::Play(state.playback.playing.is_none().then_some(speed))
    });
    let seek = |destination: fn(&Playback) -> usize| {
        store.on(move |state, _| {
            let position = destination(&state.playback).min(state.playback.step_count());
            (position != state.playback.position).then_some(PlaybackAction::Seek(position))
        })
    };
    let step =
        use_memo((revision, position, count), |_| Explained::step(run, position.checked_sub(1)?));
    let place =
        format!("Step {position} of {count}, {}", explain::duration(run.time_after(position)));
    html! {
        <footer class="timeline">
            <div class="transport">
                <IconButton icon={Icon::FIRST} label="Go to power-on" disabled={position == 0} onclick={seek(|_| 0)} />
                <IconButton icon={Icon::BACK} label="Step back" disabled={position == 0}
                    onclick={seek(|now| now.position.saturating_sub(1))} />
                <IconButton icon={if playing { Icon::PAUSE } else { Icon::PLAY }} label={if playing { "Pause" } else { "Play" }}
                    onclick={play_or_pause} />
                <IconButton icon={Icon::FORWARD} label="Step forward" disabled={playback.at_end()}
                    onclick={seek(|now| now.position + 1)} />
                <IconButton icon={Icon::LAST} label="Go to the end" disabled={playback.at_end()} onclick={seek(Playback::step_count)} />
            </div>
            <Picker label="Speed" options={SPEEDS.map(|(_, title)| title.into()).to_vec()} chosen={speed} {onchoose} />
            <Scrubber {position} {count} label={place.clone()} onseek={store.on(|_, position| PlaybackAction::Seek(position))} />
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
