//! Makes the traffic that the tests record.

use lcdlab_core::{Bus, Module, Nanos, Op, Setup};
use lcdlab_timeline::{Change, OpRecorder, PinRecorder, Sample, Timeline};
use std::ops::Range;

pub const US: Nanos = 1_000;
pub const MS: Nanos = 1_000_000;

pub fn setup(module: &str) -> Setup {
    Setup::new(Module::named(module).unwrap())
}

pub fn on_bus(bus: Bus) -> Setup {
    let mut setup = Setup::default();
    setup.bus = bus;
    setup
}

/// `ops`, each sent as soon as the datasheet allows.
pub fn sent(setup: Setup, ops: &[Op]) -> Timeline {
    let mut recorder = OpRecorder::new(setup);
    for &op in ops {
        recorder.send(op).unwrap();
    }
    recorder.finish()
}

pub fn samples(timeline: &Timeline, steps: Range<usize>) -> Vec<Sample> {
    let mut samples = Vec::new();
    timeline.waveform(steps, &mut |sample| samples.push(sample));
    samples
}

/// What a logic analyser would record of `timeline`.
pub fn changes(timeline: &Timeline) -> Vec<Change> {
    let samples = samples(timeline, 0..timeline.step_count());
    samples.iter().map(|sample| Change::new(sample.time, sample.pins)).collect()
}

/// `ops`, from 50 ms after power-on, with no wait between them.
pub fn hurried(setup: Setup, ops: &[Op]) -> Timeline {
    let mut recorder = OpRecorder::new(setup);
    recorder.paced = false;
    recorder.wait(50 * MS).unwrap();
    for &op in ops {
        recorder.send(op).unwrap();
    }
    recorder.finish()
}

/// A recorder that has been given the pins of `source`, and keeps at most `max_changes` of them.
pub fn replayed(source: &Timeline, max_changes: usize) -> PinRecorder {
    let mut recorder = PinRecorder::live(*source.end().lcd().setup());
    recorder.keep_at_most(max_changes);
    for change in changes(source) {
        recorder.add(change.time(), change.pins()).unwrap();
        assert_eq!(recorder.play_next(), Ok(true));
    }
    recorder
}

pub fn ops_of(timeline: &Timeline) -> Vec<Op> {
    timeline.steps_in(..).filter_map(|step| step.op).collect()
}
