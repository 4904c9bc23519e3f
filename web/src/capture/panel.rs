//! What stands in the editor's place while a capture is shown.

use crate::state::{Action, Captured, OpenedScript, Reading, State, use_store};
use crate::widgets::{Icon, IconButton};
use lcdlab_diagnosis::explain;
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

fn convert(State { document, .. }: &State) -> Option<Action> {
    let name = format!("From {}", document.capture.as_ref()?.reading.file.name());
    Some(match document.run.transcript(&document.text) {
        Ok(text) => Action::Open(OpenedScript::new(&name, &text)),
        Err(reason) => Action::Notify(Some(reason.into())),
    })
}

fn choose_channels(state: &State) -> Option<Action> {
    let Captured { reading, channels, .. } = state.document.capture.as_deref()?;
    Some(Action::Read(Some(Reading { choosing: Some(channels.clone()), ..reading.clone() })))
}

#[component]
pub fn CapturePanel() -> Html {
    let (store, state) = use_store();
    let Some(capture) = state.document.capture.clone() else { return Html::default() };
    let name = capture.reading.file.name();
    html! {
        <div class="capture">
            <div class="title">
                <h2>{ name }</h2>
                <IconButton icon={Icon::CLOSE} label="Close the capture" onclick={store.on(|_, _| Action::CloseCapture)} />
            </div>
            <p class="hint">{ summary(&capture) }</p>
            <ul aria-label="Channels">
                for &(pin, channel) in &capture.channels.mapping {
                    <li>
                        <b>{ pin.name() }</b>
                        if capture.channels.names[channel] != pin.name() { { " ← " }{ &capture.channels.names[channel] } }
                    </li>
                }
            </ul>
            <div class="row">
                <button type="button" class="primary" disabled={state.step_count() == 0} onclick={store.on(|state, _| convert(state))}>{ "Convert to a script" }</button>
                <button type="button" onclick={store.on(|state, _| choose_channels(state))}>{ "Channels…" }</button>
            </div>
        </div>
    }
}
