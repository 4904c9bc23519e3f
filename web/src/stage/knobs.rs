//! The contrast knob and the switches beside the module.

use crate::browser;
use crate::state::{Action, View, use_store};
use crate::widgets::Switch;
use lcdlab_script::Severity;
use yew::prelude::*;

#[component]
pub fn Knobs() -> Html {
    let (store, state) = use_store();
    let view = state.view;
    let setup = state.lcd().setup();
    let has_backlight = setup.module.has_backlight();
    let board = setup.module.geometry.board;
    let oninput = store.on(|state, event: InputEvent| {
        Action::View(View {
            contrast: browser::input_value(&event).parse().unwrap_or(state.view.contrast),
            ..state.view
        })
    });
    let found = state.document.diagnostics().iter();
    let problems = found.filter(|it| it.severity() != Severity::Note && !state.designing).count();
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
                disabled={!has_backlight} onswitch={store.on(|state, backlight| Action::View(View { backlight, ..state.view }))} />
            <Switch label="Power" on={state.powered} onswitch={store.on(|_, on| Action::Power(on))} />
            <Switch label="Close-up" on={view.close_up} onswitch={store.on(|state, close_up| Action::View(View { close_up, ..state.view }))} />
        </div>
    }
}
