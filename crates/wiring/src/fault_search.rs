//! Tries a reading with each fault that its driver could have.
//!
//! It does not recognise an RS that is always high or is inverted, a fault behind a backpack or in a
//! graphic driver, or one that spoils only a letter or two.

use crate::clues::Clues;
use crate::fault::DriverFault;
use crate::reading::{Control, Kind, Reading};
use crate::search::Searcher;
use crate::strobes::is_high;
use lcdlab_core::Pin;

/// The bits by which the traffic must make more sense with a fault than without, for it to be named.
const MIN_GAIN: f32 = 14.0;
/// An RS that moves this often, and is never high at a strobe, is meant to be.
const MIN_RS_MOVES: usize = 4;

impl Searcher<'_> {
    /// The same lines, with each fault that their driver could have.
    pub fn with_faults(&mut self, control: Control) -> Vec<Control> {
        let strobes = self.strobes(control.e);
        let mut faults = Vec::new();
        if control.rs.is_some_and(|rs| is_high(strobes.varying | strobes.high, rs)) {
            if control.kind == Kind::FourBit {
                faults = vec![DriverFault::DataNibblesSwapped, DriverFault::AllNibblesSwapped];
            }
        } else if control.kind != Kind::Graphic {
            let drops = control.rs.is_some_and(|rs| strobes.moves[rs] >= MIN_RS_MOVES);
            faults.push(if drops { DriverFault::RsDrops } else { DriverFault::RsStaysLow });
        }
        faults.into_iter().map(|fault| Control { fault: Some(fault), ..control }).collect()
    }
}

/// The fault without which the traffic on these pins would make sense. `levels` is as for
/// [`find`](crate::find).
pub fn driver_fault(levels: &[u64], mapping: &[(Pin, usize)]) -> Option<DriverFault> {
    let has_selects = mapping.iter().any(|it| matches!(it.0, Pin::Cs1 | Pin::Cs2));
    let reading = Reading::of(mapping, false).filter(|_| !has_selects)?;
    let clues = Clues::default();
    let mut searcher = Searcher::new(levels, &clues);
    let sound = searcher.judge(reading.clone()).score;
    let faulty = searcher.judge_faulty(&reading)?;
    let score = faulty.score;
    let is_clear = score.evidence() - sound.evidence() >= MIN_GAIN
        && score.text > 0.0
        && score.instructions > 0.0;
    faulty.reading.control.fault.filter(|_| is_clear)
}
