//! The search on generated traffic. `WIRING_CASES=5000` tries more.

use crate::generated::{Case, Wiring};
use lcdlab_core::Pin;
use lcdlab_wiring::{Clues, Mapping, Verdict, find};

const CASES: u64 = 30;
/// Text on a 128x64 takes longer to judge, so it has fewer.
const CASES_PER_LETTERED: u64 = 3;
/// In these, unrelated channels come close to a second E or a second display, or look like a picture.
const HARD_SEEDS: [u64; 5] = [1053, 1228, 1431, 1702, 1730];
/// In these, a channel that is no data line keeps step with the addresses.
const HARD_LETTERED_SEEDS: [u64; 3] = [115, 520, 1367];
/// In this, a random channel and the display's own lines come close to a second display.
const HARD_IN_ORDER_SEED: u64 = 88;

/// What the pins hold at each strobe.
fn strobed(levels: &[u64], mapping: &Mapping) -> Vec<Vec<(Pin, bool)>> {
    let e = mapping.iter().find(|it| it.0 == Pin::E).map_or(0, |it| 1 << it.1);
    let pins = |levels: u64| {
        mapping.iter().map(|&(pin, channel)| (pin, levels >> channel & 1 == 1)).collect()
    };
    levels.windows(2).filter(|pair| pair[0] & !pair[1] & e != 0).map(|pair| pins(pair[0])).collect()
}

/// Selects that always differ may be exchanged, since their polarity is then found to be the other.
fn show_the_same(levels: &[u64], found: &Mapping, wired: &Mapping) -> bool {
    let [mut found, wired] = [found, wired].map(|it| strobed(levels, it));
    if found == wired {
        return true;
    }
    for pins in &mut found {
        let [.., (Pin::Cs1, left), (Pin::Cs2, right)] = &mut pins[..] else { return false };
        if left == right {
            return false;
        }
        std::mem::swap(left, right);
    }
    found == wired
}

fn case_count() -> u64 {
    std::env::var("WIRING_CASES").map_or(CASES, |it| it.parse().unwrap())
}

/// Fails if any case is found wrongly. Gives those that get a question.
fn questions(seeds: impl Iterator<Item = u64>, make: impl Fn(u64) -> Case) -> Vec<String> {
    let mut count = 0;
    let mut asked = Vec::new();
    let mut wrong = Vec::new();
    for seed in seeds {
        let Case { bus, others, mapping, levels } = make(seed);
        let verdict = find(&levels, &Clues::default());
        let case = format!("{seed}: {bus:?} {others:?} {mapping:?} {verdict:?}");
        match verdict {
            Verdict::Found(found) if show_the_same(&levels, &found, &mapping) => {}
            Verdict::Unsure(..) | Verdict::Unreadable(_) => asked.push(case),
            _ => wrong.push(case),
        }
        count += 1;
    }
    println!("Of {count}, {} asked and {} wrong.", asked.len(), wrong.len());
    assert!(wrong.is_empty(), "{wrong:#?}");
    asked
}

#[test]
fn the_search_is_never_wrong_and_seldom_asks() {
    let count = case_count();
    let asked = questions((0..count).chain(HARD_SEEDS), Case::new);
    assert!(asked.len() as u64 * 10 <= count, "{asked:#?}");
}

#[test]
fn text_on_a_128x64_in_order_is_never_wrong_and_seldom_asks() {
    let count = case_count() / CASES_PER_LETTERED;
    let seeds = (0..count).chain([HARD_IN_ORDER_SEED]);
    let asked = questions(seeds, |seed| Case::lettered(seed, Wiring::InOrder));
    assert!(asked.len() as u64 * 10 <= count, "{asked:#?}");
}

/// Text that starts at column 0 does not tell DB3, DB4 and DB5 apart, so many of these get a question.
#[test]
fn text_on_a_shuffled_128x64_is_never_wrong() {
    let seeds = (0..case_count() / CASES_PER_LETTERED).chain(HARD_LETTERED_SEEDS);
    questions(seeds, |seed| Case::lettered(seed, Wiring::Shuffled));
}
