//! Takes a long run to its end a part at a time, so that the page stays alive meanwhile.

use crate::browser::time_slice;
use crate::state::{Document, DocumentAction, use_document, use_store};
use gloo::timers::future::TimeoutFuture;
use lcdlab_diagnosis::PinMonitor;
use lcdlab_script::syntax::Setting;
use lcdlab_script::{Run, Runner};
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// Gives up once `progress` gives false. That is told a capture's per cent, or a script's steps.
async fn finish(document: &Document, progress: impl Fn(usize) -> bool) -> Option<Run> {
    let rest = async |done| {
        TimeoutFuture::new(0).await;
        progress(done).then_some(())
    };
    rest(0).await?;
    if let Some(capture) = document.mode.capture() {
        let is_chosen = document.mode.settings()?.get(Setting::Module).is_some();
        let mut monitor = PinMonitor::new(capture.recording.clone(), *document.script.setup())
            .knowing(capture.problems.clone())
            .guessing_size(!is_chosen && !capture.recording.from_power_on);
        while !monitor.advance(&time_slice()) {
            rest(monitor.progress()).await?;
        }
        return Some(monitor.finish().into());
    }
    let mut runner = Runner::new(&document.script);
    while !runner.advance(&time_slice()) {
        rest(runner.step_count()).await?;
    }
    Some(runner.stop())
}

/// To be shown while the document's run is unfinished.
#[component]
pub fn RunProgress() -> Html {
    let store = use_store();
    let shown = use_document();
    let done = use_state(|| 0);
    let document = shown.clone();
    let setter = done.setter();
    use_effect_with(document.revision, move |&revision| {
        let wanted = Rc::new(());
        let still_wanted = Rc::downgrade(&wanted);
        spawn_local(async move {
            let progress = |done| still_wanted.upgrade().inspect(|_| setter.set(done)).is_some();
            if let Some(run) = finish(&document, progress).await {
                store.dispatch(DocumentAction::Finished(revision, run.into()));
            }
        });
        move || drop(wanted)
    });
    let (label, value) = match shown.mode.capture() {
        Some(_) => ("Decoding", Some(done.to_string())),
        None => ("Running", None),
    };
    html! {
        <p class="hint run-progress">
            { label }{ "…" }
            <span aria-hidden="true">{ value.is_none().then(|| format!("{} steps", shown.run.step_count().max(*done))) }</span>
            <progress aria-label={label} max="100" {value} />
        </p>
    }
}
