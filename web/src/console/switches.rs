//! RS and the data lines as a row of switches, as on a breadboard.

use lcdlab_diagnosis::explain::Row;
use yew::prelude::*;

#[derive(Clone, Copy)]
pub enum Line {
    Rs,
    Db(u8),
}

#[derive(Properties, PartialEq)]
pub struct SwitchesProps {
    pub rs: bool,
    pub byte: u8,
    /// Names the bits.
    pub row: Option<&'static Row>,
    pub ontoggle: Callback<Line>,
}

#[component]
pub fn Switches(&SwitchesProps { rs, byte, row, ref ontoggle }: &SwitchesProps) -> Html {
    let switch = |line, label: String, name: &str, high: bool| {
        html! {
            <button type="button" class={classes!("bit", "free", high.then_some("high"))} aria-label={format!("{label} of the byte")}
                aria-pressed={high.to_string()} onclick={ontoggle.reform(move |_| line)}>
                <b>{ u8::from(high) }</b><small>{ name }</small>
            </button>
        }
    };
    let data = (0..8).rev().map(|bit| {
        let name = row
            .and_then(|row| row.bits().nth(7 - usize::from(bit)))
            .filter(|name| !matches!(*name, "0" | "1"));
        switch(
            Line::Db(bit),
            format!("DB{bit}"),
            name.unwrap_or(&format!("DB{bit}")),
            byte >> bit & 1 == 1,
        )
    });
    html! {
        <div class="bits bit-switches" role="group" aria-label="Bit switches">
            { switch(Line::Rs, "RS".into(), "RS", rs) }{ for data }
        </div>
    }
}
