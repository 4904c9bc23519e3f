//! The search on generated traffic. `WIRING_CASES=5000` tries more.

use crate::generated::Case;
use lcdlab_core::Pin;
use lcdlab_wiring::{Clues, Mapping, Verdict, find};

const CASES: u64 = 30;
/// In these, unrelated channels come close to a second E or a second display.
const HARD_SEEDS: [u64; 4] = [1053, 1228, 1431, 1702];

/// What the pins hold at each strobe. Two mappings that agree in this show the same glass.
fn strobed(levels: &[u64], mapping: &Mapping) -> Vec<Vec<(Pin, bool)>> {
    let e = mapping.iter().find(|it| it.0 == Pin::E).map_or(0, |it| 1 << it.1);
    let pins = |levels: u64| {
        mapping.iter().map(|&(pin, channel)| (pin, levels >> channel & 1 == 1)).collect()
    };
    levels.windows(2).filter(|pair| pair[0] & !pair[1] & e != 0).map(|pair| pins(pair[0])).collect()
}

#[test]
fn the_search_is_never_wrong_and_seldom_asks() {
    let count = std::env::var("WIRING_CASES").map_or(CASES, |it| it.parse().unwrap());
    let mut asked = Vec::new();
    let mut wrong = Vec::new();
    for seed in (0..count).chain(HARD_SEEDS) {
        let Case { bus, others, mapping, levels } = Case::new(seed);
        let verdict = find(&levels, &Clues::default());
        let case = format!("{seed}: {bus:?} {others:?} {mapping:?} {verdict:?}");
        match verdict {
            Verdict::Found(found) if strobed(&levels, &found) == strobed(&levels, &mapping) => {}
            Verdict::Unsure(..) | Verdict::Unreadable(_) => asked.push(case),
            _ => wrong.push(case),
        }
    }
    println!("Of {count}, {} asked and {} wrong.", asked.len(), wrong.len());
    assert!(wrong.is_empty(), "{wrong:#?}");
    assert!(asked.len() as u64 * 10 <= count, "{asked:#?}");
}
