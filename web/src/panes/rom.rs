//! The character set. A click prints the character.

use crate::state::{Action, HoverTarget, State, use_playback, use_select, use_store};
use crate::widgets::{RomChart, character_name};
use lcdlab_core::Rom;
use lcdlab_editing::edit;
use yew::prelude::*;

/// By name where that gives this very code, so that the script stays readable.
fn statement(rom: Rom, code: u8) -> String {
    let label = rom.label(code).filter(|&label| rom.code(label) == Some(code));
    label.map_or(format!("print \"\\x{code:02X}\""), |label| edit::print(&label.to_string()))
}

#[component]
pub fn RomPane() -> Html {
    let store = use_store();
    let playback = use_playback();
    let rom = playback.lcd().setup().rom;
    let chip = playback.lcd().hd44780().first().map(|chip| chip.registers());
    let height = if chip.is_some_and(|chip| chip.is_5x10()) { 10 } else { 8 };
    let patterns: Vec<_> = (0..=255)
        .map(|code| {
            chip.map_or(rom.pattern(code), |chip| chip.pattern(code, rom))[..height].to_vec()
        })
        .collect();
    let linked = use_select(State::hovered_code);
    let print = store.on(|state, code| Action::Append(statement(state.lcd().setup().rom, code)));
    html! {
        <>
            <div class="caption">
                <h2>{ format!("{} ROM", rom.name()) }</h2>
                <span>{ linked.map_or("Click a character to print it.".into(), |code| character_name(rom, code)) }</span>
            </div>
            <RomChart {rom} {patterns} {linked} onpick={print}
                onpoint={store.on(|_, code: Option<u8>| Action::Hover(code.map(HoverTarget::Code)))} />
        </>
    }
}
