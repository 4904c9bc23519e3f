//! What the program prints, and a line to send it.

use lcdlab_wasm_messages::firmware::Input;
use std::rc::Rc;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

/// In pixels. Scrolled further up than this, the reader is left where they are.
const NEAR_THE_END: i32 = 24;

#[derive(Properties, PartialEq)]
pub struct SerialProps {
    pub printed: Rc<str>,
    pub oninput: Callback<Input>,
}

#[component]
pub fn Serial(SerialProps { printed, oninput }: &SerialProps) -> Html {
    let log = use_node_ref();
    let field = use_node_ref();
    let is_at_end =
        |log: Element| log.scroll_height() - log.scroll_top() - log.client_height() < NEAR_THE_END;
    let follows = use_memo(printed.clone(), |_| log.cast().is_none_or(is_at_end));
    use_effect_with(printed.clone(), {
        let log = log.clone();
        move |_| {
            if let Some(log) = log.cast::<Element>().filter(|_| *follows) {
                log.set_scroll_top(log.scroll_height());
            }
        }
    });
    let onsubmit = oninput.reform({
        let field = field.clone();
        move |event: SubmitEvent| {
            event.prevent_default();
            let field = field.cast::<HtmlInputElement>();
            let line = field.as_ref().map(HtmlInputElement::value).unwrap_or_default();
            field.iter().for_each(|field| field.set_value(""));
            Input::Text(line + "\n")
        }
    });
    html! {
        <form class="serial" {onsubmit}>
            <h3>{ "Serial monitor" }</h3>
            <pre ref={log} role="region" aria-label="Serial output" tabindex="0">{ &**printed }</pre>
            <input ref={field} aria-label="Serial input" placeholder="Send a line" maxlength="1000"
                autocomplete="off" autocapitalize="off" spellcheck="false" />
        </form>
    }
}
