//! Which pin is which, and the rest of how the program is run. A change starts it again.

use crate::browser;
use crate::widgets::{ChannelList, assign};
use lcdlab_core::Pin;
use lcdlab_wasm_messages::Channels;
use lcdlab_wasm_messages::firmware::{Options, Wired};
use std::rc::Rc;
use yew::prelude::*;

/// As for `lcdlab-firmware --map`.
fn map_text(channels: &Channels) -> String {
    let entry = |pin: &Pin| {
        let channel = channels.all.iter().find(|it| it.pin.as_deref() == Some(pin.name()));
        format!("{}={},", pin.name(), channel.map_or("", |it| &it.name))
    };
    Pin::ALL.iter().map(entry).collect()
}

#[derive(Properties, PartialEq)]
pub struct WiringProps {
    pub wired: Option<Rc<Wired>>,
    pub options: Options,
    pub is_avr: bool,
    pub onchange: Callback<Options>,
}

#[component]
pub fn Wiring(WiringProps { wired, options, is_avr, onchange }: &WiringProps) -> Html {
    let change = |apply: fn(&mut Options, String)| {
        let options = options.clone();
        onchange.reform(move |text| {
            let mut options = options.clone();
            apply(&mut options, text);
            options
        })
    };
    let field = |label: &'static str, example: &'static str, value: &str, apply| {
        let onchange = change(apply).reform(|event: Event| browser::input_value(&event));
        html! {
            <label class="picker">
                <span>{ label }</span>
                <input placeholder={example} value={value.trim().replace('\n', "; ")} autocapitalize="off" spellcheck="false" {onchange} />
            </label>
        }
    };
    let set_map = change(|it, map| it.map = map);
    let list = wired.clone().map(|wired| {
        let channels = wired.channels.clone();
        let onchoose = set_map.reform(move |choice| {
            let mut channels = wired.channels.clone();
            assign(&mut channels, choice);
            map_text(&channels)
        });
        html! { <ChannelList {channels} {onchoose} /> }
    });
    html! {
        <div class="wiring">
            { list }
            <div class="options">
                if *is_avr { { field("Clock", "16MHz", &options.clock, |it, text| it.clock = text) } }
                { field("Starts after", "65ms", &options.start, |it, text| it.start = text) }
                { field("Set-up", "fault swap DB4 DB5", &options.setup, |it, text| it.setup = text) }
                if !options.map.is_empty() {
                    <button type="button" onclick={set_map.reform(|_| String::new())}>{ "Find the pins again" }</button>
                }
            </div>
        </div>
    }
}
