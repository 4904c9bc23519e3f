//! Calls to `web/tools`, each in a worker of its own. Dropping the call ends the worker.

use gloo::events::EventListener;
use js_sys::Array;
use std::rc::Rc;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::prelude::*;

const UNREACHABLE: &str =
    "This part of the site could not be loaded. Check the connection, and reload the page.";

pub struct Job {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Job {
    /// `answer` is given each thing that the worker says, or why it failed.
    pub fn start(message: &Array, answer: Callback<Result<JsValue, String>>) -> Option<Self> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = Worker::new_with_options("worker.js", &options)
            .inspect_err(|_| answer.emit(Err(UNREACHABLE.into())))
            .ok()?;
        let failed = answer.clone();
        let listeners = [
            EventListener::new(&worker, "error", move |_| failed.emit(Err(UNREACHABLE.into()))),
            EventListener::new(&worker, "message", move |event| {
                let data = event.unchecked_ref::<MessageEvent>().data();
                answer.emit(data.as_string().map_or(Ok(data), Err));
            }),
        ];
        worker.post_message(message).ok()?;
        Some(Self { worker, _listeners: listeners })
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

pub type Answer = Result<Vec<AttrValue>, String>;

/// What the tool named first in `call` gives for the rest; `None` until it has answered this call.
#[hook]
pub fn use_tool(call: Vec<Rc<str>>) -> Option<Answer> {
    let answered = use_state(|| None::<(Vec<Rc<str>>, Answer)>);
    let setter = answered.setter();
    use_effect_with(call.clone(), move |call| {
        let (message, call) =
            (call.iter().map(|part| JsValue::from_str(part)).collect(), call.clone());
        let strings = |list: JsValue| {
            Array::from(&list).iter().map(|it| it.as_string().unwrap_or_default().into()).collect()
        };
        let job = Job::start(
            &message,
            Callback::from(move |answer: Result<_, _>| {
                setter.set(Some((call.clone(), answer.map(strings))))
            }),
        );
        move || drop(job)
    });
    answered.as_ref().filter(|(asked, _)| *asked == call).map(|(_, answer)| answer.clone())
}
