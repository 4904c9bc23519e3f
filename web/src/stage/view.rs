//! The module itself, to scale, with its knobs.

use super::drawing::Drawing;
use super::knobs::Knobs;
use super::tools::{ToolSettings, Tools};
use super::typing::Typing;
use crate::state::{State, use_store, use_subscription};
use crate::widgets::{ModuleView, use_dots};
use lcdlab_diagnosis::explain;
use lcdlab_render::{Crop, Layout};
use yew::prelude::*;

fn glass_in_words(state: &State) -> String {
    if state.powered {
        explain::glass(state.lcd())
    } else {
        format!("{} display: off", state.lcd().setup().module.name)
    }
}

#[component]
pub fn Stage() -> Html {
    let ((store, state), settings) = (use_store(), use_state(ToolSettings::default));
    let dots = use_dots();
    use_subscription(&store, {
        let dots = dots.clone();
        move |state| dots.show(&state.staged(), state.look(), glass_in_words(state))
    });
    let lcd = state.lcd();
    let layout = Layout::new(lcd.setup().module, &lcd.frame(false));
    let crop = if state.view.close_up { Crop::Glass } else { Crop::Board };
    html! {
        <div class={classes!("stage", state.document.is_stale.then_some("stale"))}>
            if state.is_graphic() { <Tools settings={settings.clone()} /> }
            <ModuleView lcd={state.staged()} look={state.look()} {crop}>
                { dots.canvas() }
                if state.is_graphic() { <Drawing {layout} {settings} /> } else { <Typing {layout} /> }
                if state.document.is_stale { <p class="stale-mark">{ "Stale: the last good picture" }</p> }
            </ModuleView>
            <Knobs />
        </div>
    }
}
