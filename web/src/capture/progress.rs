//! Has the worker read a capture, and shows how far it has come.

use crate::browser::WorkerJob;
use crate::state::{Action, Captured, DocumentAction, OverlayAction, Reading, Store, use_store};
use lcdlab_diagnosis::{Code, Problem};
use lcdlab_script::Settings;
use lcdlab_timeline::{Change, Recording};
use lcdlab_wasm_messages::{self as messages, Request, Response};
use yew::prelude::*;

fn problem(found: messages::Problem) -> Option<Problem> {
    Some(Problem::new(Code::named(&found.code)?, found.message).help(found.help))
}

fn captured(reading: Reading, capture: messages::Capture) -> Captured {
    let recording = Recording {
        changes: capture.changes.to_vec().into_iter().map(Change::from_bits).collect(),
        resolution: capture.resolution,
        from_power_on: capture.from_power_on,
        truncated: capture.truncated,
        ends_at_rest: capture.ends_at_rest,
        live: false,
    };
    Captured {
        reading,
        guess: Settings::parse(&capture.setup),
        channels: capture.channels,
        problems: capture.problems.into_iter().filter_map(problem).collect(),
        recording: recording.into(),
    }
}

fn conclude(store: &Store, reading: Reading, response: Response) {
    match response {
        Response::Capture(capture) => {
            store.dispatch(DocumentAction::ShowCapture(captured(reading, capture)))
        }
        Response::ChannelsNeeded(channels) => {
            store.dispatch(OverlayAction::Read(Some(Reading {
                choosing: Some(channels),
                ..reading
            })));
        }
        Response::Failed { reason } => {
            let message = format!("Cannot open {}. {reason}", reading.file.name());
            store.dispatch(OverlayAction::Read(None));
            store.dispatch(Action::notify(message));
        }
        _ => {}
    }
}

#[derive(Properties, PartialEq)]
pub struct ProgressProps {
    pub reading: Reading,
}

#[component]
pub fn Progress(ProgressProps { reading }: &ProgressProps) -> Html {
    let store = use_store();
    let percent = use_state(|| 0);
    let setter = percent.setter();
    use_effect_with(reading.clone(), move |reading| {
        let request = Request::Capture(reading.for_worker());
        let reading = reading.clone();
        let onresponse = move |response| match response {
            Response::Progress { percent } => setter.set(percent),
            // Cancelled, though Yew has not yet removed this and so ended the job.
            _ if store.state().overlays.reading.as_ref() != Some(&reading) => {}
            _ => conclude(&store, reading.clone(), response),
        };
        let job = WorkerJob::start(&request, onresponse.into());
        move || drop(job)
    });
    html! { <progress aria-label="Reading" max="100" value={percent.to_string()} /> }
}
