//! A map against a capture's own channels: which of them it means, and how it would name them.

use crate::lines::shown;
use crate::names::{Channel, plain};
use crate::{ChannelMap, ChannelRef, MapEntry};
use lcdlab_core::Pin;
use lcdlab_wiring::Mapping;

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

    /// Takes what `map` says, as far as it is right.
    pub fn read(&mut self, map: &ChannelMap, channels: &[Channel]) -> Result<(), String> {
        map.entries().iter().try_for_each(|entry| self.read_entry(entry, channels))
    }

    fn read_entry(&mut self, entry: &MapEntry, channels: &[Channel]) -> Result<(), String> {
        match entry {
            MapEntry::Pin(pin, None) => self.set(*pin, None),
            MapEntry::Pin(pin, Some(wanted)) => {
                let missing =
                    || format!("There is no channel `{}`.", shown(wanted.to_string().as_bytes()));
                self.set(*pin, Some(find(channels, wanted).ok_or_else(missing)?));
            }
            MapEntry::Data(vector) => self.read_vector(vector, channels)?,
            MapEntry::Rate(_) => {}
            MapEntry::Bare(name) => self.read_entry(&MapEntry::new(name, "?"), channels)?,
            MapEntry::Unknown(name, _) => {
                let name = shown(name.as_bytes());
                return Err(format!(
                    "`{name}` is not a pin. Write the map as `RS=D0,E=D1,DB4=D2`."
                ));
            }
        }
        Ok(())
    }

    fn read_vector(&mut self, vector: &str, channels: &[Channel]) -> Result<(), String> {
        let quoted = shown(vector.as_bytes());
        let bits = find_vector(channels, vector);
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
        (0..).zip(lines).for_each(|(line, channel)| self.set(Pin::Db(line), channel));
        Ok(())
    }
}

/// Whether `path` is `wanted`, or ends with it after a dot. Some tools part scopes with slashes.
fn ends_as(path: &str, wanted: &str) -> bool {
    let path = path.to_ascii_lowercase();
    let wanted = wanted.to_ascii_lowercase().replace('/', ".");
    path.strip_suffix(wanted.trim_start_matches('.'))
        .is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
}

fn find(channels: &[Channel], wanted: &ChannelRef) -> Option<usize> {
    let exists = |&index: &usize| index < channels.len();
    let name = match wanted {
        ChannelRef::Position(index) => return Some(*index).filter(exists),
        ChannelRef::Name(name) if name.starts_with('#') => return None,
        ChannelRef::Name(name) => name.as_str(),
    };
    let first = |test: &dyn Fn(&Channel) -> bool| channels.iter().position(test);
    first(&|it| it.name == name || it.path() == name)
        .or_else(|| first(&|it| ends_as(&it.path(), name)))
        .or_else(|| first(&|it| plain(&it.name) == plain(name)))
        .or(name.parse().ok().filter(exists))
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

/// The map that says `mapping`. A channel goes by its position if its label would not find it.
pub fn as_map(mapping: &[(Pin, usize)], channels: &[Channel], labels: &[String]) -> ChannelMap {
    let entry = |(pin, index): (Pin, usize)| {
        let label = &labels[index];
        let is_safe = !label.contains([',', ';', '='])
            && !label.is_empty()
            && shown(label.as_bytes()) == label.trim();
        let name = ChannelRef::Name(label.clone());
        let finds_it = is_safe
            && find(channels, &name)
                .is_some_and(|it| channels[it].signal == channels[index].signal);
        (pin, Some(if finds_it { name } else { ChannelRef::Position(index) }))
    };
    let mut mapping = mapping.to_vec();
    mapping.sort_by_key(|it| {
        (matches!(it.0, Pin::Db(_)), Pin::ALL.iter().position(|&pin| pin == it.0))
    });
    mapping.into_iter().map(entry).collect()
}
