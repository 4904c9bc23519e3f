//! A message that stays until it is dismissed.

use super::icon::{Icon, IconButton};
use super::prose::prose;
use crate::state::{Action, use_store};
use yew::prelude::*;

#[component]
pub fn Notice() -> Html {
    let (store, state) = use_store();
    html! {
        <div class="notices" role="alert">
            if let Some(message) = &state.notice {
                <div class="notice">
                    <p>{ prose(message) }</p>
                    <IconButton icon={Icon::CLOSE} label="Dismiss" onclick={store.on(|_, _| Action::Notify(None))} />
                </div>
            }
        </div>
    }
}
