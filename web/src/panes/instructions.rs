//! The datasheet's instruction table: pick a row, toggle its bits, and send it.

use crate::components::BitFields;
use crate::state::{Action, on, set, use_store};
use lcdlab_core::Op;
use lcdlab_script::explain;
use yew::prelude::*;

#[component]
pub fn Instructions() -> Html {
    let store = use_store();
    // Sending adds to the end of the script, so that is the state it will meet.
    let host = store.document.run.end().host();
    let table = explain::table(host.lcd());
    let op = use_state(|| table[if store.is_graphic() { 0 } else { 3 }].example);
    let row = explain::row_of(*op, host.lcd()).unwrap_or(&table[0]);
    let (rs, rw, byte) = match *op {
        Op::Command(code) => (0, 0, Some(code)),
        Op::Data(byte) => (1, 0, Some(byte)),
        read => (u8::from(read == Op::ReadData), 1, None),
    };
    let onchange = {
        let op = op.clone();
        Callback::from(move |byte| op.set(if rs == 1 { Op::Data(byte) } else { Op::Command(byte) }))
    };
    let (statement, meaning) = (explain::statement(*op, host.lcd()), explain::meaning(*op, host));
    let time = explain::duration(explain::execution_time(*op, host.lcd()));
    html! {
        <div class="instructions">
            <div class="table-rows" role="group" aria-label="Instruction">
                for other in table {
                    <button type="button" aria-pressed={(other == row).to_string()} onclick={set(&op, other.example)}>{ other.name }</button>
                }
            </div>
            <div class="detail">
                <p class="hint">{ format!("{} {rs}, R/W {rw}, then DB7 to DB0", if store.is_graphic() { "D/I" } else { "RS" }) }</p>
                <BitFields {row} {byte} onchange={Some(onchange)} />
                <p class="meaning" aria-live="polite">{ meaning }</p>
                <div class="row">
                    <button type="button" class="primary" onclick={let line = statement.clone(); on(&store, move |_| Action::Append(line.clone()))}>
                        { "Send " }<code>{ statement }</code>
                    </button>
                    <span class="hint">{ format!("Takes {time} on the {}", host.lcd().setup().controller.name()) }</span>
                </div>
            </div>
        </div>
    }
}
