//! Asks which channel is on which pin, where the traffic gives no answer at all.

use crate::browser;
use crate::state::{OverlayAction, Reading, use_store};
use crate::widgets::{ChannelList, assign, channel_map, prose, store_in, update};
use lcdlab_capture::{ChannelMap, ChannelRef};
use lcdlab_wasm_messages::Channels;
use yew::prelude::*;

/// A capture's channels go by their positions, since two may have one name.
pub fn chosen_map(channels: &Channels, rate: &str) -> ChannelMap {
    let mut map = channel_map(channels, |channel| ChannelRef::Position(channel.index));
    map.set_rate(rate);
    map
}

#[derive(Properties, PartialEq)]
pub struct QuestionProps {
    pub reading: Reading,
    pub channels: Channels,
}

#[component]
pub fn Question(QuestionProps { reading, channels }: &QuestionProps) -> Html {
    let store = use_store();
    let chosen = use_state(|| channels.clone());
    let rate = use_state(|| reading.map.rate().unwrap_or_default().to_owned());
    // Without a rate nothing has been read, so there is nothing to choose from yet.
    let lacks_rate = channels.needs_rate;
    let decode = {
        let chosen = chosen.clone();
        let rate = rate.clone();
        store.on(move |state, _| {
            let none = Channels::default();
            let map = chosen_map(if lacks_rate { &none } else { &chosen }, &rate);
            let reading = Reading { map, choosing: None, ..state.overlays.reading.clone()? };
            Some(OverlayAction::Read(Some(reading)))
        })
    };
    html! {
        <>
            if let Some(doubt) = &channels.doubt { <p class="fault">{ prose(doubt) }</p> }
            if lacks_rate {
                <label class="picker">
                    <span>{ "Rate" }</span>
                    <input placeholder="1 MHz" value={rate.to_string()}
                        oninput={store_in(&rate).reform(|event: InputEvent| browser::input_value(&event))} />
                </label>
            } else {
                <p class="hint">
                    { "Say which channel is on which pin. A parallel bus needs RS, E and DB4–7; a backpack needs only SCL and SDA." }
                </p>
                <ChannelList channels={(*chosen).clone()} onchoose={update(&chosen, assign)} />
            }
            <div class="row end">
                <button type="button" class="primary" onclick={decode}>{ "Decode" }</button>
            </div>
        </>
    }
}
