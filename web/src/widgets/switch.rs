//! An on and off switch.

use web_sys::HtmlInputElement;
use yew::prelude::*;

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
    let onchange =
        onswitch.reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    html! {
        <label class="switch">
            <input type="checkbox" role="switch" checked={on} {disabled} {onchange} />
            { label }
        </label>
    }
}
