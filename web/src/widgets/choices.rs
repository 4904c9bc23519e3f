//! Ways to choose one of several options.

use crate::browser;
use web_sys::HtmlSelectElement;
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
    let redraw = use_force_update();
    // Once the user has chosen, the browser no longer follows the `selected` attribute.
    use_effect({
        let node = node.clone();
        let chosen = *chosen as i32;
        move || {
            node.cast::<HtmlSelectElement>()
                .into_iter()
                .for_each(|select| select.set_selected_index(chosen))
        }
    });
    let onchange = onchoose.reform(move |event: Event| {
        // The choice may be refused, and then nothing else would put the old one back.
        redraw.force_update();
        browser::selected_index(&event)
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
