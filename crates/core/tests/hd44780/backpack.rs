use crate::rig::*;
use lcdlab_core::pcf8574::{Backpack, PinMap};
use lcdlab_core::{Bus, Controller, Event, Op, Parameter, Pin};

fn rig(map: &str) -> Rig {
    Rig::new(setup(
        "16x2",
        Controller::Hd44780u,
        Bus::I2c(Backpack { address: 0x27, map: PinMap::named(map).unwrap() }),
    ))
}

fn write(rig: &mut Rig, bytes: &[u8]) {
    for (index, &byte) in bytes.iter().enumerate() {
        rig.send(Op::I2c { byte, last: index + 1 == bytes.len() });
    }
}

#[test]
fn each_board_has_its_own_wiring() {
    // Data 4 with E high and the backlight on.
    for (map, port) in [
        ("ywrobot", 0x4D),
        ("LCM1602", 0x45),
        ("mjkdz", 0x54),
        ("lcdxio", 0x54),
        ("gy-i2clcd", 0x54),
    ] {
        let (pins, lit) = PinMap::named(map).unwrap().pins(port);
        assert_eq!(
            (pins.db(), [Pin::Rs, Pin::Rw, Pin::E].map(|pin| pins.get(pin)), lit),
            (0x4F, [true, false, true], true),
            "{map}"
        );
    }
    assert_eq!(["mjkdz", "lcdxio"].map(|map| PinMap::named(map).unwrap().e), [0x10, 0x40]);
}

#[test]
fn the_port_powers_up_high_and_its_first_write_is_no_strobe() {
    let mut common = rig("ywrobot");
    let inverted = rig("lcm1602");
    assert_eq!([common.host.lcd().backlight(), inverted.host.lcd().backlight()], [true, false]);
    assert!(common.host.lcd().levels().get(Pin::E));
    write(common.after(0), &[0x00]);
    assert_eq!(
        (common.host.now(), common.registers().ac, common.host.lcd().backlight()),
        (200_000, 0, false)
    );
    assert_eq!(common.faults, []);
}

#[test]
fn raising_e_with_rs_breaks_the_set_up_time_and_still_writes() {
    let mut rig = rig("ywrobot");
    rig.cmd(&[0x33, 0x32, 0x28, 0x0C]);
    write(&mut rig, &[0x4D, 0x49, 0x1D, 0x19]);
    assert_eq!(rig.row(0), "A");
    assert_eq!(
        rig.faults,
        [Event::BusTiming { parameter: Parameter::AddressSetup, got: 0, needs: 40 }]
    );
}

#[test]
fn the_backlight_bit_goes_with_every_later_write() {
    let mut rig = rig("mjkdz");
    rig.cmd(&[0x33, 0x32, 0x28, 0x0C]).send(Op::Backlight(false));
    assert!(!rig.data(b"A").host.lcd().backlight());
    rig.send(Op::Backlight(true));
    assert_eq!((rig.host.lcd().backlight(), rig.row(0), rig.faults), (true, "A".into(), vec![]));
}
