//! The contrast knob and the switches beside the module.

use crate::browser;
use crate::state::{PlaybackAction, PreferenceAction, State, Store, View, use_select, use_store};
use crate::widgets::Switch;
use lcdlab_script::Severity;
use yew::prelude::*;

fn turn<E: 'static>(store: &Store, change: fn(&mut View, E)) -> Callback<E> {
    store.on(move |state, value| {
        let mut view = state.preferences.view();
        change(&mut view, value);
        PreferenceAction::View(view)
    })
}

/// The designer shows its own.
fn problem_count(state: &State) -> usize {
    let found =
        state.document.diagnostics().iter().filter(|found| found.severity() != Severity::Note);
    if state.designer.is_open { 0 } else { found.count() }
}

#[component]
pub fn Knobs() -> Html {
    let store = use_store();
    let view = use_select(|state| state.preferences.view());
    let setup = use_select(|state| *state.lcd().setup());
    let is_powered = use_select(|state| state.playback.powered);
    let problems = use_select(problem_count);
    let has_backlight = setup.module.has_backlight();
    let board = setup.module.geometry.board;
    let oninput = turn(&store, |view, event: InputEvent| {
        view.contrast = browser::input_value(&event).parse().unwrap_or(view.contrast);
    });
    // Lengths are in hundredths, and are shown to a tenth.
    let millimetres = |length: u16| f64::from(length / 10) / 10.0;
    html! {
        <div class="knobs">
            <p class="hint">
                <span>{ setup.controller.name() }</span>{ " " }
                <span>{ format!("{} × {} mm", millimetres(board.width), millimetres(board.height)) }</span>
            </p>
            if problems > 0 {
                <button type="button" class="alarm" onclick={|_| browser::scroll_to(".problems")}>
                    { problems }{ if problems == 1 { " problem ↓" } else { " problems ↓" } }
                </button>
            }
            <label class="slider">
                { "Contrast" }
                <input type="range" min="0" max="100" list="well-set" value={view.contrast.to_string()} {oninput} />
                <datalist id="well-set"><option value="50" /></datalist>
            </label>
            <Switch label={if has_backlight { "Backlight" } else { "No backlight" }} on={view.backlight && has_backlight}
                disabled={!has_backlight} onswitch={turn(&store, |view, on| view.backlight = on)} />
            <Switch label="Power" on={is_powered} onswitch={store.on(|_, on| PlaybackAction::Power(on))} />
            <Switch label="Close-up" on={view.close_up} onswitch={turn(&store, |view, on| view.close_up = on)} />
        </div>
    }
}
