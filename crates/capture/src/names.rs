//! What a channel's name says of its pin.

use lcdlab_core::Pin;
use std::collections::HashMap;

/// One line of a capture.
#[derive(Clone, Debug, Default)]
pub struct Channel {
    pub name: String,
    /// Its place in a simulated design, as `tb.lcd`.
    pub scope: String,
    /// Channels with the same number are one wire under several names.
    pub signal: usize,
    /// Of the vector that it is a bit of; else 1.
    pub width: usize,
    /// Whether it is called what the analyser calls that probe.
    pub is_default: bool,
    /// Whether it is named for a microcontroller's pin, which says nothing of the module's.
    pub is_host_pin: bool,
}

impl Channel {
    pub fn of_probe(probe: usize, name: String) -> Self {
        let is_default = plain(&name) == format!("d{probe}");
        Self { name, signal: probe, width: 1, is_default, ..Self::default() }
    }

    pub fn path(&self) -> String {
        if self.scope.is_empty() {
            self.name.clone()
        } else {
            format!("{}.{}", self.scope, self.name)
        }
    }
}

pub fn probes(names: impl IntoIterator<Item = String>) -> Vec<Channel> {
    names.into_iter().enumerate().map(|(probe, name)| Channel::of_probe(probe, name)).collect()
}

/// What people call the control lines.
const ALIASES: [(Pin, &[&str]); 9] = [
    (Pin::Rs, &["rs", "di", "dc", "cd", "regsel", "registerselect"]),
    (Pin::Rw, &["rw", "rnw", "readwrite"]),
    (Pin::E, &["e", "en", "ena", "enable", "e1", "en1"]),
    (Pin::E2, &["e2", "en2"]),
    (Pin::Cs1, &["cs1", "csa", "csl"]),
    (Pin::Cs2, &["cs2", "csb", "csr"]),
    (Pin::Rst, &["rst", "reset", "res", "nrst", "rstn", "rstb", "nreset", "resetn"]),
    (Pin::Scl, &["scl"]),
    (Pin::Sda, &["sda"]),
];

pub fn plain(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}

pub fn pin_of(name: &str) -> Option<Pin> {
    let name = plain(name);
    let name = ["glcd", "lcd", "i2c", "pin"]
        .iter()
        .fold(name.as_str(), |name, prefix| name.trim_start_matches(prefix))
        .trim_end_matches("pin");
    let line = ["data", "db", "d"]
        .iter()
        .find_map(|prefix| name.strip_prefix(prefix)?.parse().ok())
        .filter(|&line| line < 8);
    line.map(Pin::Db)
        .or(ALIASES.iter().find(|(_, names)| names.contains(&name)).map(|(pin, _)| *pin))
}

/// The pin that a name suggests.
///
/// A name may have more in it, as `top.lcd_rs` and `D0 (RS)` do. A control line's name counts
/// for more than a data line's, since analysers call their own probes D0 to D7.
pub fn guess(name: &str) -> Option<Pin> {
    let parts = name.rsplit(['(', ')', ':', '.', ' ', '_']).filter_map(pin_of);
    pin_of(name).or(parts.clone().find(|pin| !matches!(pin, Pin::Db(_)))).or(parts.clone().next())
}

/// The pin that each channel's name suggests.
pub fn guess_all(channels: &[Channel]) -> Vec<Option<Pin>> {
    // Selects that count from 0 are CS1 and CS2 all the same.
    let from_zero = channels.iter().any(|it| plain(&it.name).ends_with("cs0"));
    let pin = |Channel { name, .. }: &Channel| match guess(name) {
        None if plain(name).ends_with("cs0") => Some(Pin::Cs1),
        Some(Pin::Cs1) if from_zero => Some(Pin::Cs2),
        Some(Pin::Cs2) if from_zero => None,
        pin => pin,
    };
    channels.iter().map(|it| pin(it).filter(|_| !it.is_host_pin)).collect()
}

/// What to call each channel: its name, or its path where another wire has that name too.
pub fn labels(channels: &[Channel]) -> Vec<String> {
    let mut wires = HashMap::new();
    for Channel { name, signal, .. } in channels {
        wires
            .entry(name)
            .and_modify(|only: &mut Option<_>| *only = only.filter(|it| *it == signal))
            .or_insert(Some(signal));
    }
    channels
        .iter()
        .map(|it| if wires[&it.name].is_some() { it.name.clone() } else { it.path() })
        .collect()
}
