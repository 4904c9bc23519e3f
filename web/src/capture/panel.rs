//! What stands in the editor's place while a capture is shown.

use super::question::chosen_map;
use crate::state::{Action, Captured, OverlayAction, Reading, State, use_document, use_store};
use crate::widgets::{ChannelList, Icon, IconButton, Switch, assign, prose};
use lcdlab_core::Pin;
use lcdlab_diagnosis::explain;
use lcdlab_script::syntax::Setting;
use lcdlab_script::{Choice, Settings};
use yew::prelude::*;

fn summary(Captured { recording, .. }: &Captured, chosen: Option<&Settings>) -> String {
    let length = explain::duration(recording.changes.last().map_or(0, |last| last.time()));
    let sampling = match recording.resolution {
        0 => String::new(),
        period => format!(", sampled every {}", explain::duration(period.into())),
    };
    let is_chosen = chosen.is_some_and(|it| it.get(Setting::Module).is_some());
    let guess = if recording.from_power_on || is_chosen {
        ""
    } else {
        " The module is a guess: check it above."
    };
    format!("{} pin changes in {length}{sampling}.{guess}", recording.changes.len())
}

fn change_pin(state: &State, choice: (usize, Option<Pin>)) -> Option<OverlayAction> {
    let Captured { reading, channels, .. } = &**state.document.mode.capture()?;
    let mut channels = channels.clone();
    assign(&mut channels, choice);
    let map = chosen_map(&channels, reading.map.rate().unwrap_or_default());
    Some(OverlayAction::Read(Some(Reading { map, ..reading.clone() })))
}

fn set_timing(state: &State, is_ideal: bool) -> Option<Action> {
    let mut settings = Settings::clone(state.document.mode.settings()?);
    let choice = Choice::IdealTiming(true);
    if is_ideal {
        settings.set(choice);
    } else {
        settings.remove(choice.setting());
    }
    Some(Action::SetUp(settings))
}

#[component]
pub fn CapturePanel() -> Html {
    let store = use_store();
    let document = use_document();
    let Some(capture) = document.mode.capture() else { return Html::default() };
    html! {
        <div class="capture">
            <div class="title">
                <h2>{ capture.reading.file.name() }</h2>
                <IconButton icon={Icon::CLOSE} label="Close the capture" onclick={store.on(|_, _| Action::Close)} />
            </div>
            <p class="hint">{ summary(capture, document.mode.settings().map(|it| &**it)) }</p>
            if let Some(doubt) = &capture.channels.doubt {
                <p class="doubt" role="alert"><b>{ "Is this your glass? " }</b>{ prose(doubt) }{ " If not, change a pin below." }</p>
            }
            <ChannelList channels={capture.channels.clone()} onchoose={store.on(change_pin)} />
            <div class="row">
                <button type="button" class="primary" disabled={document.run.step_count() == 0}
                    onclick={store.on(|state, _| state.convert_to_script())}>{ "Convert to a script" }</button>
                <Switch label="Ideal timing" on={document.script.setup().ideal_timing} onswitch={store.on(set_timing)} />
            </div>
        </div>
    }
}
