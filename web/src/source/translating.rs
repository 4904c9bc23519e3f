//! Has the worker read the source, whenever it changes.

use crate::browser::WorkerJob;
use crate::state::{Action, Source, Store, Translation, use_subscription};
use lcdlab_wasm_messages::Response;
use std::cell::RefCell;
use yew::prelude::*;

fn start(store: &Store, source: &Source) -> Option<WorkerJob> {
    let of = source.clone();
    let onresponse = store.on(move |_, response| match response {
        Response::Source(translated) => {
            Some(Action::Translated(Translation::new(of.clone(), translated)))
        }
        Response::Failed { reason } => {
            Some(Action::Translated(Translation::failed(of.clone(), &reason)))
        }
        _ => None,
    });
    WorkerJob::start(&source.request(), onresponse)
}

#[hook]
pub fn use_translation(store: &Store) {
    let asked = RefCell::new(None);
    let job = RefCell::new(None);
    let owner = store.clone();
    use_subscription(store, move |state| {
        let wanted = state.document.source.clone().filter(|_| state.document.awaits_translation());
        // Dropping the last job ends its worker.
        if wanted.is_some() && asked.replace(wanted.clone()) != wanted {
            job.replace(wanted.and_then(|source| start(&owner, &source)));
        } else if wanted.is_none() {
            asked.take();
        }
    });
}
