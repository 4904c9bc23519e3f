//! Choosing the moment that every pane shows.

use super::{Icon, IconButton, Picker};
use crate::browser;
use crate::state::{Action, Speed, Store, on, use_store};
use gloo::timers::callback::Interval;
use js_sys::Date;
use lcdlab_script::console::Explained;
use lcdlab_script::explain;
use yew::prelude::*;

const SPEEDS: [(Speed, &str); 3] =
    [(Speed::Real, "Real time"), (Speed::Tenth, "10× slower"), (Speed::Steps, "Step by step")];
const STEP_MS: f64 = 140.0;
/// Step by step, a long run is hurried along to end within this.
const LONGEST_MS: f64 = 15_000.0;
/// A run shorter than this would be a mere flash in real time.
const WATCHABLE_NS: u64 = 300_000_000;

#[hook]
fn use_playback(store: &Store) {
    let (run, start, dispatcher) = (store.document.run.clone(), store.position, store.dispatcher());
    use_effect_with(store.playing, move |&playing| {
        let (began, mut shown) = (Date::now(), None);
        let timer = playing.map(|speed| {
            Interval::new(16, move || {
                let elapsed = Date::now() - began;
                let after =
                    |scale: f64| run.steps_by(run.time_after(start) + (elapsed * scale) as u64);
                let position = match speed {
                    Speed::Real => after(1e6),
                    Speed::Tenth => after(1e5),
                    Speed::Steps => {
                        start
                            + (elapsed / STEP_MS.min(LONGEST_MS / run.steps().len() as f64))
                                as usize
                    }
                };
                if shown.replace(position) != Some(position) {
                    dispatcher.dispatch(Action::Advance(position));
                }
            })
        });
        move || drop(timer)
    });
}

#[component]
pub fn Timeline() -> Html {
    let (store, chosen) = (use_store(), use_state(|| None));
    use_playback(&store);
    let (run, position, count) = (&store.document.run, store.position, store.step_count());
    let speed = chosen.unwrap_or(if run.time_after(count) < WATCHABLE_NS { 2 } else { 0 });
    let playing = store.playing.is_some();
    let onchoose = {
        let chosen = chosen.setter();
        let store = store.clone();
        move |index: usize| {
            chosen.set(Some(index));
            if playing {
                store.dispatch(Action::Play(Some(SPEEDS[index].0)));
            }
        }
    };
    let seek = |position| on(&store, move |_| Action::Seek(position));
    let step = use_memo((store.document.revision, position, count), |_| {
        Explained::step(run, position.checked_sub(1)?)
    });
    let place =
        format!("Step {position} of {count}, {}", explain::duration(run.time_after(position)));
    html! {
        <footer class="timeline">
            <div class="transport">
                <IconButton icon={Icon::FIRST} label="Go to power-on" disabled={position == 0} onclick={seek(0)} />
                <IconButton icon={Icon::BACK} label="Step back" disabled={position == 0} onclick={seek(position.saturating_sub(1))} />
                <IconButton icon={if playing { Icon::PAUSE } else { Icon::PLAY }} label={if playing { "Pause" } else { "Play" }}
                    onclick={on(&store, move |_| Action::Play((!playing).then_some(SPEEDS[speed].0)))} />
                <IconButton icon={Icon::FORWARD} label="Step forward" disabled={store.at_end()} onclick={seek(position + 1)} />
                <IconButton icon={Icon::LAST} label="Go to the end" disabled={store.at_end()} onclick={seek(count)} />
            </div>
            <Picker label="Speed" options={SPEEDS.map(|(_, title)| title.into()).to_vec()} chosen={speed} {onchoose} />
            <Scrubber {position} {count} label={place.clone()} onseek={on(&store, Action::Seek)} />
            <p class="step">
                <span>{ place }</span>
                <span class="hint">
                    if let Some(step) = &*step { <code>{ &step.statement }</code>{ " " }{ &step.meaning } } else { { "Power has just come on." } }
                </span>
            </p>
        </footer>
    }
}

#[derive(Properties, PartialEq)]
struct ScrubberProps {
    position: usize,
    count: usize,
    label: AttrValue,
    onseek: Callback<usize>,
}

#[component]
fn Scrubber(ScrubberProps { position, count, label, onseek }: &ScrubberProps) -> Html {
    let node = use_node_ref();
    // After rendering: a value set before its new `max` would be cut down to the old one.
    use_effect({
        let (node, position) = (node.clone(), position.to_string());
        move || {
            node.cast::<web_sys::HtmlInputElement>()
                .into_iter()
                .for_each(|input| input.set_value(&position))
        }
    });
    html! {
        <input ref={node} type="range" aria-label="Timeline" aria-valuetext={label} min="0" max={count.to_string()}
            oninput={onseek.reform(|event: InputEvent| browser::input_value(&event).parse().unwrap_or(0))} />
    }
}
