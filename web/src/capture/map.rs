//! The chosen channels as a map for the reader.

use lcdlab_core::Pin;
use lcdlab_wasm_messages::Channels;

/// As for `lcdlab run --map`.
pub fn map_text(channels: &Channels, rate: &str) -> String {
    let entry =
        |pin: &Pin| match channels.all.iter().find(|it| it.pin.as_deref() == Some(pin.name())) {
            Some(channel) => format!("{}=#{},", pin.name(), channel.index),
            None => format!("{}=,", pin.name()),
        };
    // With no pin chosen, they are left to be found.
    let is_chosen = channels.all.iter().any(|it| it.pin.is_some());
    let map: String = Pin::ALL.iter().filter(|_| is_chosen).map(entry).collect();
    if rate.trim().is_empty() { map } else { format!("{map}rate={}", rate.replace(',', ".")) }
}

/// The sample rate in a map, if it has one.
pub fn rate_of(map: &str) -> &str {
    map.split_once("rate=").map_or("", |(_, rate)| rate)
}
