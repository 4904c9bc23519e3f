//! Following a host's work.

use crate::{Event, Lcd, Nanos, Stamp};

/// Is told what happens while a [`Host`](crate::Host) works.
pub trait Observer {
    /// A chip reports something.
    fn event(&mut self, stamp: Stamp, event: Event);

    /// Whether it needs every call of [`Observer::pins_set`]. The host is quicker if not.
    fn follows_pins(&self) -> bool {
        true
    }

    /// The pins of `lcd` have just been set.
    fn pins_set(&mut self, _time: Nanos, _lcd: &Lcd) {}
}

impl<F: FnMut(Stamp, Event)> Observer for F {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn event(&mut self, stamp: Stamp, event: Event) {
        self(stamp, event);
    }

    fn follows_pins(&self) -> bool {
        false
    }
}
