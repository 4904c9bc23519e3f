//! The statements that the chosen module takes.

use crate::state::use_store;
use crate::widgets::prose;
use lcdlab_editing::statements;
use yew::prelude::*;

const SPELLING: &str = "Bytes are hexadecimal, as in `38` or `0x38`. Places and counts are decimal, from 0. \
    A comment starts with `//`, and `{name}` in text shows a glyph. Ctrl+Space lists what may come next.";

#[component]
pub fn Help() -> Html {
    let (_, state) = use_store();
    let module = state.lcd().setup().module;
    html! {
        <>
            <p class="hint">{ prose(SPELLING) }</p>
            <dl class="help" tabindex="0">
                for (usage, about) in statements(module) { <dt><code>{ usage }</code></dt><dd>{ about }</dd> }
            </dl>
        </>
    }
}
