//! A byte as the bit fields of its row in the instruction table.

use lcdlab_diagnosis::explain::Row;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct BitFieldsProps {
    pub row: &'static Row,
    /// `None` for a read, whose bits come from the chip.
    pub byte: Option<u8>,
    /// Makes buttons of the bits that may change. It is given the number of the bit.
    #[prop_or_default]
    pub ontoggle: Option<Callback<u8>>,
}

#[component]
pub fn BitFields(BitFieldsProps { row, byte, ontoggle }: &BitFieldsProps) -> Html {
    let field = |(name, bit): (&'static str, u8)| {
        let level = byte.map(|byte| byte >> bit & 1 == 1);
        let fixed = matches!(name, "0" | "1");
        let digit = level.map_or("?", |high| if high { "1" } else { "0" });
        let content =
            html! { <><b>{ digit }</b><small>{ if fixed { "\u{A0}" } else { name } }</small></> };
        let class =
            classes!("bit", (!fixed).then_some("free"), (level == Some(true)).then_some("high"));
        match (ontoggle, byte) {
            (Some(ontoggle), Some(_)) if !fixed => html! {
                <button type="button" {class} aria-label={format!("{name}, DB{bit}")} aria-pressed={(level == Some(true)).to_string()}
                    onclick={ontoggle.reform(move |_| bit)}>{ content }</button>
            },
            _ => html! { <span {class}>{ content }</span> },
        }
    };
    html! { <div class="bits">{ for row.bits().zip((0..8).rev()).map(field) }</div> }
}
