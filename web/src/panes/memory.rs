//! DDRAM and CGRAM, byte by byte.

use crate::state::{
    Action, HoverTarget, Playback, State, Store, use_playback, use_select, use_store,
};
use crate::widgets::{memo, pattern};
use lcdlab_core::Ram;
use lcdlab_diagnosis::explain::codes_as_text;
use yew::prelude::*;

/// What stands out about a byte or a slot. Each is a class.
#[derive(Clone, Copy, Default, PartialEq)]
struct Marks {
    ac: bool,
    written: bool,
    linked: bool,
    visible: bool,
    blank: bool,
    undefined: bool,
}

impl Marks {
    /// Whether AC points at the byte, and whether it is the last one written.
    fn of_byte(playback: &Playback, chip: usize, ram: Ram, address: u8) -> Self {
        let registers = playback.lcd().hd44780()[chip].registers();
        let written = playback
            .moment
            .last_write()
            .is_some_and(|(to, it)| (to, it.ram, it.address) == (chip, ram, address.into()));
        Self { ac: (registers.ram, registers.ac) == (ram, address), written, ..Self::default() }
    }

    fn classes(self) -> Classes {
        classes!(
            self.ac.then_some("ac"),
            self.written.then_some("written"),
            self.linked.then_some("linked"),
            self.visible.then_some("visible"),
            self.blank.then_some("blank"),
            self.undefined.then_some("undefined"),
        )
    }
}

fn ddram(store: &Store, playback: &Playback, hover: Option<HoverTarget>, chip: usize) -> Html {
    let lcd = playback.lcd();
    let moment = &playback.moment;
    let registers = lcd.hd44780()[chip].registers();
    let byte = |address: u8| {
        let code = registers.ddram[usize::from(address)];
        let linked = hover.is_some_and(|target| target.lights_ddram(moment, chip, address));
        let marks = Marks {
            linked,
            visible: lcd.cell(chip, address).is_some(),
            blank: code == b' ',
            ..Marks::of_byte(playback, chip, Ram::Ddram, address)
        };
        let rows = registers.pattern(code, lcd.setup().rom);
        let point = store.on(move |_, _| Action::Hover(Some(HoverTarget::Ddram(chip, address))));
        memo((chip, address, code, rows, marks), move |_| {
            html! {
                <div class={classes!(marks.classes(), "byte")} data-address={format!("{address:02X}")} onpointerenter={&point}>
                    { pattern(&rows[..8]) }
                    { format!("{code:02X}") }
                </div>
            }
        })
    };
    let second = if registers.n { 0x40 } else { 40 };
    html! { for start in [0, second] { <div class="ddram">{ for (start..start + 40).map(byte) }</div> } }
}

fn cgram(store: &Store, playback: &Playback, hover: Option<HoverTarget>, chip: usize) -> Html {
    let registers = playback.lcd().hd44780()[chip].registers();
    let size = if registers.is_5x10() { 16 } else { 8 };
    let slot = |(slot, rows): (usize, &[u8])| {
        let first = (slot * size) as u8;
        let code = (slot * size / 8) as u8;
        let linked = hover.and_then(|target| target.code(&playback.moment)) == Some(code);
        let undefined =
            (first..first + 8).all(|at| !playback.moment.is_written(chip, Ram::Cgram, at.into()));
        let own = Marks { linked, undefined, ..Marks::default() };
        let marks: Vec<_> =
            (first..).take(size).map(|at| Marks::of_byte(playback, chip, Ram::Cgram, at)).collect();
        let point = store.on(move |_, _| Action::Hover(Some(HoverTarget::Code(code))));
        memo((first, own, rows.to_vec(), marks), move |(_, _, rows, marks)| {
            html! {
                <div class={classes!(own.classes(), "slot")}
                    title={undefined.then_some("Never written: what power-on left here")} onpointerenter={&point}>
                    <div><small>{ format!("{first:02X}") }</small>{ pattern(&rows[..size.min(11)]) }</div>
                    <div class="rows">
                        for (row, &marks) in rows.iter().zip(marks) {
                            <span class={marks.classes()}>{ format!("{row:02X}") }</span>
                        }
                    </div>
                </div>
            }
        })
    };
    html! { <div class="cgram">{ for registers.cgram.chunks(size).enumerate().map(slot) }</div> }
}

/// The byte under the pointer, in words.
fn readout(state: &State) -> Option<String> {
    let target @ HoverTarget::Ddram(chip, address) = state.hover? else { return None };
    let code = state.lcd().hd44780().get(chip)?.registers().ddram[usize::from(address)];
    let shows = if code < 0x10 {
        "a glyph".into()
    } else {
        format!("“{}”", codes_as_text(&[code], state.lcd().setup().rom))
    };
    let origin = target
        .line(&state.playback.moment)
        .and_then(|line| state.document.typed_line(line))
        .map_or(String::new(), |(file, line)| match state.document.file_name(file) {
            Some(name) => format!(", written by line {line} of {name}"),
            None => format!(", written by line {line}"),
        });
    Some(format!("Address {address:02X} holds {code:02X}, {shows}{origin}"))
}

#[component]
pub fn Memory() -> Html {
    let store = use_store();
    let playback = use_playback();
    let hover = use_select(|state| state.hover);
    let readout = use_select(readout);
    let chips = playback.lcd().hd44780().len();
    html! {
        <div class="memory" onpointerleave={store.on(|_, _| Action::Hover(None))}>
            for chip in 0..chips {
                <div class="caption">
                    <h2>{ "DDRAM" }{ if chips > 1 { [", top", ", bottom"][chip] } else { "" } }</h2>
                    if let Some(readout) = &readout {
                        <span>{ readout }</span>
                    } else {
                        <span class="legend">
                            <i class="visible" />{ "on the glass" }<i class="ac" />{ "AC" }<i class="written" />{ "last write" }
                        </span>
                    }
                </div>
                { ddram(&store, &playback, hover, chip) }
                <div class="caption"><h2>{ "CGRAM" }</h2></div>
                { cgram(&store, &playback, hover, chip) }
            }
        </div>
    }
}
