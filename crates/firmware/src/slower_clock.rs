//! Whether a program's timing faults come from its being run at too fast a clock.
//!
//! It does not recognise a fault that first comes after the changes that are kept, and it cannot tell
//! the clock that was meant from any other that is slow enough.

use lcdlab_core::{Event, Lcd, Nanos, Setup};
use lcdlab_diagnosis::{Code, Problem, Subject};
use lcdlab_timeline::Change;

/// An Arduino's crystal, and an AVR's own oscillator without and with its factory divider.
const COMMON_HERTZ: [u32; 3] = [16_000_000, 8_000_000, 1_000_000];

/// A processor's clock.
#[derive(Clone, Copy, Debug)]
pub struct Clock {
    pub hertz: u32,
    /// When the program starts.
    pub start: Nanos,
}

fn is_timing(code: Code) -> bool {
    matches!(code, Code::WriteWhileBusy | Code::InitWaitShort | Code::BusTiming)
}

/// Whether `event` is of the kind of a timing fault among `problems`. A slower clock makes no new kind.
fn is_among(event: Event, problems: &[Problem]) -> bool {
    match event {
        Event::BusTiming { parameter, .. } => {
            problems.iter().any(|it| it.subject == Subject::Parameter(parameter))
        }
        _ => Code::of(event).is_some_and(is_timing),
    }
}

fn is_in_time(
    problems: &[Problem],
    changes: &[Change],
    setup: Setup,
    clock: Clock,
    hertz: u32,
) -> bool {
    let mut lcd = Lcd::new(setup);
    let mut is_late = false;
    changes.iter().all(|change| {
        let elapsed = u128::from(change.time().saturating_sub(clock.start));
        let time = clock.start + (elapsed * u128::from(clock.hertz) / u128::from(hertz)) as Nanos;
        lcd.set_pins(time, change.pins(), &mut |_, it| is_late |= is_among(it, problems));
        !is_late
    })
}

/// The fastest common clock at which `changes` would have none of the timing faults among `problems`.
pub fn find(problems: &[Problem], changes: &[Change], setup: Setup, clock: Clock) -> Option<u32> {
    let last = problems.iter().filter(|it| is_timing(it.code)).map(|it| it.place.time).max()?;
    let is_kept = last <= changes.last()?.time();
    let mut slower = COMMON_HERTZ.into_iter().filter(|&hertz| is_kept && hertz < clock.hertz);
    slower.find(|&hertz| is_in_time(problems, changes, setup, clock, hertz))
}
