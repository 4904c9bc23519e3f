//! The pins during a run. They are not kept, but played again when they are asked for.

use crate::Timeline;
use lcdlab_core::{Event, Lcd, Nanos, Observer, Pins, Select, Stamp};
use std::ops::Range;

/// The bus just after something was set on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sample {
    /// When.
    pub time: Nanos,
    /// What a logic analyser would see.
    pub pins: Pins,
    /// When the chips will next be ready.
    pub ready_at: Nanos,
    /// Whether the change broke a rule.
    pub fault: bool,
}

struct Probe<'a> {
    fault: bool,
    sample: &'a mut dyn FnMut(Sample),
}

impl Observer for Probe<'_> {
    fn event(&mut self, _: Stamp, event: Event) {
        self.fault |= event.is_fault();
    }

    fn pins_set(&mut self, time: Nanos, lcd: &Lcd) {
        let busy = lcd.hd44780().iter().map(|chip| chip.busy_until()).max();
        let ready_at = busy.unwrap_or_else(|| lcd.ready_at(Select::Both));
        (self.sample)(Sample {
            time,
            pins: lcd.levels(),
            ready_at,
            fault: std::mem::take(&mut self.fault),
        });
    }
}

impl Timeline {
    /// Gives `sample` the bus as it is before these `steps`, and after each change during them.
    pub fn waveform(&self, steps: Range<usize>, sample: &mut dyn FnMut(Sample)) {
        let mut moment = self.moment(steps.start);
        let mut probe = Probe { fault: false, sample };
        probe.pins_set(moment.host().now(), moment.lcd());
        for step in self.steps_in(steps) {
            self.redo(&mut moment, step, &mut probe);
        }
    }
}
