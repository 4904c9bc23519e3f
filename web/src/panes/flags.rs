//! The address counter and every flag, for each chip.

use crate::state::use_playback;
use lcdlab_core::Ram;
use lcdlab_core::hd44780::Hd44780;
use lcdlab_core::ks0108::Ks0108;
use yew::prelude::*;

fn register(name: &'static str, value: String, meaning: &str, on: bool) -> Html {
    html! {
        <div class={classes!("flag", on.then_some("on"))} title={format!("{name}: {meaning}")}>
            <dt>{ name }</dt>
            <dd><b>{ value }</b>{ " " }<small>{ meaning }</small></dd>
        </div>
    }
}

fn flag(name: &'static str, on: bool, meanings: [&str; 2]) -> Html {
    register(name, u8::from(on).to_string(), meanings[usize::from(on)], on)
}

fn hd44780(chip: &Hd44780, busy: bool) -> Html {
    let r = chip.registers();
    let shift = r.shift();
    let length = r.line_length();
    let (places, side) =
        if shift > length / 2 { (length - shift, "right") } else { (shift, "left") };
    html! {
        <>
            { register("AC", format!("{:02X}", r.ac), if r.ram == Ram::Cgram { "CGRAM" } else { "DDRAM" }, true) }
            { flag("BF", busy, ["ready", "busy"]) }
            { flag("D", r.d, ["display off", "display on"]) }
            { flag("C", r.c, ["no cursor", "cursor"]) }
            { flag("B", r.b, ["no blink", "blink"]) }
            { flag("I/D", r.i_d, ["count down", "count up"]) }
            { flag("S", r.s, ["stay", "follow"]) }
            { flag("DL", r.dl, [if chip.is_mid_byte() { "mid-byte" } else { "4-bit" }, "8-bit"]) }
            { flag("N", r.n, ["one line", "two lines"]) }
            { flag("F", r.f, ["5x8", if r.n { "ignored" } else { "5x10" }]) }
            { register("Shift", places.to_string(), if shift == 0 { "none" } else { side }, shift > 0) }
        </>
    }
}

fn ks0108(chip: &Ks0108, side: &str, selected: bool, now: u64) -> Html {
    let r = chip.registers();
    let status = chip.status(now);
    let state = if status & 0x10 != 0 {
        "in reset"
    } else {
        ["on", "off", "on, busy", "off, busy"][usize::from(status >> 7 << 1 | status >> 5 & 1)]
    };
    html! {
        <>
            { register("CS", if selected { "on" } else { "off" }.into(), side, selected) }
            { register("X", r.page.to_string(), "page", true) }
            { register("Y", r.y.to_string(), "column", true) }
            { register("Z", r.start_line.to_string(), "start line", r.start_line > 0) }
            { register("St", format!("{status:02X}"), state, r.on) }
        </>
    }
}

#[component]
pub fn Flags() -> Html {
    let playback = use_playback();
    // After the last step time goes on, so the chip has long been ready.
    let now = if playback.at_end() { u64::MAX } else { playback.moment.host().now() };
    html! {
        <div class="registers">
            for chip in playback.lcd().hd44780() { <dl class="flags">{ hd44780(chip, chip.bf(now)) }</dl> }
            for (index, chip) in playback.lcd().ks0108().iter().enumerate() {
                <dl class="flags half">
                    { ks0108(chip, ["left chip", "right chip"][index], playback.moment.host().select().includes(index), now) }
                </dl>
            }
        </div>
    }
}
