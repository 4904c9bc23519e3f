//! A message that stays until it is dismissed.

use super::{Icon, IconButton, prose};
use crate::state::{Action, on, use_store};
use yew::prelude::*;

#[component]
pub fn Notice() -> Html {
    let store = use_store();
    html! {
        <div class="notices" role="alert">
            if let Some(message) = &store.notice {
                <div class="notice">
                    <p>{ prose(message) }</p>
                    <IconButton icon={Icon::CLOSE} label="Dismiss" onclick={on(&store, |_| Action::Notify(None))} />
                </div>
            }
        </div>
    }
}
