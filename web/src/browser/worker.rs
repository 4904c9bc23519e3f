//! Requests to `crates/wasm-tools` or `web/packages/firmware`, each in a worker of its own.
//! Dropping the job ends the worker.

use gloo::events::EventListener;
use lcdlab_wasm_messages::{Request, Response};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::platform::pinned::oneshot;
use yew::prelude::*;

const UNREACHABLE: &str =
    "This part of the site could not be loaded. Check the connection, and reload the page.";

/// Its name has a hash, so that a tab that is left open never gets another release's.
fn file(name: &str) -> String {
    let meta = gloo::utils::document().query_selector(&format!("meta[name={name}]")).ok().flatten();
    meta.and_then(|meta| meta.get_attribute("content")).unwrap_or_default()
}

pub struct WorkerJob {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl WorkerJob {
    /// `onresponse` is given each thing that the worker says, or why it says nothing.
    pub fn start(request: &Request, onresponse: Callback<Response>) -> Option<Self> {
        Self::start_in("worker", request, onresponse, |reason| Response::Failed { reason })
    }

    /// The same in the worker that the page's `meta` of this `name` gives, whose responses are of any type.
    pub fn start_in<R: DeserializeOwned + 'static>(
        name: &str,
        request: &impl Serialize,
        onresponse: Callback<R>,
        failed: fn(String) -> R,
    ) -> Option<Self> {
        let fail = onresponse.reform(move |()| failed(UNREACHABLE.into()));
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker =
            Worker::new_with_options(&file(name), &options).inspect_err(|_| fail.emit(())).ok()?;
        let listeners =
            [
                EventListener::new(&worker, "error", {
                    let fail = fail.clone();
                    move |_| fail.emit(())
                }),
                EventListener::new(&worker, "message", move |event| {
                    match serde_wasm_bindgen::from_value(
                        event.unchecked_ref::<MessageEvent>().data(),
                    ) {
                        Ok(response) => onresponse.emit(response),
                        Err(_) => fail.emit(()),
                    }
                }),
            ];
        let job = Self { worker, _listeners: listeners };
        job.send(request).map(|()| job)
    }

    pub fn send(&self, request: &impl Serialize) -> Option<()> {
        self.worker.post_message(&serde_wasm_bindgen::to_value(request).ok()?).ok()
    }
}

impl Drop for WorkerJob {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

/// The worker's last word on `request`.
pub async fn ask_worker(request: &Request) -> Response {
    let (sender, receiver) = oneshot::channel();
    let sender = Cell::new(Some(sender));
    let onresponse = move |response| {
        if !matches!(response, Response::Progress { .. }) {
            sender.take().and_then(|sender| sender.send(response).ok());
        }
    };
    let _job = WorkerJob::start(request, onresponse.into());
    receiver.await.unwrap_or(Response::Failed { reason: UNREACHABLE.into() })
}

/// The worker's response to `request`; `None` until it has answered this very one.
#[hook]
pub fn use_worker(request: Request) -> Option<Rc<Response>> {
    let answered = use_state(|| None::<(Request, Rc<Response>)>);
    let setter = answered.setter();
    use_effect_with(request.clone(), move |request| {
        let asked = request.clone();
        let onresponse = move |response| setter.set(Some((asked.clone(), Rc::new(response))));
        let job = WorkerJob::start(request, onresponse.into());
        move || drop(job)
    });
    answered.as_ref().filter(|(asked, _)| *asked == request).map(|(_, response)| response.clone())
}
