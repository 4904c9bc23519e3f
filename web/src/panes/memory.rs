//! DDRAM and CGRAM, byte by byte.

use crate::components::{memo, pattern};
use crate::state::{Action, Spot, Store, on, use_store};
use lcdlab_core::Ram;
use lcdlab_script::explain::codes_as_text;
use yew::prelude::*;

/// The classes of a byte, by the bits of its marks.
const MARKS: [&str; 6] = ["ac", "written", "linked", "visible", "blank", "undefined"];

fn class(kind: &'static str, marks: u8) -> Classes {
    (0..).zip(MARKS).filter(|(bit, _)| marks >> bit & 1 == 1).map(|it| it.1).chain([kind]).collect()
}

/// Whether AC points at the byte, and whether it is the last one written.
fn marks(store: &Store, chip: usize, ram: Ram, address: u8) -> u8 {
    let registers = store.lcd().hd44780()[chip].registers();
    let written = store
        .moment
        .last_write()
        .is_some_and(|(to, it)| (to, it.ram, it.address) == (chip, ram, address.into()));
    u8::from((registers.ram, registers.ac) == (ram, address)) | u8::from(written) << 1
}

fn ddram(store: &Store, chip: usize) -> Html {
    let (lcd, moment) = (store.lcd(), &store.moment);
    let registers = lcd.hd44780()[chip].registers();
    let byte = |address: u8| {
        let code = registers.ddram[usize::from(address)];
        let linked = store.hover.is_some_and(|spot| spot.lights_ddram(moment, chip, address));
        let marks = marks(store, chip, Ram::Ddram, address)
            | u8::from(linked) << 2
            | u8::from(lcd.cell(chip, address).is_some()) << 3
            | u8::from(code == b' ') << 4;
        let rows = registers.pattern(code, lcd.setup().rom);
        let point = on(store, move |_| Action::Hover(Some(Spot::Ddram(chip, address))));
        memo(&[&rows[..8], &[chip as u8, address, code, marks]].concat(), move |_| {
            html! {
                <div class={class("byte", marks)} data-address={format!("{address:02X}")} onpointerenter={&point}>
                    { pattern(&rows[..8]) }
                    { format!("{code:02X}") }
                </div>
            }
        })
    };
    let second = if registers.n { 0x40 } else { 40 };
    html! { for start in [0, second] { <div class="ddram">{ for (start..start + 40).map(byte) }</div> } }
}

fn cgram(store: &Store, chip: usize) -> Html {
    let registers = store.lcd().hd44780()[chip].registers();
    let size = if registers.is_5x10() { 16 } else { 8 };
    let slot = |(slot, rows): (usize, &[u8])| {
        let (first, code) = ((slot * size) as u8, (slot * size / 8) as u8);
        let linked = store.hover.and_then(|spot| spot.code(&store.moment)) == Some(code);
        let undefined =
            (first..first + 8).all(|at| !store.moment.is_written(chip, Ram::Cgram, at.into()));
        let own = u8::from(linked) << 2 | u8::from(undefined) << 5;
        let marks = (first..).take(size).map(|address| marks(store, chip, Ram::Cgram, address));
        let inputs: Vec<u8> = rows.iter().copied().chain(marks).chain([first, own]).collect();
        let point = on(store, move |_| Action::Hover(Some(Spot::Code(code))));
        memo(&inputs, move |inputs| {
            let (rows, marks) = inputs.split_at(size);
            html! {
                <div class={class("slot", own)} title={undefined.then_some("Never written: what power-on left here")} onpointerenter={&point}>
                    <div><small>{ format!("{first:02X}") }</small>{ pattern(&rows[..size.min(11)]) }</div>
                    <div class="rows">
                        for (row, &marks) in rows.iter().zip(marks) {
                            <span class={class("", marks)}>{ format!("{row:02X}") }</span>
                        }
                    </div>
                </div>
            }
        })
    };
    html! { <div class="cgram">{ for registers.cgram.chunks(size).enumerate().map(slot) }</div> }
}

/// The byte under the pointer, in words.
fn readout(store: &Store) -> Option<String> {
    let spot @ Spot::Ddram(chip, address) = store.hover? else { return None };
    let code = store.lcd().hd44780().get(chip)?.registers().ddram[usize::from(address)];
    let shows = if code < 0x10 {
        "a glyph".into()
    } else {
        format!("“{}”", codes_as_text(&[code], store.lcd().setup().rom))
    };
    let origin =
        spot.line(&store.moment).map_or(String::new(), |line| format!(", written by line {line}"));
    Some(format!("Address {address:02X} holds {code:02X}, {shows}{origin}"))
}

#[component]
pub fn Memory() -> Html {
    let store = use_store();
    let chips = store.lcd().hd44780().len();
    html! {
        <div class="memory" onpointerleave={on(&store, |_| Action::Hover(None))}>
            for chip in 0..chips {
                <div class="caption">
                    <h2>{ "DDRAM" }{ if chips > 1 { [", top", ", bottom"][chip] } else { "" } }</h2>
                    if let Some(readout) = readout(&store) {
                        <span>{ readout }</span>
                    } else {
                        <span class="legend"><i class="visible" />{ "on the glass" }<i class="ac" />{ "AC" }<i class="written" />{ "last write" }</span>
                    }
                </div>
                { ddram(&store, chip) }
                <div class="caption"><h2>{ "CGRAM" }</h2></div>
                { cgram(&store, chip) }
            }
        </div>
    }
}
