//! What a run showed for long enough to be read.

use lcdlab_core::{Frame, Lcd, Nanos};
use std::sync::Arc;

/// How long a glass must stand to count.
const MIN_STANDING: Nanos = 200_000_000;
/// With the last.
const MAX_SHOWN: usize = 100;

/// A glass that stood for a while, or the last one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shown {
    /// When it appeared.
    pub time: Nanos,
    /// The module then.
    pub lcd: Lcd,
}

#[derive(Clone, Debug)]
struct Glass {
    shown: Shown,
    /// A cursor that runs over the same text again leaves it standing.
    frame: Frame,
}

/// Looks at the glass after each step.
#[derive(Clone, Debug)]
pub(crate) struct Watcher {
    stood: Vec<Arc<Glass>>,
    current: Box<Glass>,
}

impl Watcher {
    pub fn new(time: Nanos, lcd: &Lcd) -> Self {
        let shown = Shown { time, lcd: lcd.clone() };
        let current = Box::new(Glass { shown, frame: lcd.frame_without_cursor() });
        Self { stood: Vec::new(), current }
    }

    pub fn look(&mut self, time: Nanos, lcd: &Lcd) {
        let frame = lcd.frame_without_cursor();
        if frame == self.current.frame {
            if lcd.backlight() != self.current.shown.lcd.backlight() {
                self.current.shown.lcd = lcd.clone();
            }
            return;
        }
        let has_stood = time.saturating_sub(self.current.shown.time) >= MIN_STANDING;
        let has_room = self.stood.len() + 1 < MAX_SHOWN;
        if has_stood && has_room && self.stood.iter().all(|it| it.frame != self.current.frame) {
            self.stood.push(Arc::new(Glass::clone(&self.current)));
        }
        *self.current = Glass { shown: Shown { time, lcd: lcd.clone() }, frame };
    }

    pub fn shown(&self) -> Vec<Shown> {
        let is_listed = self.stood.last().is_some_and(|it| it.frame == self.current.frame);
        let last = (!is_listed).then_some(&*self.current);
        self.stood.iter().map(|it| &**it).chain(last).map(|it| it.shown.clone()).collect()
    }
}
