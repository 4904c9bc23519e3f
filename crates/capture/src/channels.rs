//! Which channel is which pin.

use crate::Error;
use crate::lines::shown;
use lcdlab_core::Pin;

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

fn plain(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}

fn pin_of(name: &str) -> Option<Pin> {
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

/// A name may have more in it, as `top.lcd_rs` and `D0 (RS)` do. A control line's name counts
/// for more than a data line's, since analysers call their own probes D0 to D7.
pub fn guess(name: &str) -> Option<Pin> {
    let parts = name.rsplit(['(', ')', ':', '.', ' ', '_']).filter_map(pin_of);
    pin_of(name).or(parts.clone().find(|pin| !matches!(pin, Pin::Db(_)))).or(parts.clone().next())
}

fn find(channels: &[String], name: &str) -> Option<usize> {
    let exact = channels.iter().position(|channel| channel == name);
    let number = name.trim_start_matches('#').parse().ok().filter(|&index| index < channels.len());
    let by_name = || channels.iter().position(|channel| plain(channel) == plain(name));
    if name.starts_with('#') { number } else { exact.or_else(by_name).or(number) }
}

/// The `NAME=VALUE` entries of a map.
pub fn entries(map: &str) -> impl Iterator<Item = (&str, &str)> {
    let entries = map.split([',', ';', '\n']).filter(|entry| !entry.trim().is_empty());
    entries
        .map(|entry| entry.split_once('=').unwrap_or((entry, "?")))
        .map(|(name, value)| (name.trim(), value.trim()))
}

pub fn assign(channels: &[String], map: &str) -> Result<Vec<(Pin, usize)>, Error> {
    let (mut mapping, mut stated) = (Vec::new(), Vec::new());
    let refuse = |message: String, mapping: Vec<(Pin, usize)>| Error {
        message,
        channels: channels.into(),
        mapping,
    };
    for (name, channel) in entries(map).filter(|(name, _)| !name.eq_ignore_ascii_case("rate")) {
        let Some(pin) = pin_of(name) else {
            return Err(refuse(
                format!(
                    "`{}` is not a pin. Write the map as `RS=D0,E=D1,DB4=D2`.",
                    shown(name.as_bytes())
                ),
                mapping,
            ));
        };
        stated.push(pin);
        mapping.retain(|(other, _)| *other != pin);
        match find(channels, channel) {
            _ if channel.is_empty() => {}
            Some(index) => mapping.push((pin, index)),
            None => {
                return Err(refuse(
                    format!("There is no channel `{}`.", shown(channel.as_bytes())),
                    mapping,
                ));
            }
        }
    }
    // Selects that count from 0 are CS1 and CS2 all the same.
    let from_zero = channels.iter().any(|name| plain(name).ends_with("cs0"));
    for (index, name) in channels.iter().enumerate() {
        let pin = match guess(name) {
            None if plain(name).ends_with("cs0") => Some(Pin::Cs1),
            Some(Pin::Cs1) if from_zero => Some(Pin::Cs2),
            pin => pin,
        };
        if let Some(pin) = pin.filter(|pin| {
            !stated.contains(pin)
                && mapping.iter().all(|&(other, taken)| other != *pin && taken != index)
        }) {
            mapping.push((pin, index));
        }
    }
    settle(&mut mapping);
    let has = |pin: &Pin| mapping.iter().any(|(other, _)| other == pin);
    let parallel = [Pin::Rs, Pin::E, Pin::Db(4), Pin::Db(5), Pin::Db(6), Pin::Db(7)];
    if parallel.iter().all(has) {
        mapping.retain(|(pin, _)| !matches!(pin, Pin::Scl | Pin::Sda));
    } else if [Pin::Scl, Pin::Sda].iter().all(has) {
        mapping.retain(|(pin, _)| matches!(pin, Pin::Scl | Pin::Sda));
    } else {
        let missing: Vec<_> =
            parallel.iter().filter(|pin| !has(pin)).map(|pin| pin.name()).collect();
        return Err(refuse(
            format!("No channel was found for {}, nor for SDA and SCL.", missing.join(", ")),
            mapping,
        ));
    }
    Ok(mapping)
}

/// Four data lines are DB4–7, whatever they are called; and some of DB0–3 are of no use without the rest.
fn settle(mapping: &mut Vec<(Pin, usize)>) {
    let count = |lines: std::ops::Range<u8>| {
        mapping
            .iter()
            .filter(|(pin, _)| matches!(pin, Pin::Db(line) if lines.contains(line)))
            .count()
    };
    match (count(0..4), count(4..8)) {
        (4, 0) => mapping.iter_mut().for_each(|(pin, _)| {
            if let Pin::Db(line) = pin {
                *line += 4
            }
        }),
        (1..4, 4) => mapping.retain(|(pin, _)| !matches!(pin, Pin::Db(0..4))),
        _ => {}
    }
}
