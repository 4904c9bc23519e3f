//! Which channel is on which pin, judged by the traffic. `lcdlab_wiring` makes this search, and new
//! code should ask it.
//!
//! These are its released items. They are wrappers and not re-exports, which `cargo-semver-checks`
//! cannot follow into another crate.

use lcdlab_core::Pin;
use lcdlab_timeline::Recording;
use lcdlab_wiring as search;

/// The channel of each pin. A channel is a bit of the levels, so there are at most 64.
pub type Mapping = Vec<(Pin, usize)>;

/// What the user and the channels' names say, under the names of [`lcdlab_wiring::Clues`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Clues {
    pub stated: Mapping,
    pub absent: Vec<Pin>,
    pub hints: Mapping,
    pub named: Vec<Mapping>,
    pub unnamed: u64,
    pub channels: u64,
}

/// What the traffic says of the channels, under the names of [`lcdlab_wiring::Verdict`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Verdict {
    Named(Mapping),
    Unconfirmed(Mapping),
    Crossed(Mapping, [Pin; 2]),
    Found(Mapping),
    Unsure(Mapping, Option<Mapping>),
    Nothing,
}

/// See [`lcdlab_wiring::find`].
pub fn find(levels: &[u64], clues: &Clues) -> Verdict {
    let mut known = search::Clues::default();
    known.stated = clues.stated.clone();
    known.absent = clues.absent.clone();
    known.hints = clues.hints.clone();
    known.named = clues.named.clone();
    known.unnamed = clues.unnamed;
    known.channels = clues.channels;
    match search::find(levels, &known) {
        search::Verdict::Named(mapping) => Verdict::Named(mapping),
        search::Verdict::Unconfirmed(mapping) => Verdict::Unconfirmed(mapping),
        search::Verdict::Crossed(mapping, pins) => Verdict::Crossed(mapping, pins),
        search::Verdict::Found(mapping)
        | search::Verdict::FoundSoFar(mapping, _)
        | search::Verdict::TwoDisplays(mapping, _) => Verdict::Found(mapping),
        search::Verdict::Unsure(mapping, rival) => Verdict::Unsure(mapping, rival),
        _ => Verdict::Nothing,
    }
}

/// See [`lcdlab_wiring::has_three_selects`].
pub fn has_three_selects(levels: &[u64], mapping: &[(Pin, usize)]) -> bool {
    search::has_three_selects(levels, mapping)
}

/// See [`lcdlab_wiring::selects_are_active_high`].
pub fn selects_are_active_high(recording: &Recording) -> bool {
    search::selects_are_active_high(recording)
}

/// See [`lcdlab_wiring::i2c_lines`].
pub fn i2c_lines(levels: &[u64]) -> Option<[usize; 2]> {
    search::i2c_lines(levels)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clues_reach_the_search_and_its_verdict_comes_back() {
        // Data on channels 0 to 7, RS on 8 and E on 9.
        let instructions = [0x38, 0x08, 0x01, 0x06, 0x0C, 0xC0];
        let text = "The kettle is ready now".bytes().map(|code| 0x100 | u64::from(code));
        let strobe = |lines| [lines, lines | 0x200, lines];
        let levels: Vec<u64> = instructions.into_iter().chain(text).flat_map(strobe).collect();

        let Verdict::Found(mapping) = find(&levels, &Clues::default()) else { panic!() };
        let clues = Clues { named: vec![mapping.clone()], ..Clues::default() };
        assert_eq!(find(&levels, &clues), Verdict::Named(mapping));
    }
}
