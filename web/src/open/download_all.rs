//! Every stored script in one file, since a browser may drop them.

use crate::browser::{self, WorkerJob};
use crate::state::{Action, storage, use_store};
use lcdlab_wasm_messages::{NamedText, Request, Response};
use yew::prelude::*;

#[component]
pub fn DownloadAll() -> Html {
    let (store, _) = use_store();
    let job = use_mut_ref(|| None);
    let onresponse = store.on(|_, response| match response {
        Response::Archive(bytes) => {
            browser::download("lcdlab-scripts.zip", "application/zip", &bytes.to_vec());
            None
        }
        Response::Failed { reason } => Some(Action::Notify(Some(reason.into()))),
        _ => None,
    });
    let onclick = move |_| {
        let named = |(_, storage::SavedScript { name, text, source, .. })| NamedText {
            name,
            ending: source.map_or("lcd".into(), |it| it.ending),
            text,
        };
        let request = Request::Archive(storage::scripts().into_iter().map(named).collect());
        job.replace(WorkerJob::start(&request, onresponse.clone()));
    };
    html! {
        <div class="row end">
            <p class="hint">{ "A browser may drop these: Safari does after seven days of use without a visit here." }</p>
            <button type="button" {onclick}>{ "Download all" }</button>
        </div>
    }
}
