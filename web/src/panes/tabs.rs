//! Which panes there are, for each kind of module.

use super::bus::BusView;
use super::instructions::Instructions;
use super::memory::Memory;
use super::pages::Pages;
use super::rom::RomPane;
use super::transfers::Transfers;
use crate::state::use_select;
use crate::widgets::{Tab, Tabs};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct PanesProps {
    /// What the Glyphs tab holds.
    pub glyphs: Html,
}

#[component]
pub fn Panes(PanesProps { glyphs }: &PanesProps) -> Html {
    let is_graphic = use_select(|state| state.playback.is_graphic());
    // Keyed, so that a pane starts afresh on another kind of module.
    let tabs = if is_graphic {
        vec![
            Tab("Memory", html! { <Pages /> }),
            Tab("Font", html! { <RomPane key="graphic" /> }),
            Tab("Instructions", html! { <Instructions key="graphic" /> }),
            Tab("Bus", html! { <BusView key="graphic" /> }),
            Tab("Transfers", html! { <Transfers key="graphic" /> }),
        ]
    } else {
        vec![
            Tab("Memory", html! { <Memory /> }),
            Tab("Glyphs", glyphs.clone()),
            Tab("ROM", html! { <RomPane /> }),
            Tab("Instructions", html! { <Instructions /> }),
            Tab("Bus", html! { <BusView /> }),
            Tab("Transfers", html! { <Transfers /> }),
        ]
    };
    html! { <Tabs label="Inside the chip" {tabs} /> }
}
