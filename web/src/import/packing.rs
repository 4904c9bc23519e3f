//! How the bytes of a pasted array make a picture.

use super::choices::Choices;
use crate::browser;
use crate::state::Store;
use crate::widgets::{Picker, update};
use lcdlab_art::{PackedPicture, Packing};
use yew::prelude::*;

const PACKINGS: [&str; 4] = [
    "By page, top dot in bit 0",
    "By page, top dot in bit 7",
    "By row, left dot in bit 7",
    "By row, left dot in bit 0",
];

pub fn packing_controls(
    store: &Store,
    choices: &UseStateHandle<Choices>,
    packed: &PackedPicture,
) -> Html {
    let change = |apply: fn(&mut PackedPicture, usize)| {
        let store = store.clone();
        update(choices, move |choices, value| {
            if let Some(import) = &store.state().overlays.import {
                choices.change_array(import, |packed| apply(packed, value));
            }
        })
    };
    let set_width = change(|it, width| it.width = width);
    let oninput = move |event: InputEvent| {
        if let Ok(width @ 1..=PackedPicture::WIDEST) = browser::input_value(&event).parse() {
            set_width.emit(width);
        }
    };
    let bitmap = packed.bitmap();
    html! {
        <div class="row">
            <Picker label="Packing" options={PACKINGS.map(AttrValue::from).to_vec()}
                onchoose={change(|it, index| it.packing = Packing::ALL[index])}
                chosen={Packing::ALL.iter().position(|it| *it == packed.packing).unwrap_or(0)} />
            <label class="picker">
                <span>{ "Width" }</span>
                <input type="number" min="1" max={PackedPicture::WIDEST.to_string()} value={packed.width.to_string()} {oninput} />
            </label>
            <span class="hint">{ format!("{} bytes, {} × {} dots", packed.bytes.len(), bitmap.width(), bitmap.height()) }</span>
        </div>
    }
}
