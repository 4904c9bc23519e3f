//! Arrow keys in a row or a grid of buttons.

use crate::browser;
use web_sys::Element;
use yew::prelude::*;

/// Lets the arrow keys move the focus among an element's children, which stand in rows of
/// `columns`, so that a whole grid is one stop for the Tab key.
pub fn roving_keys(columns: i32) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        let Some((across, down)) = browser::arrow(&event.key()).filter(|_| !event.shift_key())
        else {
            return;
        };
        event.prevent_default();
        let from = event.target_unchecked_into::<Element>();
        let steps = across + down * columns;
        let step = |at: Element| {
            if steps < 0 { at.previous_element_sibling() } else { at.next_element_sibling() }
        };
        browser::focus((0..steps.abs()).try_fold(from, |at, _| step(at)));
    })
}
