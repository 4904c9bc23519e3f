//! Each channel's waveform, with the pin that it is taken to be on.

use super::choices::Picker;
use lcdlab_capture::{ChannelMap, ChannelRef};
use lcdlab_core::Pin;
use lcdlab_wasm_messages::{Channel, Channels};
use yew::prelude::*;

/// Puts the channel in `row` on `pin`. One that had that pin gets this one's, as crossed wires would.
pub fn assign(channels: &mut Channels, (row, pin): (usize, Option<Pin>)) {
    let pin = pin.map(|pin| pin.name().to_owned());
    let old = std::mem::take(&mut channels.all[row].pin);
    channels
        .all
        .iter_mut()
        .filter(|it| it.pin.is_some() && it.pin == pin)
        .for_each(|it| it.pin = old.clone());
    channels.all[row].pin = pin;
}

/// The map that says every pin as `channels` have it. With no pin chosen, they are left to be found.
pub fn channel_map(channels: &Channels, refer: fn(&Channel) -> ChannelRef) -> ChannelMap {
    let is_chosen = channels.all.iter().any(|channel| channel.pin.is_some());
    let entry = |&pin: &Pin| {
        let channel =
            channels.all.iter().find(|channel| channel.pin.as_deref() == Some(pin.name()));
        (pin, channel.map(refer))
    };
    Pin::ALL.iter().filter(|_| is_chosen).map(entry).collect()
}

fn waveform(levels: &[Option<bool>]) -> Html {
    let step = |level: &Option<bool>| match level {
        Some(true) => "V1h1",
        Some(false) => "V9h1",
        None => "V1h.5V9h.5",
    };
    let start = if levels.first() == Some(&Some(true)) { "M0 1" } else { "M0 9" };
    html! {
        <svg viewBox={format!("0 0 {} 10", levels.len().max(1))} preserveAspectRatio="none" aria-hidden="true">
            <path d={levels.iter().map(step).fold(start.to_owned(), |path, step| path + step)} />
        </svg>
    }
}

#[derive(Properties, PartialEq)]
pub struct ChannelListProps {
    pub channels: Channels,
    /// A row, and its new pin.
    pub onchoose: Callback<(usize, Option<Pin>)>,
}

#[component]
pub fn ChannelList(ChannelListProps { channels, onchoose }: &ChannelListProps) -> Html {
    let order = [8..12, 0..8, 12..Pin::ALL.len()].into_iter().flat_map(|pins| &Pin::ALL[pins]);
    let pins: Vec<Option<Pin>> = [None].into_iter().chain(order.copied().map(Some)).collect();
    let options: Vec<AttrValue> =
        pins.iter().map(|pin| pin.map_or("none", Pin::name).into()).collect();
    let row = |(row, Channel { name, pin, levels, .. }): (usize, &Channel)| {
        let chosen = pins.iter().position(|it| it.map(Pin::name) == pin.as_deref()).unwrap_or(0);
        let pins = pins.clone();
        html! {
            <li class={pin.is_none().then_some("spare")}>
                <span title={name.clone()}>{ name }</span>
                { waveform(levels) }
                <Picker label={format!("Pin of {name}")} options={options.clone()} {chosen}
                    onchoose={onchoose.reform(move |index: usize| (row, pins[index]))} />
            </li>
        }
    };
    html! { <ul class="channels" aria-label="Channels">{ for channels.all.iter().enumerate().map(row) }</ul> }
}
