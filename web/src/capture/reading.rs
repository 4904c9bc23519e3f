//! The dialog that shows a capture being read, and asks for the channels that cannot be guessed.

use super::progress::Progress;
use super::question::Question;
use crate::state::{Action, use_store};
use crate::widgets::Dialog;
use yew::prelude::*;

#[component]
pub fn ReadingDialog() -> Html {
    let (store, state) = use_store();
    let Some(reading) = state.reading.clone() else { return Html::default() };
    let title = format!(
        "{} {}",
        if reading.choosing.is_some() { "Channels of" } else { "Reading" },
        reading.file.name()
    );
    let content = move |_| match reading.choosing.clone() {
        Some(channels) => html! { <Question reading={reading.clone()} {channels} /> },
        None => html! { <Progress reading={reading.clone()} /> },
    };
    html! { <Dialog {title} {content} onclose={store.on(|_, ()| Action::Read(None))} /> }
}
