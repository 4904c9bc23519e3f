//! Views into the chip, at the chosen moment.

mod bus;
mod flags;
mod instructions;
mod memory;
mod pages;
mod rom;

pub use flags::Flags;
pub use rom::Chart;

use crate::components::{Tab, Tabs};
use crate::designer::SlotEditor;
use crate::state::use_store;
use yew::prelude::*;

const INSTRUCTIONS: Tab = Tab("Instructions", || html! { <instructions::Instructions /> });

const BUS: Tab = Tab("Bus", || html! { <bus::BusView /> });

static CHARACTER: &[Tab] = &[
    Tab("Memory", || html! { <memory::Memory /> }),
    Tab("Glyphs", || html! { <SlotEditor /> }),
    Tab("ROM", || html! { <rom::RomChart /> }),
    INSTRUCTIONS,
    BUS,
];

static GRAPHIC: &[Tab] = &[
    Tab("Memory", || html! { <pages::Pages /> }),
    Tab("Font", || html! { <rom::RomChart /> }),
    INSTRUCTIONS,
    BUS,
];

#[component]
pub fn Panes() -> Html {
    let store = use_store();
    html! { <Tabs label="Inside the chip" tabs={if store.is_graphic() { GRAPHIC } else { CHARACTER }} /> }
}
