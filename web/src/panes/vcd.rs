//! The run as a VCD file, which the worker writes.

use crate::browser::{self, WorkerJob};
use crate::state::{Action, Store};
use lcdlab_wasm_messages::{Request, Response};
use yew::prelude::*;

#[hook]
pub fn use_vcd_download(store: &Store) -> Callback<MouseEvent> {
    let store = store.clone();
    let job = use_mut_ref(|| None);
    let onresponse = store.on(|_, response| match response {
        Response::Vcd(bytes) => {
            browser::download("lcd.vcd", "application/octet-stream", &bytes.to_vec());
            None
        }
        Response::Failed { reason } => Some(Action::notify(reason)),
        _ => None,
    });
    Callback::from(move |_| {
        let document = &store.state().document;
        let capture = document.mode.capture().map(|capture| capture.reading.for_worker());
        let request = Request::Vcd { script: document.text.to_string(), capture };
        job.replace(WorkerJob::start(&request, onresponse.clone()));
    })
}
