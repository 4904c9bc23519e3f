//! A live recorder's snapshots, against the timelines that are kept in one piece.

use crate::rig::{changes, samples, sent, setup};
use lcdlab_core::{Op, Select};
use lcdlab_timeline::{LiveRecorder, PinRecorder, Timeline};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

fn op() -> impl Strategy<Value = Op> {
    prop_oneof![
        2 => (0x40..=0xFFu8).prop_map(Op::Command),
        8 => any::<u8>().prop_map(Op::Data),
        8 => Just(Op::ReadStatus),
        2 => Just(Op::ReadData),
        1 => select(&[Select::First, Select::Second][..]).prop_map(Op::Select),
    ]
}

fn assert_same(snapshot: &Timeline, plain: &Timeline, probe: Index) {
    assert_eq!(snapshot.step_count(), plain.steps().len());
    assert!(snapshot.steps_in(..).eq(plain.steps()));
    assert_eq!(snapshot.steps(), plain.steps());
    assert_eq!(snapshot.reads(), plain.reads());
    assert_eq!(snapshot.end(), plain.end());
    assert_eq!(snapshot.start(), plain.start());
    assert_eq!(snapshot.is_whole(), plain.is_whole());
    assert_eq!(snapshot.first_selection(), plain.first_selection());
    for count in [0, probe.index(plain.step_count() + 1), plain.step_count()] {
        let time = plain.time_after(count);
        assert_eq!(snapshot.step(count), plain.steps().get(count));
        assert_eq!(snapshot.moment(count), plain.moment(count));
        assert_eq!(snapshot.time_after(count), time);
        assert_eq!(
            snapshot.steps_by(time),
            plain.steps().partition_point(|step| step.time <= time)
        );
        assert_eq!(samples(snapshot, count..count + 300), samples(plain, count..count + 300));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32,
        rng_seed: RngSeed::Fixed(1602),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_snapshot_is_the_timeline_of_its_time_whatever_comes_after(
        module in select(&["16x2", "40x4", "BG12864A"][..]),
        ops in prop::collection::vec(op(), 0..6_000),
        max_changes in prop_oneof![Just(usize::MAX), 0..100usize, 4_000..16_000usize],
        stops in any::<[Index; 4]>(),
        probe in any::<Index>(),
    ) {
        let setup = setup(module);
        let changes = changes(&sent(setup, &ops));
        let stops = stops.map(|stop| stop.index(changes.len()));
        let mut live = LiveRecorder::new(setup, max_changes);
        let mut plain = PinRecorder::live(setup);
        plain.keep_at_most(max_changes);
        let mut taken = Vec::new();
        for (index, change) in changes.iter().enumerate() {
            live.add(change.time(), change.pins()).unwrap();
            plain.add(change.time(), change.pins()).unwrap();
            plain.play_next().unwrap();
            if stops.contains(&index) {
                taken.push((live.snapshot(), plain.clone().finish()));
            }
        }
        taken.push((live.snapshot(), plain.finish()));
        for (snapshot, plain) in &taken {
            assert_same(snapshot, plain, probe);
        }
    }
}
