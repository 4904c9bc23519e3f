//! What stands in the editor's place while a capture is shown.

use super::{Captured, Reading};
use crate::components::{Icon, IconButton};
use crate::state::{Action, Store, on, use_store};
use crate::storage::Opened;
use gloo::timers::future::TimeoutFuture;
use js_sys::Date;
use lcdlab_capture::truncation_warning;
use lcdlab_script::{Replay, explain};
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

const SLICE_MS: f64 = 25.0;
const SLICE_CHANGES: usize = 5000;

/// Plays the capture again whenever its set-up changes. Gives the per cent done, until it is.
#[hook]
fn use_replay(store: &Store) -> Option<usize> {
    let progress = use_state(|| None);
    let (document, dispatcher, setter) =
        (store.document.clone(), store.dispatcher(), progress.setter());
    use_effect_with(document.revision, move |&revision| {
        let wanted = Rc::new(());
        let still_wanted = Rc::downgrade(&wanted);
        spawn_local(async move {
            let Some(capture) = document.capture else { return };
            let mut replay = Replay::new(capture.recording.clone(), *document.script.setup());
            let mut rested = Date::now();
            while let left @ 1.. = replay.advance(SLICE_CHANGES) {
                if Date::now() - rested > SLICE_MS {
                    setter.set(Some(100 - left * 100 / capture.recording.changes.len()));
                    TimeoutFuture::new(0).await;
                    if still_wanted.strong_count() == 0 {
                        return;
                    }
                    rested = Date::now();
                }
            }
            let mut run = replay.finish();
            if capture.truncated {
                run.add_note(truncation_warning());
            }
            setter.set(None);
            dispatcher.dispatch(Action::Played(revision, run.into()));
        });
        move || drop(wanted)
    });
    *progress
}

fn summary(Captured { recording, .. }: &Captured) -> String {
    let length = explain::duration(recording.changes.last().map_or(0, |last| last.time()));
    let sampling = match recording.resolution {
        0 => String::new(),
        period => format!(", sampled every {}", explain::duration(period.into())),
    };
    format!(
        "{} pin changes in {length}{sampling}. A capture does not say what the module is: choose it above.",
        recording.changes.len()
    )
}

#[component]
pub fn CapturePanel() -> Html {
    let store = use_store();
    let progress = use_replay(&store);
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
                <IconButton icon={Icon::CLOSE} label="Close the capture" onclick={on(&store, |_| Action::Capture(None))} />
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
            if let Some(done) = progress { <progress aria-label="Decoding" max="100" value={done.to_string()} /> }
            <div class="row">
                <button type="button" class="primary" disabled={store.step_count() == 0} onclick={convert}>{ "Convert to a script" }</button>
                <button type="button" onclick={on(&store, move |_| Action::Read(Some(choose.clone())))}>{ "Channels…" }</button>
            </div>
        </div>
    }
}
