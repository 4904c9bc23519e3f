//! Makes the traffic that the tests record.

use lcdlab_core::{Module, Op, Setup};
use lcdlab_timeline::{Change, OpRecorder, Sample, Timeline};
use std::ops::Range;

pub fn setup(module: &str) -> Setup {
    Setup::new(Module::named(module).unwrap())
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
