//! Asks which channel is on which pin.

use crate::browser;
use crate::state::{Action, Channels, Reading, use_store};
use crate::widgets::{Picker, prose, store_in, update};
use lcdlab_core::Pin;
use yew::prelude::*;

/// A simulator's dump may have thousands, which no list can offer.
const MOST_OFFERED: usize = 256;

fn channel_of(mapping: &[(Pin, usize)], pin: Pin) -> Option<usize> {
    mapping.iter().find(|(other, _)| *other == pin).map(|&(_, channel)| channel)
}

/// As for `lcdlab run --map`.
fn map_text(mapping: &[(Pin, usize)], rate: &str) -> String {
    let entry = |&pin: &Pin| match channel_of(mapping, pin) {
        Some(channel) => format!("{}=#{channel},", pin.name()),
        None => format!("{}=,", pin.name()),
    };
    let map: String = Pin::ALL.iter().map(entry).collect();
    if rate.trim().is_empty() { map } else { format!("{map}rate={}", rate.replace(',', ".")) }
}

#[derive(Properties, PartialEq)]
pub struct ChannelChoiceProps {
    pub reading: Reading,
    pub channels: Channels,
}

#[component]
pub fn ChannelChoice(ChannelChoiceProps { reading, channels }: &ChannelChoiceProps) -> Html {
    let ((store, _), mapping) = (use_store(), use_state(|| channels.mapping.clone()));
    let rate =
        use_state(|| reading.map.split_once("rate=").map_or("", |(_, rate)| rate).to_owned());
    let picker = |&pin: &Pin| {
        // The first option is no channel.
        let chosen = channel_of(&mapping, pin).map_or(0, |channel| channel + 1);
        let offered = channels.names.iter().take(MOST_OFFERED.max(chosen)).cloned();
        let options: Vec<_> = ["none".into()].into_iter().chain(offered).collect();
        // A channel is one wire, so giving it to this pin takes it from any other.
        let onchoose = update(&mapping, move |mapping, index: usize| {
            mapping.retain(|&(other, channel)| other != pin && channel + 1 != index);
            mapping.extend(index.checked_sub(1).map(|channel| (pin, channel)));
        });
        html! { <Picker label={pin.name()} {options} {chosen} {onchoose} /> }
    };
    let decode = {
        let (mapping, rate) = (mapping.clone(), rate.clone());
        store.on(move |state, _| {
            let file = state.reading.as_ref()?.file.clone();
            Some(Action::Read(Some(Reading {
                file,
                map: map_text(&mapping, &rate),
                choosing: None,
            })))
        })
    };
    let needs_rate =
        !rate.is_empty() || channels.problem.as_ref().is_some_and(|it| it.contains("sample rate"));
    html! {
        <>
            if let Some(problem) = &channels.problem { <p class="fault">{ prose(problem) }</p> }
            <p class="hint">{ "Say which channel is on which pin. A parallel bus needs RS, E and DB4–7; a backpack needs only SCL and SDA." }</p>
            <div class="channels">
                { for [8..12, 0..8, 12..Pin::ALL.len()].into_iter().flat_map(|pins| &Pin::ALL[pins]).map(picker) }
                if needs_rate {
                    <label class="picker">
                        <span>{ "Rate" }</span>
                        <input placeholder="1 MHz" value={rate.to_string()} oninput={store_in(&rate).reform(|event: InputEvent| browser::input_value(&event))} />
                    </label>
                }
            </div>
            <div class="row end">
                <button type="button" class="primary" onclick={decode}>{ "Decode" }</button>
            </div>
        </>
    }
}
