//! The datasheet's instruction table: pick a row, toggle its bits, and send it.

use crate::state::{Action, use_document, use_store};
use crate::widgets::{BitFields, set, update};
use lcdlab_core::Op;
use lcdlab_diagnosis::explain;
use lcdlab_script::text;
use yew::prelude::*;

#[component]
pub fn Instructions() -> Html {
    let store = use_store();
    let document = use_document();
    // Sending adds to the end of the script, so that is the state it will meet.
    let host = document.run.end().host();
    let is_graphic = host.lcd().setup().module.glass.is_graphic();
    let table = explain::table(host.lcd());
    let op = use_state(|| table[if is_graphic { 0 } else { 3 }].example);
    let row = explain::row_of(*op, host.lcd()).unwrap_or(&table[0]);
    let (rs, rw, byte) = match *op {
        Op::Command(code) => (0, 0, Some(code)),
        Op::Data(byte) => (1, 0, Some(byte)),
        read => (u8::from(read == Op::ReadData), 1, None),
    };
    let ontoggle = update(&op, |op, bit: u8| {
        if let Op::Command(byte) | Op::Data(byte) = op {
            *byte ^= 1 << bit;
        }
    });
    let send = {
        let op = op.clone();
        store.on(move |state, _| {
            Action::Append(text::statement(*op, state.document.run.end().lcd().setup().module))
        })
    };
    let statement = text::statement(*op, host.lcd().setup().module);
    let meaning = explain::meaning(*op, host);
    let time = explain::duration(explain::execution_time(*op, host.lcd()));
    html! {
        <div class="instructions">
            <div class="table-rows" role="group" aria-label="Instruction">
                for other in table {
                    <button type="button" aria-pressed={(other == row).to_string()} onclick={set(&op, other.example)}>
                        { other.name }
                    </button>
                }
            </div>
            <div class="detail">
                <p class="hint">{ format!("{} {rs}, R/W {rw}, then DB7 to DB0", if is_graphic { "D/I" } else { "RS" }) }</p>
                <BitFields {row} {byte} ontoggle={Some(ontoggle)} />
                <p class="meaning" aria-live="polite">{ meaning }</p>
                <div class="row">
                    <button type="button" class="primary" onclick={send}>
                        { "Send " }<code>{ statement }</code>
                    </button>
                    <span class="hint">{ format!("Takes {time} on the {}", host.lcd().setup().controller.name()) }</span>
                </div>
            </div>
        </div>
    }
}
