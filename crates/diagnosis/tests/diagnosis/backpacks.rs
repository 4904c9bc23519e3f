//! I²C traffic: whether it drives this backpack, and which backpack it is for.

use crate::traffic::{Capture, MS, Source, Traffic, codes, earns, is_sound};
use lcdlab_core::pcf8574::{Backpack, PinMap};
use lcdlab_core::{Pin, Pins};
use lcdlab_diagnosis::Code::{NoAcknowledge, WrongBackpack};
use lcdlab_diagnosis::guess;
use lcdlab_timeline::Change;

fn common() -> Traffic {
    Traffic::to_backpack(0x27, "ywrobot")
}

fn scan(traffic: Traffic) -> Traffic {
    (0x08..0x78).fold(traffic, |traffic, address| traffic.i2c(address, &[]))
}

/// Sets the direction register, and then strobes through the port register.
fn mcp23008_driver() -> Traffic {
    let board = Traffic::to_backpack(0x20, "ywrobot").i2c(0x20, &[0x00, 0x00]);
    [0x18, 0x1C, 0x18].into_iter().fold(board, |traffic, port| traffic.i2c(0x20, &[0x09, port]))
}

// The driver's first step is a wait, and its second is the address.
cases! { earns;
    a_driver_for_a_pcf8574a: common().driver_for(0x3F, "ywrobot"), NoAcknowledge, 2, &[];
    a_driver_that_doubles_the_address: common().driver_for(0x4E, "ywrobot"), NoAcknowledge, 2, &[];
    a_capture_of_the_wrong_address: common().driver_for(0x3F, "ywrobot").capture(), NoAcknowledge, 0, &[];
    a_driver_for_another_wiring: common().driver_for(0x27, "mjkdz"), WrongBackpack, 2, &[];
    a_driver_for_an_mcp23008: mcp23008_driver(), WrongBackpack, 1, &[];
}

cases! { is_sound;
    the_common_backpack_and_its_driver: common().driver_for(0x27, "ywrobot");
    another_backpack_and_its_driver: Traffic::to_backpack(0x20, "mjkdz").driver_for(0x20, "mjkdz");
    a_capture_of_the_right_driver: common().driver_for(0x27, "ywrobot").capture();
    a_scan_of_the_bus: scan(common());
    a_clock_chip_that_is_not_there: common().driver_for(0x27, "ywrobot").i2c(0x68, &[0x00, 0x30]);
}

#[test]
fn a_backpack_that_stops_answering() {
    let mut capture = common().driver_for(0x27, "ywrobot").capture();
    let unplugged = capture.recording.changes.last().unwrap().time() + MS;
    let unanswered = Traffic::to_backpack(0x3F, "ywrobot").i2c(0x27, &[]).capture();
    let later = |change: &Change| Change::new(unplugged + change.time(), change.pins());
    capture.recording.changes.extend(unanswered.recording.changes.iter().map(later));
    let problems = capture.problems();
    assert_eq!(codes(&problems), [NoAcknowledge]);
    assert!(problems[0].place.time > unplugged);
}

/// Only SCL and SDA, as an analyser on the bus has them.
fn on_two_wires(traffic: Traffic) -> Capture {
    traffic.capture().with(|recording| {
        for change in &mut recording.changes {
            let copy = |pins: Pins, pin: Pin| pins.with(pin, change.pins().get(pin));
            *change =
                Change::new(change.time(), [Pin::Scl, Pin::Sda].into_iter().fold(Pins::IDLE, copy));
        }
    })
}

fn is_guessed(traffic: Traffic, address: u8, map: &str) {
    let expected = Backpack { address, map: PinMap::named(map).unwrap() };
    assert_eq!(guess::backpack(&on_two_wires(traffic).recording), expected);
}

fn driven(address: u8, map: &str) -> Traffic {
    Traffic::to_backpack(address, map).driver_for(address, map)
}

cases! { is_guessed;
    the_common_board_is_recognised: driven(0x27, "ywrobot"), 0x27, "ywrobot";
    a_pcf8574a_is_recognised: driven(0x3F, "ywrobot"), 0x3F, "ywrobot";
    an_mjkdz_is_recognised: driven(0x20, "mjkdz"), 0x20, "mjkdz";
    an_lcdxio_is_recognised: driven(0x21, "lcdxio"), 0x21, "lcdxio";
    a_scan_does_not_mislead: scan(driven(0x38, "mjkdz")), 0x38, "mjkdz";
    no_answer_suggests_the_other_chip_with_the_same_straps: common().driver_for(0x3E, "ywrobot"), 0x26, "ywrobot";
    an_answer_to_a_scan_is_better_evidence: scan(common()).driver_for(0x3E, "ywrobot"), 0x27, "ywrobot";
    silence_gives_the_common_board: Traffic::to_backpack(0x20, "mjkdz"), 0x27, "ywrobot";
}

fn is_called_in_vain(traffic: Traffic, addresses: Option<&[u8]>) {
    assert_eq!(guess::unanswered(&on_two_wires(traffic).recording).as_deref(), addresses);
}

cases! { is_called_in_vain;
    the_most_called_address_comes_first: common().i2c(0x68, &[]).driver_for(0x3F, "ywrobot"), Some(&[0x3F, 0x68]);
    no_call_matters_once_a_backpack_is_driven: driven(0x27, "ywrobot").i2c(0x68, &[]), None;
}
