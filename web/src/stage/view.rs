//! The module itself, to scale, with its knobs.

use super::drawing::Drawing;
use super::fields::{FieldOutlines, GridMarking};
use super::knobs::Knobs;
use super::selecting::Selecting;
use super::tools::{ToolSettings, Tools};
use super::typing::Typing;
use crate::state::{Progress, State, use_playback, use_select, use_watch};
use crate::widgets::{ModuleView, update, use_dots};
use lcdlab_diagnosis::explain;
use lcdlab_editing::Tool;
use lcdlab_render::{Crop, Layout};
use yew::prelude::*;

fn glass_in_words(state: &State) -> String {
    if state.playback.powered {
        explain::glass(state.lcd())
    } else {
        format!("{} display: off", state.lcd().setup().module.name)
    }
}

#[component]
pub fn Stage() -> Html {
    // The canvas draws the dots, and a frame of the designer's changes nothing else.
    let lcd = use_playback().lcd().clone();
    let look = use_select(State::look);
    let is_close_up = use_select(|state| state.preferences.view().close_up);
    let is_designing = use_select(|state| state.designer.is_open);
    let is_stale = use_select(|state| state.document.progress == Progress::Stale);
    let import = use_select(|state| (state.overlays.import.is_some(), state.document.revision));
    let settings = use_state(ToolSettings::default);
    let dots = use_dots();
    use_watch(|state| (state.playback.clone(), state.designer, state.look()), {
        let dots = dots.clone();
        move |state| dots.show(&state.staged(), state.look(), glass_in_words(state))
    });
    // A picture that has just been imported is picked, ready to be placed.
    let imports = use_state(|| 0);
    let before_import = use_mut_ref(|| None);
    use_effect_with(import, {
        let count = update(&imports, |it, ()| *it += 1);
        let select = update(&settings, |it, ()| it.tool = Some(Tool::Select));
        move |&(is_importing, revision)| {
            if is_importing {
                before_import.borrow_mut().get_or_insert(revision);
            } else if before_import.take().is_some_and(|before| before != revision) {
                [count, select].iter().for_each(|change| change.emit(()));
            }
        }
    });
    let is_graphic = lcd.setup().module.glass.is_graphic();
    let layout = Layout::new(lcd.setup().module, &lcd.frame(false));
    let crop = if is_close_up { Crop::Glass } else { Crop::Board };
    let surface = match settings.tool {
        _ if !is_graphic => html! { <Typing {layout} /> },
        Some(Tool::Select) => html! { <Selecting {layout} key={*imports} /> },
        Some(Tool::Field) => html! { <GridMarking {layout} /> },
        _ => html! { <Drawing {layout} settings={settings.clone()} /> },
    };
    html! {
        <div class={classes!("stage", is_stale.then_some("stale"))}>
            if is_graphic { <Tools settings={settings.clone()} /> }
            <ModuleView {lcd} {look} {crop}>
                { dots.canvas() }
                if !is_designing { <FieldOutlines {layout} /> }
                { surface }
                if is_stale { <p class="stale-mark">{ "Stale: the last good picture" }</p> }
            </ModuleView>
            <Knobs />
        </div>
    }
}
