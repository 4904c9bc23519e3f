//! A message that stays for as long as it takes to read, or while it is pointed at.

use super::icon::{Icon, IconButton};
use super::local_state::set;
use super::prose::prose;
use crate::state::{OverlayAction, use_select, use_store};
use gloo::timers::callback::Timeout;
use yew::prelude::*;

const SHORTEST_MS: u32 = 4000;
const MS_FOR_A_LETTER: u32 = 60;

#[component]
pub fn Notice() -> Html {
    let store = use_store();
    let notice = use_select(|state| state.overlays.notice.clone());
    let is_held = use_state_eq(|| false);
    use_effect_with((notice.clone(), *is_held), {
        let store = store.clone();
        let release = is_held.setter();
        move |(notice, is_held)| {
            if notice.is_none() {
                release.set(false);
            }
            let time = notice
                .as_ref()
                .filter(|_| !is_held)
                .map(|text| SHORTEST_MS + MS_FOR_A_LETTER * text.len() as u32);
            let timeout =
                time.map(|time| Timeout::new(time, move || store.dispatch(OverlayAction::Dismiss)));
            move || drop(timeout)
        }
    });
    html! {
        <div class="notices" role="alert">
            if let Some(message) = &notice {
                <div class="notice" onpointerenter={set(&is_held, true)} onpointerleave={set(&is_held, false)}>
                    <p>{ prose(message) }</p>
                    <IconButton icon={Icon::CLOSE} label="Dismiss" onclick={store.on(|_, _| OverlayAction::Dismiss)} />
                </div>
            }
        </div>
    }
}
