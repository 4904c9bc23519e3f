//! A chip and a driver that disagree about the bus's width, or about where a byte starts.

use crate::traffic::{Capture, Traffic, earns, is_sound, line};
use lcdlab_core::{Bus, Op};
use lcdlab_diagnosis::Code::{BusMismatch, NibbleOutOfStep};
use lcdlab_diagnosis::Remedy::{Amend, Initialise, Rewire};

fn ready() -> Traffic {
    Traffic::ready_on_four_lines()
}

fn ending_at_rest(traffic: Traffic) -> Capture {
    traffic.capture().with(|recording| recording.ends_at_rest = true)
}

cases! { earns;
    a_stray_strobe: ready().send([Op::Nibble { rs: true, value: 4 }]).data("A"), NibbleOutOfStep, 8, &[Initialise];
    a_capture_that_rests_in_the_middle_of_a_byte: ending_at_rest(ready().nibbles(&[8])), NibbleOutOfStep, 6, &[Initialise];
    four_bit_mode_on_eight_lines:
        Traffic::to("16x2").origin(line(1)).commands(&[0x28, 0x0C]).data("Hi"),
        BusMismatch, 1, &[Rewire(Bus::FourBit), Amend { origin: line(1), sent: 0x28, right: 0x38 }];
    eight_bit_mode_on_four_lines:
        Traffic::on(Bus::FourBit).commands(&[0x38, 0x0C]).data("Hi"), BusMismatch, 1, &[Rewire(Bus::EightBit)];
    leaving_four_bit_mode:
        ready().origin(line(2)).commands(&[0x38]).data("Hi"), BusMismatch, 7, &[Amend { origin: line(2), sent: 0x38, right: 0x28 }];
}

cases! { is_sound;
    the_four_bit_initialisation_of_the_datasheet: ready().data("Hi");
    the_same_as_whole_bytes: Traffic::on(Bus::FourBit).commands(&[0x33, 0x32, 0x28, 0x0C]).data("Hi");
    a_byte_as_two_nibbles: ready().nibbles(&[0xC, 0]).data("A");
    initialising_again_after_a_stray_strobe: ready().nibbles(&[0]).nibbles(&[3, 3, 3, 2]).commands(&[0x28]).data("A");
    a_capture_that_rests_between_bytes: ending_at_rest(ready().data("A"));
    a_capture_that_stops_in_the_middle_of_a_byte: ready().nibbles(&[8]).capture();
}
