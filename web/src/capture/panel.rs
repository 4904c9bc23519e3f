//! What stands in the editor's place while a capture is shown.

use super::{Captured, Reading};
use crate::components::{Icon, IconButton};
use crate::state::{Action, on, use_store};
use crate::storage::Opened;
use lcdlab_script::explain;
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

#[component]
pub fn CapturePanel() -> Html {
    let store = use_store();
    let Some(capture) = store.document.capture.clone() else { return Html::default() };
    let name = capture.reading.file.name();
    let choose = Reading { choosing: Some(capture.channels.clone()), ..capture.reading.clone() };
    let convert = {
        let (document, name) = (store.document.clone(), format!("From {name}"));
        on(&store, move |_| match document.run.transcript(&document.text) {
            Ok(text) => Action::Open(Opened::new(&name, &text)),
            Err(reason) => Action::Notify(Some(reason.into())),
        })
    };
    html! {
        <div class="capture">
            <div class="title">
                <h2>{ name }</h2>
                <IconButton icon={Icon::CLOSE} label="Close the capture" onclick={on(&store, |_| Action::CloseCapture)} />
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
                <button type="button" class="primary" disabled={store.step_count() == 0} onclick={convert}>{ "Convert to a script" }</button>
                <button type="button" onclick={on(&store, move |_| Action::Read(Some(choose.clone())))}>{ "Channels…" }</button>
            </div>
        </div>
    }
}
