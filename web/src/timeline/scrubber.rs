//! The slider through the run.

use crate::browser;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ScrubberProps {
    pub position: usize,
    pub count: usize,
    pub label: AttrValue,
    pub onseek: Callback<usize>,
}

#[component]
pub fn Scrubber(ScrubberProps { position, count, label, onseek }: &ScrubberProps) -> Html {
    let node = use_node_ref();
    // After rendering: a value set before its new `max` would be cut down to the old one.
    use_effect({
        let node = node.clone();
        let position = position.to_string();
        move || browser::set_input_value(&node, &position)
    });
    html! {
        <input ref={node} type="range" aria-label="Timeline" aria-valuetext={label} min="0" max={count.to_string()}
            oninput={onseek.reform(|event: InputEvent| browser::input_value(&event).parse().unwrap_or(0))} />
    }
}
