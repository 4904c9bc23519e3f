//! All 256 characters, as buttons.

use super::pattern::pattern;
use super::roving::roving_keys;
use crate::browser;
use lcdlab_core::Rom;
use yew::prelude::*;

pub fn character_name(rom: Rom, code: u8) -> String {
    let label = rom.label(code).map(|label| format!("{label} (U+{:04X})", label as u32));
    format!(
        "{code:02X}: {}",
        label.unwrap_or(if code < 0x10 { "CGRAM" } else { "no Unicode name" }.into())
    )
}

#[derive(Properties, PartialEq)]
pub struct RomChartProps {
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
pub fn RomChart(RomChartProps { rom, patterns, linked, onpick, onpoint }: &RomChartProps) -> Html {
    let onkeydown = Callback::from(|event: KeyboardEvent| {
        let wide = browser::matches("(width >= 900px)");
        roving_keys(if wide { 32 } else { 16 }).emit(event);
    });
    html! {
        <div class="chart" role="group" aria-label="Characters" {onkeydown} onpointerleave={onpoint.reform(|_| None)}>
            for (code, rows) in (0..=255).zip(patterns) {
                <button type="button" class={classes!((*linked == Some(code)).then_some("linked"), (code < 0x10).then_some("ram"))}
                    aria-label={character_name(*rom, code)} data-row={format!("{code:02X}")}
                    tabindex={if code == b'A' { "0" } else { "-1" }}
                    onclick={onpick.reform(move |_| code)} onpointerenter={onpoint.reform(move |_| Some(code))}
                    onfocus={onpoint.reform(move |_| Some(code))}>
                    { pattern(rows) }
                </button>
            }
        </div>
    }
}
