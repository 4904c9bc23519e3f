//! The user's map of channels to pins, as `--map` takes it.

use crate::lines::shown;
use crate::names::{Channel, pin_of, plain};
use lcdlab_core::Pin;
use lcdlab_diagnosis::wiring::Mapping;

/// What a map says.
#[derive(Default)]
pub struct Stated {
    pub mapping: Mapping,
    pub absent: Vec<Pin>,
}

impl Stated {
    pub fn covers(&self, pin: Pin) -> bool {
        self.absent.contains(&pin) || self.mapping.iter().any(|it| it.0 == pin)
    }

    fn set(&mut self, pin: Pin, channel: Option<usize>) {
        self.mapping.retain(|it| it.0 != pin);
        self.absent.retain(|&it| it != pin);
        match channel {
            Some(channel) => self.mapping.push((pin, channel)),
            None => self.absent.push(pin),
        }
    }
}

/// The `NAME=VALUE` entries of a map.
pub fn entries(map: &str) -> impl Iterator<Item = (&str, &str)> {
    let entries = map.split([',', ';', '\n']).filter(|entry| !entry.trim().is_empty());
    entries
        .map(|entry| entry.split_once('=').unwrap_or((entry, "?")))
        .map(|(name, value)| (name.trim(), value.trim()))
}

/// Whether `path` is `wanted`, or ends with it after a dot. Some tools part scopes with slashes.
fn ends_as(path: &str, wanted: &str) -> bool {
    let path = path.to_ascii_lowercase();
    let wanted = wanted.to_ascii_lowercase().replace('/', ".");
    path.strip_suffix(wanted.trim_start_matches('.'))
        .is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
}

fn find(channels: &[Channel], name: &str) -> Option<usize> {
    let number = name.trim_start_matches('#').parse().ok().filter(|&index| index < channels.len());
    if name.starts_with('#') {
        return number;
    }
    let first = |test: &dyn Fn(&Channel) -> bool| channels.iter().position(test);
    first(&|it| it.name == name || it.path() == name)
        .or_else(|| first(&|it| ends_as(&it.path(), name)))
        .or_else(|| first(&|it| plain(&it.name) == plain(name)))
        .or(number)
}

/// The channels of a vector or of a slice of one, from the lowest bit.
fn find_vector(channels: &[Channel], name: &str) -> Vec<usize> {
    let (stem, slice) = name.trim_end_matches(']').split_once('[').unwrap_or((name, ""));
    let bounds = slice.split_once(':').and_then(|(a, b)| a.parse::<i32>().ok().zip(b.parse().ok()));
    let bit = |(index, channel): (usize, &Channel)| {
        let path = channel.path();
        let (own, bit) = path.strip_suffix(']')?.rsplit_once('[')?;
        let bit: i32 = bit.parse().ok()?;
        let is_wanted = bounds.is_none_or(|(a, b)| (a.min(b)..=a.max(b)).contains(&bit));
        (is_wanted && ends_as(own.trim_end(), stem.trim_end())).then_some((bit, index))
    };
    let mut bits: Vec<_> = channels.iter().enumerate().filter_map(bit).collect();
    let scope = bits.first().map(|&(_, index)| &channels[index].scope);
    bits.retain(|&(_, index)| Some(&channels[index].scope) == scope);
    bits.sort_unstable();
    bits.into_iter().map(|(_, index)| index).collect()
}

/// Reads `map` into `stated`, as far as it is right.
pub fn read(map: &str, channels: &[Channel], stated: &mut Stated) -> Result<(), String> {
    for (name, channel) in entries(map).filter(|(name, _)| !name.eq_ignore_ascii_case("rate")) {
        let quoted = shown(channel.as_bytes());
        if matches!(plain(name).as_str(), "db" | "d" | "data") {
            let bits = find_vector(channels, channel);
            let unwired = match bits.len() {
                0 => return Err(format!("There is no vector `{quoted}`.")),
                count @ (4 | 8) => 8 - count,
                count => {
                    return Err(format!(
                        "`{quoted}` has {count} bits, not 4 or 8. Give a part, as in `[7:0]`."
                    ));
                }
            };
            let lines = std::iter::repeat_n(None, unwired).chain(bits.into_iter().map(Some));
            (0..).zip(lines).for_each(|(line, channel)| stated.set(Pin::Db(line), channel));
            continue;
        }
        let pin = pin_of(name).ok_or_else(|| {
            format!(
                "`{}` is not a pin. Write the map as `RS=D0,E=D1,DB4=D2`.",
                shown(name.as_bytes())
            )
        })?;
        match find(channels, channel) {
            _ if channel.is_empty() => stated.set(pin, None),
            None => return Err(format!("There is no channel `{quoted}`.")),
            found => stated.set(pin, found),
        }
    }
    Ok(())
}

/// The map that says `mapping`. A channel goes by its position if its label would not find it.
pub fn write(mapping: &[(Pin, usize)], channels: &[Channel], labels: &[String]) -> String {
    let entry = |&(pin, index): &(Pin, usize)| {
        let label = &labels[index];
        let is_safe = !label.contains([',', ';', '='])
            && !label.is_empty()
            && shown(label.as_bytes()) == label.trim();
        let finds_it = is_safe
            && find(channels, label)
                .is_some_and(|it| channels[it].signal == channels[index].signal);
        if finds_it {
            format!("{}={label}", pin.name())
        } else {
            format!("{}=#{index}", pin.name())
        }
    };
    let mut mapping = mapping.to_vec();
    mapping.sort_by_key(|it| {
        (matches!(it.0, Pin::Db(_)), Pin::ALL.iter().position(|&pin| pin == it.0))
    });
    mapping.iter().map(entry).collect::<Vec<_>>().join(", ")
}
