//! A full timeline says why, and stays as it was.

use lcdlab_core::{MAX_TIME, Nanos, Op, Pins, Setup};
use lcdlab_timeline::{Change, Limit, LiveRecorder, MAX_STEPS, OpRecorder, PinRecorder};

fn waiting(duration: Nanos, outcome: Result<(), Limit>) {
    let mut recorder = OpRecorder::new(Setup::default());
    recorder.wait(1).unwrap();
    assert_eq!(recorder.wait(duration), outcome);
    assert_eq!(recorder.timeline().step_count(), 1 + usize::from(outcome.is_ok()));
}

cases! { waiting;
    a_wait_may_end_at_the_latest_time: MAX_TIME - 1, Ok(());
    a_wait_may_not_end_later: MAX_TIME, Err(Limit::Time);
    an_endless_wait_does_not_overflow: Nanos::MAX, Err(Limit::Time);
}

fn changing_at(time: Nanos, outcome: Result<(), Limit>) {
    let mut plain = PinRecorder::live(Setup::default());
    assert_eq!(plain.add(time, Pins::IDLE), outcome);
    assert_eq!(plain.play_next(), Ok(outcome.is_ok()));
    let mut live = LiveRecorder::new(Setup::default(), usize::MAX);
    assert_eq!(live.add(time, Pins::IDLE), outcome);
    assert_eq!(live.snapshot().end(), plain.end());
}

cases! { changing_at;
    a_change_may_come_at_the_latest_time: Change::LATEST, Ok(());
    a_change_may_not_come_later: Change::LATEST + 1, Err(Limit::Time);
}

#[test]
fn the_step_after_the_last_is_refused() {
    let mut recorder = OpRecorder::new(Setup::default());
    for _ in 0..MAX_STEPS {
        recorder.wait(1).unwrap();
    }
    let end = recorder.timeline().end().clone();
    assert_eq!(recorder.send(Op::Data(b'A')), Err(Limit::Steps));
    assert_eq!(recorder.timeline().step_count(), MAX_STEPS);
    assert_eq!(recorder.timeline().end(), &end);
}
