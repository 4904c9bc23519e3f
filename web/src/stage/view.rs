//! The module itself, to scale, with its knobs.

use super::drawing::Drawing;
use super::fields::{FieldOutlines, GridMarking};
use super::knobs::Knobs;
use super::selecting::Selecting;
use super::tools::{ToolSettings, Tools};
use super::typing::Typing;
use crate::state::{State, use_store, use_subscription};
use crate::widgets::{ModuleView, update, use_dots};
use lcdlab_diagnosis::explain;
use lcdlab_editing::Tool;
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
    let (store, state) = use_store();
    let settings = use_state(ToolSettings::default);
    let dots = use_dots();
    use_subscription(&store, {
        let dots = dots.clone();
        move |state| dots.show(&state.staged(), state.look(), glass_in_words(state))
    });
    // A picture that has just been imported is picked, ready to be placed.
    let imports = use_state(|| 0);
    let before_import = use_mut_ref(|| None);
    use_effect_with((state.import.is_some(), state.document.revision), {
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
    let lcd = state.lcd();
    let layout = Layout::new(lcd.setup().module, &lcd.frame(false));
    let crop = if state.view.close_up { Crop::Glass } else { Crop::Board };
    let surface = match settings.tool {
        _ if !state.is_graphic() => html! { <Typing {layout} /> },
        Some(Tool::Select) => html! { <Selecting {layout} key={*imports} /> },
        Some(Tool::Field) => html! { <GridMarking {layout} /> },
        _ => html! { <Drawing {layout} settings={settings.clone()} /> },
    };
    html! {
        <div class={classes!("stage", state.document.is_stale.then_some("stale"))}>
            if state.is_graphic() { <Tools settings={settings.clone()} /> }
            <ModuleView lcd={state.staged()} look={state.look()} {crop}>
                { dots.canvas() }
                if !state.designing { <FieldOutlines {layout} /> }
                { surface }
                if state.document.is_stale { <p class="stale-mark">{ "Stale: the last good picture" }</p> }
            </ModuleView>
            <Knobs />
        </div>
    }
}
