//! The graphic controller against its datasheet. Scenarios run with selects of both polarities.

use lcdlab_core::ks0108::Registers;
use lcdlab_core::{Dot, Event, Host, Lcd, Module, Op, Parameter, Pin, Pins, Select, Setup, Work};

struct Rig {
    host: Host,
    faults: Vec<Event>,
}

fn setup() -> Setup {
    Setup::new(Module::named("128x64").unwrap())
}

/// Runs `scenario` on a module that is on and blank, with its left chip selected.
fn on_both_polarities(scenario: impl Fn(&mut Rig)) {
    for cs_active_high in [false, true] {
        let mut setup = setup();
        setup.cs_active_high = cs_active_high;
        let mut rig = Rig { host: Host::new(setup), faults: Vec::new() };
        for page in 0..8 {
            rig.cmd(&[0x3F, 0xB8 | page]).data(&[0; 64]);
        }
        rig.cmd(&[0xB8]).send(Op::Select(Select::First));
        assert_eq!(rig.faults, []);
        scenario(&mut rig);
    }
}

impl Rig {
    fn send(&mut self, op: Op) -> Option<u8> {
        self.host.send(op, &mut |_, event| {
            if event.is_fault() {
                self.faults.push(event);
            }
        })
    }

    fn cmd(&mut self, codes: &[u8]) -> &mut Self {
        codes.iter().for_each(|&code| assert_eq!(self.send(Op::Command(code)), None));
        self
    }

    fn data(&mut self, bytes: &[u8]) -> &mut Self {
        bytes.iter().for_each(|&byte| assert_eq!(self.send(Op::Data(byte)), None));
        self
    }

    fn after(&mut self, nanoseconds: u64) -> &mut Self {
        self.host.set_paced(false);
        self.host.wait(nanoseconds);
        self
    }

    fn left(&self) -> &Registers {
        self.host.lcd().ks0108()[0].registers()
    }

    fn lit(&self) -> Vec<(usize, usize)> {
        let frame = self.host.lcd().frame(false);
        let all = (0..128).flat_map(|x| (0..64).map(move |y| (x, y)));
        all.filter(|&(x, y)| frame.dot(x, y) == Dot::On).collect()
    }
}

#[test]
fn y_wraps_within_its_page_and_the_page_never_counts() {
    on_both_polarities(|rig| {
        rig.cmd(&[0xBA, 0x7F]).data(&[0x01, 0x80]);
        assert_eq!(rig.lit(), [(0, 23), (63, 16)]);
        assert_eq!((rig.left().page, rig.left().y), (2, 1));
    });
}

#[test]
fn each_select_reaches_its_own_half() {
    for (select, lit) in
        [(Select::Second, &[(64, 0)][..]), (Select::Both, &[(0, 0), (64, 0)]), (Select::None, &[])]
    {
        on_both_polarities(|rig| {
            rig.send(Op::Select(select));
            assert_eq!(rig.data(&[1]).lit(), lit);
            assert_eq!(rig.faults.contains(&Event::NoChipSelected), select == Select::None);
        });
    }
}

#[test]
fn a_low_cs1_selects_the_left_chip_of_a_bg12864a() {
    let mut lcd = Lcd::new(setup());
    let pins = Pins::IDLE.with(Pin::Cs2, true).with_db(0x3F);
    for (time, e) in [(0, false), (1000, true), (2000, false)] {
        lcd.set_pins(time, pins.with(Pin::E, e), &mut |_, event| {
            assert_eq!(event, Event::Executed(0x3F))
        });
    }
    assert_eq!(
        lcd.ks0108().iter().map(|chip| chip.registers().on).collect::<Vec<_>>(),
        [true, false]
    );
}

#[test]
fn the_start_line_moves_the_picture_up_and_leaves_ram() {
    on_both_polarities(|rig| {
        assert_eq!(rig.data(&[0x81]).cmd(&[0xC2]).lit(), [(0, 5), (0, 62)]);
        assert_eq!(rig.left().ram[0][0], 0x81);
    });
}

#[test]
fn a_read_gives_what_the_one_before_it_fetched() {
    on_both_polarities(|rig| {
        rig.cmd(&[0x7E]).data(&[0x11, 0x22, 0x33]).cmd(&[0x7E]);
        let reads = [Op::ReadData, Op::ReadStatus, Op::ReadData, Op::ReadData]
            .map(|op| rig.send(op).unwrap());
        assert_eq!(reads, [0x00, 0x00, 0x11, 0x22]);
        assert_eq!((rig.left().y, rig.cmd(&[0x50]).send(Op::ReadData)), (1, Some(0x33)));
        assert_eq!(rig.faults, []);
    });
}

#[test]
fn it_reads_busy_for_three_clocks() {
    on_both_polarities(|rig| {
        assert_eq!(rig.cmd(&[0x3E]).after(11_500).send(Op::ReadStatus), Some(0xA0));
        assert_eq!(rig.send(Op::ReadStatus), Some(0x20));
    });
}

#[test]
fn a_hurried_write_is_lost_only_within_one_fast_clock() {
    on_both_polarities(|rig| {
        // A write ends 600 ns after it starts.
        rig.data(&[1]).after(1899).data(&[2]).after(20_000).data(&[4]).after(1900).data(&[8]);
        assert_eq!(rig.lit(), [(0, 0), (1, 2), (2, 3)]);
        let work = Work::Write;
        let needs = 12_000;
        assert_eq!(
            rig.faults,
            [Event::Refused { work, got: 2499, needs }, Event::Hurried { work, got: 2500, needs }]
        );
    });
}

#[test]
fn reset_reaches_both_chips_and_keeps_ram() {
    on_both_polarities(|rig| {
        rig.data(&[1]).cmd(&[0xC9]).send(Op::Reset);
        assert!(rig.host.lcd().ks0108().iter().all(|chip| !chip.registers().on));
        assert_eq!(rig.cmd(&[0x3F]).lit(), [(0, 0)]);
        assert_eq!(rig.faults, []);
    });
}

#[test]
fn in_reset_only_the_status_can_be_read() {
    let mut lcd = Lcd::new(setup());
    let mut events = Vec::new();
    let held = Pins::IDLE.with(Pin::Cs2, true).with(Pin::Rst, false).with_db(0x3F);
    let reading = held.with(Pin::Rw, true);
    let levels =
        [held, held.with(Pin::E, true), held, reading, reading.with(Pin::E, true), reading];
    for (time, pins) in (1000..).step_by(1000).zip(levels) {
        lcd.set_pins(time, pins, &mut |_, event| events.push(event));
    }
    assert!(
        matches!(events[..], [Event::Refused { work: Work::Reset, .. }, Event::Status(0x30)]),
        "{events:?}"
    );
}

#[test]
fn the_selects_have_an_address_set_up_time_and_reset_a_least_width() {
    let mut lcd = Lcd::new(setup());
    let mut broken = Vec::new();
    let none = Pins::IDLE.with(Pin::Cs1, true).with(Pin::Cs2, true);
    let left = Pins::IDLE.with(Pin::Cs2, true);
    let changes = [
        (0, none),
        (1000, left),
        (1139, left.with(Pin::E, true)),
        (2000, left),
        (3000, left.with(Pin::Rst, false)),
        (3999, left),
    ];
    for (time, pins) in changes {
        lcd.set_pins(time, pins, &mut |_, event| {
            if let Event::BusTiming { parameter, .. } = event {
                broken.push(parameter);
            }
        });
    }
    assert_eq!(broken, [Parameter::AddressSetup, Parameter::ResetPulse, Parameter::ResetPulse]);
}

#[test]
fn ram_starts_random_and_hidden() {
    let mut rig = Rig { host: Host::new(setup()), faults: Vec::new() };
    assert_eq!(rig.lit(), []);
    assert!((3800..4400).contains(&rig.cmd(&[0x3F]).lit().len()));
    rig.send(Op::ReadStatus);
    assert_eq!(rig.faults, [Event::Contention]);
}
