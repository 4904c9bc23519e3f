use crate::rig::*;
use lcdlab_core::Controller::{self, *};
use lcdlab_core::{Bus, Event, Lcd, Op, Parameter, Pin, Pins, Setup, Work};

/// Microseconds for clear, another instruction and data.
const EXECUTION: [(Controller, [u64; 3]); 4] = [
    (Hd44780u, [1520, 37, 37]),
    (St7066u, [1520, 37, 37]),
    (Ks0066, [1530, 39, 43]),
    (Splc780d, [1520, 37, 43]),
];

#[test]
fn each_chip_is_busy_for_its_own_times_scaled_by_the_oscillator() {
    for (controller, times) in EXECUTION {
        for (osc_hz, factor) in [(270_000, 1), (135_000, 2)] {
            for (op, us) in [Op::Command(1), Op::Command(6), Op::Data(0)].into_iter().zip(times) {
                let mut setup = setup("16x2", controller, Bus::EightBit);
                setup.osc_hz = osc_hz;
                let mut rig = Rig::ready(setup, TWO_LINES);
                rig.send(op);
                let early = rig.after(us * factor * 1000 - 100).status();
                assert_eq!([early >> 7, rig.status() >> 7], [1, 0], "{controller:?} {op:?}");
            }
        }
    }
}

#[test]
fn a_write_while_busy_is_lost() {
    on_every_chip("16x2", TWO_LINES, |rig| {
        rig.cmd(&[0x01]).after(1_000_000).data(b"A").after(600_000).data(b"B");
        assert_eq!(rig.row(0), "B");
        let Event::Refused { work, got, .. } = rig.faults[0] else { panic!("{:?}", rig.faults) };
        assert_eq!((work, got / 1000), (Work::Instruction(1), 1000));
    });
}

#[test]
fn a_data_read_while_busy_gives_nothing_and_moves_nothing() {
    on_every_chip("16x2", TWO_LINES, |rig| {
        assert_eq!(rig.cmd(&[0x85]).after(0).read(), 0xFF);
        assert_eq!(rig.after(50_000).status(), 5);
    });
}

#[test]
fn ac_moves_t_add_after_the_busy_flag_falls() {
    let mut rig = Rig::ready(setup("16x2", Hd44780u, Bus::EightBit), TWO_LINES);
    assert_eq!(rig.data(b"A").after(0).status(), 0x80);
    assert_eq!(rig.after(38_000).status(), 0x00);
    assert_eq!(rig.after(3_000).status(), 0x01);
}

#[test]
fn the_reset_lasts_10_ms_and_a_short_wait_after_it_still_lands() {
    let mut rig = Rig::new(setup("16x2", Hd44780u, Bus::EightBit));
    assert_eq!(rig.after(9_990_000).status(), 0x80);
    assert!(!rig.cmd(&[0x38]).registers().n);
    rig.faults.clear();
    assert!(rig.after(2_000_000).cmd(&[0x38]).registers().n);
    assert!(matches!(rig.faults[..], [Event::InitWaitShort { after: 0, needs: 15_000_000, .. }]));
}

#[test]
fn only_hitachis_flow_needs_the_long_waits() {
    let short_waits = |controller, codes: &[u8]| {
        let mut rig = Rig::new(setup("16x2", controller, Bus::EightBit));
        rig.after(41_000_000);
        for &code in codes {
            rig.cmd(&[code]).after(50_000);
        }
        let needs = |event: &Event| match *event {
            Event::InitWaitShort { needs, .. } => needs,
            other => panic!("{other:?}"),
        };
        rig.faults.iter().map(needs).collect::<Vec<_>>()
    };
    assert_eq!(short_waits(Hd44780u, &[0x30, 0x30, 0x30, 0x38]), [4_100_000, 100_000]);
    assert_eq!(short_waits(Hd44780u, &[0x38, 0x0C, 0x38, 0x38]), []);
    assert_eq!(short_waits(St7066u, &[0x38, 0x38, 0x0C]), []);
}

/// Writes `A` with these gaps: RS to E rising, data to E falling, E high, and E falling to both.
fn broken_by(setup: Setup, [t_as, t_dsw, pw_eh, hold]: [u64; 4]) -> Vec<Parameter> {
    let mut lcd = Lcd::new(setup);
    let rise = 50_000_000;
    let mut pins = Pins::IDLE;
    let mut broken = Vec::new();
    type Change = fn(Pins) -> Pins;
    let mut changes: [(u64, Change); 5] = [
        (rise - t_as, |pins| pins.with(Pin::Rs, true)),
        (rise, |pins| pins.with(Pin::E, true)),
        (rise + pw_eh - t_dsw, |pins| pins.with_db(b'A')),
        (rise + pw_eh, |pins| pins.with(Pin::E, false)),
        (rise + pw_eh + hold, |_| Pins::IDLE),
    ];
    changes.sort_by_key(|change| change.0);
    for (time, change) in changes {
        pins = change(pins);
        lcd.set_pins(time, pins, &mut |_, event| {
            if let Event::BusTiming { parameter, .. } = event {
                broken.push(parameter);
            }
        });
    }
    assert_eq!(lcd.hd44780()[0].registers().ddram[0], b'A', "the write still lands");
    broken
}

#[test]
fn each_figure_of_the_bus_table_is_checked_to_the_nanosecond() {
    use Parameter::*;
    let hitachi = setup("16x2", Hd44780u, Bus::EightBit);
    assert_eq!(broken_by(hitachi, [40, 80, 230, 10]), []);
    assert_eq!(broken_by(hitachi, [39, 80, 230, 10]), [AddressSetup]);
    assert_eq!(broken_by(hitachi, [40, 79, 230, 10]), [DataSetup]);
    assert_eq!(broken_by(hitachi, [40, 80, 229, 10]), [PulseHigh]);
    assert_eq!(broken_by(hitachi, [40, 80, 230, 9]), [AddressHold, DataHold]);
    assert_eq!(broken_by(setup("16x2", St7066u, Bus::EightBit), [0, 40, 140, 10]), []);

    let mut low_voltage = hitachi;
    low_voltage.supply_mv = 3300;
    let broken = broken_by(low_voltage, [40, 80, 230, 10]);
    assert_eq!(broken, [AddressSetup, PulseHigh, DataSetup, AddressHold]);
    assert_eq!(broken_by(low_voltage, [60, 195, 450, 20]), []);
}

#[test]
fn the_st7066u_needs_a_longer_cycle() {
    for (controller, faults) in [(Hd44780u, 0), (St7066u, 1)] {
        let mut lcd = Lcd::new(setup("16x2", controller, Bus::EightBit));
        let mut cycles = 0;
        for (time, e) in [(1000, true), (1500, false), (2000, true), (2500, false)] {
            lcd.set_pins(time, Pins::IDLE.with(Pin::E, e), &mut |_, event| {
                cycles += i32::from(matches!(
                    event,
                    Event::BusTiming { parameter: Parameter::Cycle, .. }
                ));
            });
        }
        assert_eq!(cycles, faults);
    }
}

#[test]
fn the_blink_follows_the_oscillator() {
    assert_eq!(Hd44780u.times(250_000, 5000).blink, 409_600_000);
}

#[test]
fn a_refused_read_is_timed_to_the_rise_of_e() {
    on_every_chip("16x2", TWO_LINES, |rig| {
        rig.cmd(&[0x01]).after(1_000_000);
        for pin in [Pin::Rs, Pin::Rw, Pin::E] {
            rig.send(Op::Pin(pin, true));
        }
        rig.after(5_000_000).send(Op::Pin(Pin::E, false));
        let [Event::Refused { got, .. }] = rig.faults[..] else { panic!("{:?}", rig.faults) };
        assert_eq!(got / 1000, 1002);
    });
}
