//! Views into the chip, at the chosen moment.

mod flags;
mod glyph_grid;
mod glyphs;
mod instructions;
mod memory;
mod pages;
mod rom;

pub use flags::Flags;

use crate::components::roving_keys;
use crate::state::{set, use_store};
use yew::prelude::*;

type Tab = (&'static str, fn() -> Html);

const INSTRUCTIONS: Tab = ("Instructions", || html! { <instructions::Instructions /> });

const CHARACTER: &[Tab] = &[
    ("Memory", || html! { <memory::Memory /> }),
    ("Glyphs", || html! { <glyphs::Glyphs /> }),
    ("ROM", || html! { <rom::RomChart /> }),
    INSTRUCTIONS,
];

const GRAPHIC: &[Tab] = &[
    ("Memory", || html! { <pages::Pages /> }),
    ("Font", || html! { <rom::RomChart /> }),
    INSTRUCTIONS,
];

#[component]
pub fn Panes() -> Html {
    let (graphic, chosen) = (use_store().is_graphic(), use_state(|| ""));
    let tabs = if graphic { GRAPHIC } else { CHARACTER };
    let &(title, content) = tabs.iter().find(|(title, _)| *title == *chosen).unwrap_or(&tabs[0]);
    html! {
        <section class="panes" aria-label="Inside the chip">
            <div role="tablist" onkeydown={roving_keys(0)}>
                for &(other, _) in tabs {
                    <button type="button" role="tab" aria-selected={(other == title).to_string()}
                        tabindex={if other == title { "0" } else { "-1" }} onclick={set(&chosen, other)} onfocus={set(&chosen, other)}>
                        { other }
                    </button>
                }
            </div>
            <div key={format!("{title}{graphic}")} role="tabpanel" aria-label={title} tabindex="0">{ content() }</div>
        </section>
    }
}
