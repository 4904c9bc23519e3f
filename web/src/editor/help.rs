//! The statements that the chosen module takes.

use crate::state::{Usage, use_select};
use crate::widgets::prose;
use lcdlab_editing::statements;
use yew::prelude::*;

const SPELLING: &str = "Bytes are hexadecimal, as in `38` or `0x38`, or eight bits, as in `00111000`. Places and counts \
    are decimal, from 0. A comment starts with `//`, and `{name}` in text shows a glyph. Ctrl+Space lists what may come next.";

const SOURCE: [&str; 4] = [
    "The LCD calls in C, Arduino, Python or assembly become the script beside them. Paste a whole program, or a few lines of one.",
    "LiquidCrystal, LiquidCrystal_I2C, python_lcd, RPLCD and the other common libraries are known. \
    A driver of your own is followed down to its pins, so drop its files too.",
    "The board is at rest: no key is down and no interrupt fires. `loop()` runs until it has written to the display.",
    "What only the running program could know, such as a sensor's reading, shows as `?` and gets a note. \
    To try a value, write it in the source.",
];

const FIRMWARE: [&str; 4] = [
    "This Python runs on MicroPython itself, in simulated time, and starts again as you edit it. \
    The display's pins are found from its traffic.",
    "`machine` has Pin, I2C, SoftI2C, ADC, Timer and RTC, and `asyncio` works. One backpack is on \
    the I²C bus. Sensors and the network act as if they were not there, with a note.",
    "For a library, drop its file on the page, or add one under Files.",
    "Each pin call, each sleep and each turn of a `while` takes 5 µs, about as on a Pico.",
];

#[component]
pub fn Help() -> Html {
    let usage = use_select(|state| state.workspace.project().map(|project| project.usage));
    let module = use_select(|state| state.lcd().setup().module);
    if let Some(usage) = usage {
        let paragraphs = if usage == Usage::Run { FIRMWARE } else { SOURCE };
        return html! { for paragraph in paragraphs { <p>{ prose(paragraph) }</p> } };
    }
    html! {
        <>
            <p class="hint">{ prose(SPELLING) }</p>
            <dl class="help" tabindex="0">
                for (usage, about) in statements(module) { <dt><code>{ usage }</code></dt><dd>{ about }</dd> }
            </dl>
        </>
    }
}
