//! A legal write to a lone controller, taken as one cycle instead of three pin changes.
//!
//! Edge by edge, the native benchmark takes two thirds longer. Only the port's timing is worked out
//! here; the chip's own `strobe` does the rest. A property test holds this equal to the pins.

use super::cycle::Cycle;
use crate::lcd::Chips;
use crate::port::{ADDRESS, Port};
use crate::{Event, Lcd, Nanos, Pin, Pins, Stamp};

/// Writes `pins` in the next `cycle` from `now`, and gives when that has ended. If it gives
/// `None`, it has done nothing.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
pub fn write(
    lcd: &mut Lcd,
    cycle: &mut Cycle,
    now: Nanos,
    pins: Pins,
    report: &mut impl FnMut(Stamp, Event),
) -> Option<Nanos> {
    if !lcd.setup().faults.is_empty() {
        return None;
    }
    if lcd.expander.is_some() {
        return None;
    }
    let Chips::One([chip]) = &mut lcd.chips else { return None };
    let times @ [start, rise, fall] = cycle.times(now);
    if pins.get(Pin::Rw) || lcd.pins.get(Pin::E2) || !is_legal(&chip.port, times) {
        return None;
    }
    let data_lines = u32::from(chip.data_lines());
    let port = &mut chip.port;
    let moved = port.pins.bits() ^ pins.bits();
    if moved & ADDRESS != 0 {
        port.address_moved = start;
    }
    if moved & data_lines != 0 {
        port.data_moved = start;
    }
    port.pins = pins;
    port.rose = rise;
    port.fell = fall;
    port.wrote = fall;
    lcd.pins = pins;
    chip.strobe(fall, pins, &mut |event| report(Stamp { time: fall, chip: 0 }, event));
    Some(cycle.end(times))
}

#[inline]
fn is_legal(port: &Port, [start, rise, fall]: [Nanos; 3]) -> bool {
    let table = &port.timing;
    let lasts = |from: Nanos, to: Nanos, needs: u16| to.wrapping_sub(from) >= needs.into();
    !port.pins.get(Pin::E)
        && lasts(port.fell, start, table.t_ah.max(table.t_h))
        && lasts(port.fell, rise, table.pw_el)
        && lasts(port.rose, rise, table.t_cyc_e)
        && lasts(start, rise, table.t_as)
        && lasts(rise, fall, table.pw_eh.max(table.t_dsw))
}
