//! A source without end, of which only the newer part is kept.

use crate::rig::{replayed, samples, sent, setup};
use lcdlab_core::Op::{self, Data, ReadStatus};
use lcdlab_core::{Select, Setup};
use lcdlab_timeline::Timeline;

/// 6,000 steps, in 18,001 changes. Every second step is a read.
fn long_run() -> Timeline {
    let ops: Vec<_> =
        (b'A'..=b'Z').cycle().take(3_000).flat_map(|byte| [Data(byte), ReadStatus]).collect();
    sent(Setup::default(), &ops)
}

fn keeps_the_end_of_the_run(max_changes: usize) {
    let whole = replayed(&long_run(), usize::MAX).finish();
    let recorder = replayed(&long_run(), max_changes);
    let forgotten = recorder.forgotten();
    assert!(recorder.recording().changes.len() <= max_changes);
    assert_eq!(recorder.played(), recorder.recording().changes.len());

    let kept = recorder.finish();
    assert!(!kept.is_whole());
    assert_eq!(kept.steps(), &whole.steps()[forgotten..]);
    assert_eq!(kept.reads(), &whole.reads()[forgotten / 2..]);
    assert!(
        (whole.time_after(forgotten)..whole.time_after(forgotten + 1))
            .contains(&kept.time_after(0))
    );
    let count = kept.step_count();
    for step in [1, count / 2, count] {
        assert_eq!(kept.moment(step).lcd(), whole.moment(forgotten + step).lcd());
    }
    assert_eq!(samples(&kept, 1..count), samples(&whole, forgotten + 1..forgotten + count));
}

cases! { keeps_the_end_of_the_run;
    forgetting_once: 18_000;
    forgetting_many_times: 7_000;
    keeping_less_than_the_steps_between_checkpoints: 700;
}

#[test]
fn a_run_that_just_fits_is_whole() {
    let recorder = replayed(&long_run(), 18_001);
    assert_eq!(recorder.forgotten(), 0);
    assert!(recorder.finish().is_whole());
}

#[test]
fn a_forgotten_selection_still_holds() {
    let mut ops = vec![Op::Select(Select::Second)];
    ops.extend([Data(b'A'); 200]);
    let source = sent(setup("40x4"), &ops);
    assert_eq!(replayed(&source, usize::MAX).finish().first_selection(), Select::Both);
    assert_eq!(replayed(&source, 100).finish().first_selection(), Select::Second);
}
