//! The dialog that shows a capture being read, and asks for the channels that cannot be guessed.

use super::progress::Progress;
use super::question::Question;
use crate::state::{OverlayAction, use_select, use_store};
use crate::widgets::Dialog;
use yew::prelude::*;

#[component]
pub fn ReadingDialog() -> Html {
    let store = use_store();
    let reading = use_select(|state| state.overlays.reading.clone());
    let Some(reading) = reading else { return Html::default() };
    let title = format!(
        "{} {}",
        if reading.choosing.is_some() { "Channels of" } else { "Reading" },
        reading.file.name()
    );
    let content = move |_| match reading.choosing.clone() {
        Some(channels) => html! { <Question reading={reading.clone()} {channels} /> },
        None => html! { <Progress reading={reading.clone()} /> },
    };
    html! { <Dialog {title} {content} onclose={store.on(|_, ()| OverlayAction::Read(None))} /> }
}
