//! Views into the chip, at the chosen moment.

mod flags;
mod glyph_grid;
mod glyphs;
mod instructions;
mod memory;
mod rom;

pub use flags::Flags;

use crate::components::roving_keys;
use crate::state::set;
use yew::prelude::*;

type Tab = (&'static str, fn() -> Html);

const TABS: [Tab; 4] = [
    ("Memory", || html! { <memory::Memory /> }),
    ("Glyphs", || html! { <glyphs::Glyphs /> }),
    ("ROM", || html! { <rom::RomChart /> }),
    ("Instructions", || html! { <instructions::Instructions /> }),
];

#[component]
pub fn Panes() -> Html {
    let chosen = use_state(|| 0);
    let (title, content) = TABS[*chosen];
    html! {
        <section class="panes" aria-label="Inside the chip">
            <div role="tablist" onkeydown={roving_keys(0)}>
                for (index, (title, _)) in TABS.iter().enumerate() {
                    <button type="button" role="tab" aria-selected={(index == *chosen).to_string()}
                        tabindex={if index == *chosen { "0" } else { "-1" }} onclick={set(&chosen, index)} onfocus={set(&chosen, index)}>
                        { *title }
                    </button>
                }
            </div>
            <div key={title} role="tabpanel" aria-label={title} tabindex="0">{ content() }</div>
        </section>
    }
}
