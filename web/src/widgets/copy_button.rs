//! A button that copies a text, and says whether it could.

use crate::browser;
use gloo::timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct CopyProps {
    pub text: AttrValue,
    #[prop_or("Copy".into())]
    pub label: AttrValue,
}

#[component]
pub fn CopyButton(CopyProps { text, label }: &CopyProps) -> Html {
    let outcome = use_state(|| None);
    let onclick = {
        let text = text.clone();
        let outcome = outcome.setter();
        move |_| {
            let text = text.clone();
            let outcome = outcome.clone();
            spawn_local(async move {
                outcome.set(Some(if browser::copy(&text).await {
                    "Copied"
                } else {
                    "Blocked: select it and copy"
                }));
                Timeout::new(2500, move || outcome.set(None)).forget();
            });
        }
    };
    html! { <button type="button" class="primary" aria-live="polite" {onclick}>{ outcome.unwrap_or(label) }</button> }
}
