//! Plain controls that many panes use.

use crate::browser;
use gloo::timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Element, HtmlSelectElement};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ChoiceProps {
    pub label: AttrValue,
    pub options: Vec<AttrValue>,
    pub chosen: usize,
    pub onchoose: Callback<usize>,
}

/// A labelled drop-down list.
#[component]
pub fn Picker(ChoiceProps { label, options, chosen, onchoose }: &ChoiceProps) -> Html {
    let node = use_node_ref();
    // Once the user has chosen, the browser no longer follows the `selected` attribute.
    use_effect({
        let (node, chosen) = (node.clone(), *chosen as i32);
        move || {
            node.cast::<HtmlSelectElement>()
                .into_iter()
                .for_each(|select| select.set_selected_index(chosen))
        }
    });
    // A choice may be refused, and then nothing renders this again.
    let chosen = *chosen as i32;
    let onchange = onchoose.reform(move |event: Event| {
        let index = browser::selected_index(&event);
        event.target_unchecked_into::<HtmlSelectElement>().set_selected_index(chosen);
        index
    });
    html! {
        <label class="picker">
            <span>{ label }</span>
            <select ref={node} aria-label={label} {onchange}>
                for option in options { <option>{ option }</option> }
            </select>
        </label>
    }
}

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    pub label: AttrValue,
    pub options: Vec<AttrValue>,
    pub onchoose: Callback<usize>,
    #[prop_or_default]
    pub disabled: bool,
}

/// A drop-down list of things to do, which goes back to its label afterwards.
#[component]
pub fn Menu(&MenuProps { ref label, ref options, ref onchoose, disabled }: &MenuProps) -> Html {
    let onchange = onchoose.reform(|event: Event| {
        let index = browser::selected_index(&event).saturating_sub(1);
        event.target_unchecked_into::<HtmlSelectElement>().set_selected_index(0);
        index
    });
    html! {
        <select class="menu" aria-label={label} {disabled} {onchange}>
            <option selected=true hidden=true>{ label }</option>
            for option in options { <option>{ option }</option> }
        </select>
    }
}

/// A row of buttons, of which one is down.
#[component]
pub fn Segments(ChoiceProps { label, options, chosen, onchoose }: &ChoiceProps) -> Html {
    html! {
        <div class="segments" role="group" aria-label={label}>
            for (index, option) in options.iter().enumerate() {
                <button type="button" aria-pressed={(index == *chosen).to_string()} onclick={onchoose.reform(move |_| index)}>
                    { option }
                </button>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct SwitchProps {
    pub label: AttrValue,
    pub on: bool,
    pub onswitch: Callback<bool>,
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn Switch(&SwitchProps { ref label, on, ref onswitch, disabled }: &SwitchProps) -> Html {
    html! {
        <label class="switch">
            <input type="checkbox" role="switch" checked={on} {disabled} onchange={onswitch.reform(move |_| !on)} />
            { label }
        </label>
    }
}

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
        let (text, outcome) = (text.clone(), outcome.setter());
        move |_| {
            let (text, outcome) = (text.clone(), outcome.clone());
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

/// Lets the arrow keys move the focus among an element's children, which stand in rows of
/// `columns`, so that a whole grid is one stop for the Tab key.
pub fn roving_keys(columns: i32) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        let Some((across, down)) = browser::arrow(&event.key()).filter(|_| !event.shift_key())
        else {
            return;
        };
        event.prevent_default();
        let (from, steps) = (event.target_unchecked_into::<Element>(), across + down * columns);
        let step = |at: Element| {
            if steps < 0 { at.previous_element_sibling() } else { at.next_element_sibling() }
        };
        browser::focus((0..steps.abs()).try_fold(from, |at, _| step(at)));
    })
}
