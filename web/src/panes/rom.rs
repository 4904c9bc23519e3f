//! The character set. A click prints the character.

use crate::browser;
use crate::components::{pattern, roving_keys};
use crate::state::{Action, Spot, on, use_store};
use lcdlab_core::Rom;
use lcdlab_script::edit;
use yew::prelude::*;

fn name(rom: Rom, code: u8) -> String {
    let label = rom.label(code).map(|label| format!("{label} (U+{:04X})", label as u32));
    format!(
        "{code:02X}: {}",
        label.unwrap_or(if code < 0x10 { "CGRAM" } else { "no Unicode name" }.into())
    )
}

/// By name where that gives this very code, so that the script stays readable.
fn statement(rom: Rom, code: u8) -> String {
    let label = rom.label(code).filter(|&label| rom.code(label) == Some(code));
    label.map_or(format!("print \"\\x{code:02X}\""), |label| edit::print(&label.to_string()))
}

#[derive(Properties, PartialEq)]
pub struct ChartProps {
    pub rom: Rom,
    /// The dot rows of every code.
    pub patterns: Vec<Vec<u8>>,
    #[prop_or_default]
    pub linked: Option<u8>,
    pub onpick: Callback<u8>,
    #[prop_or_default]
    pub onpoint: Callback<Option<u8>>,
}

#[component]
pub fn Chart(ChartProps { rom, patterns, linked, onpick, onpoint }: &ChartProps) -> Html {
    let onkeydown = Callback::from(|event: KeyboardEvent| {
        let wide = browser::matches("(width >= 900px)");
        roving_keys(if wide { 32 } else { 16 }).emit(event);
    });
    html! {
        <div class="chart" role="group" aria-label="Characters" {onkeydown} onpointerleave={onpoint.reform(|_| None)}>
            for (code, rows) in (0..=255).zip(patterns) {
                <button type="button" class={classes!((*linked == Some(code)).then_some("linked"), (code < 0x10).then_some("ram"))}
                    aria-label={name(*rom, code)} data-row={format!("{code:02X}")} tabindex={if code == b'A' { "0" } else { "-1" }}
                    onclick={onpick.reform(move |_| code)} onpointerenter={onpoint.reform(move |_| Some(code))}
                    onfocus={onpoint.reform(move |_| Some(code))}>
                    { pattern(rows) }
                </button>
            }
        </div>
    }
}

#[component]
pub fn RomChart() -> Html {
    let store = use_store();
    let (rom, chip) =
        (store.lcd().setup().rom, store.lcd().hd44780().first().map(|chip| chip.registers()));
    let height = if chip.is_some_and(|chip| chip.is_5x10()) { 10 } else { 8 };
    let patterns: Vec<_> = (0..=255)
        .map(|code| {
            chip.map_or(rom.pattern(code), |chip| chip.pattern(code, rom))[..height].to_vec()
        })
        .collect();
    let linked = store.hover.and_then(|spot| spot.code(&store.moment));
    html! {
        <>
            <div class="caption">
                <h2>{ format!("{} ROM", rom.name()) }</h2>
                <span>{ linked.map_or("Click a character to print it.".into(), |code| name(rom, code)) }</span>
            </div>
            <Chart {rom} {patterns} {linked} onpick={on(&store, move |code| Action::Append(statement(rom, code)))}
                onpoint={on(&store, |code: Option<u8>| Action::Hover(code.map(Spot::Code)))} />
        </>
    }
}
