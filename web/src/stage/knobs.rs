//! What a hand does on the bench.

use crate::browser;
use crate::components::Switch;
use crate::state::{Action, View, on, use_store};
use lcdlab_script::Severity;
use yew::prelude::*;

#[component]
pub fn Knobs() -> Html {
    let store = use_store();
    let (view, setup) = (store.view, store.lcd().setup());
    let (has_backlight, board) = (setup.module.has_backlight(), setup.module.geometry.board);
    let oninput = on(&store, move |event: InputEvent| {
        Action::View(View {
            contrast: browser::input_value(&event).parse().unwrap_or(view.contrast),
            ..view
        })
    });
    let found = store.document.diagnostics().iter();
    let worries = found.filter(|it| it.severity() != Severity::Note && !store.designing).count();
    let millimetres = |length: u16| {
        format!("{}.{}", length / 100, length / 10 % 10).trim_end_matches(".0").to_owned()
    };
    html! {
        <div class="knobs">
            <p class="hint">
                <span>{ setup.controller.name() }</span>{ " " }
                <span>{ format!("{} × {} mm", millimetres(board.width), millimetres(board.height)) }</span>
            </p>
            if worries > 0 {
                <button type="button" class="alarm" onclick={|_| browser::scroll_to(".problems")}>
                    { worries }{ if worries == 1 { " problem ↓" } else { " problems ↓" } }
                </button>
            }
            <label class="slider">
                { "Contrast" }
                <input type="range" min="0" max="100" list="well-set" value={view.contrast.to_string()} {oninput} />
                <datalist id="well-set"><option value="50" /></datalist>
            </label>
            <Switch label={if has_backlight { "Backlight" } else { "No backlight" }} on={view.backlight && has_backlight}
                disabled={!has_backlight} onswitch={on(&store, move |backlight| Action::View(View { backlight, ..view }))} />
            <Switch label="Power" on={store.powered} onswitch={on(&store, Action::Power)} />
            <Switch label="Close-up" on={view.close_up} onswitch={on(&store, move |close_up| Action::View(View { close_up, ..view }))} />
        </div>
    }
}
