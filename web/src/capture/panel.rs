//! What stands in the editor's place while a capture is shown.

use super::map::{map_text, rate_of};
use crate::state::{Action, Author, Captured, Reading, State, use_store};
use crate::widgets::{ChannelList, Icon, IconButton, Switch, assign, prose};
use lcdlab_core::Pin;
use lcdlab_diagnosis::explain;
use lcdlab_editing::edit;
use lcdlab_script::syntax::Setting;
use yew::prelude::*;

fn summary(Captured { recording, .. }: &Captured) -> String {
    let length = explain::duration(recording.changes.last().map_or(0, |last| last.time()));
    let sampling = match recording.resolution {
        0 => String::new(),
        period => format!(", sampled every {}", explain::duration(period.into())),
    };
    let guess =
        if recording.from_power_on { "" } else { " The module is a guess: check it above." };
    format!("{} pin changes in {length}{sampling}.{guess}", recording.changes.len())
}

fn change_pin(state: &State, choice: (usize, Option<Pin>)) -> Option<Action> {
    let Captured { reading, channels, .. } = state.document.capture.as_deref()?;
    let mut channels = channels.clone();
    assign(&mut channels, choice);
    Some(Action::Read(Some(Reading {
        map: map_text(&channels, rate_of(&reading.map)),
        ..reading.clone()
    })))
}

fn set_timing(state: &State, ideal: bool) -> Action {
    Action::Edit(
        edit::set(&state.document.text, Setting::Timing, ideal.then_some("ideal")),
        Author::Control,
    )
}

#[component]
pub fn CapturePanel() -> Html {
    let (store, state) = use_store();
    let Some(capture) = state.document.capture.clone() else { return Html::default() };
    let name = capture.reading.file.name();
    let title = capture.reading.file.name();
    html! {
        <div class="capture">
            <div class="title">
                <h2>{ name }</h2>
                <IconButton icon={Icon::CLOSE} label="Close the capture" onclick={store.on(|_, _| Action::Close)} />
            </div>
            <p class="hint">{ summary(&capture) }</p>
            if let Some(doubt) = &capture.channels.doubt {
                <p class="doubt" role="alert"><b>{ "Is this your glass? " }</b>{ prose(doubt) }{ " If not, change a pin below." }</p>
            }
            <ChannelList channels={capture.channels.clone()} onchoose={store.on(change_pin)} />
            <div class="row">
                <button type="button" class="primary" disabled={state.step_count() == 0} onclick={store.on(move |state, _| state.as_script(&title))}>{ "Convert to a script" }</button>
                <Switch label="Ideal timing" on={state.document.script.setup().ideal_timing} onswitch={store.on(set_timing)} />
            </div>
        </div>
    }
}
