use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin, StatefulOutputPin};
use embedded_hal::i2c::I2c as _;
use lcdlab_core::hd44780::Hd44780;
use lcdlab_core::ks0108::Ks0108;
use lcdlab_core::pcf8574::{Backpack, Pcf8574, PinMap};
use lcdlab_core::*;
use std::cell::Ref;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;

const _: () = {
    implements!(hal::Board: Send);
    let _: fn(Setup) -> hal::Board = hal::Board::new;
    let _: fn(&hal::Board, Nanos) = hal::Board::set_pin_time;
    let _: fn(&hal::Board, Pin) -> hal::Wire<'_> = hal::Board::pin;
    let _: fn(&hal::Board) -> hal::I2c<'_> = hal::Board::i2c;
    let _: fn(&hal::Board) -> hal::Delay<'_> = hal::Board::delay;
    let _: fn(&hal::Board) -> Ref<'_, Lcd> = hal::Board::lcd;
    let _: fn(&hal::Board) -> Nanos = hal::Board::now;
    let _: fn(&hal::Board, u8) -> hal::Row = hal::Board::row;

    implements!(hal::Row: Send + Sync + Clone + Copy + for<'a> PartialEq<&'a str> + Display + Debug);

    implements!(hd44780::Instruction: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(hd44780::Instruction: Nop | ClearDisplay | ReturnHome | EntryModeSet { i_d: _, s: _ }
        | DisplayControl { d: _, c: _, b: _ } | Shift { s_c: _, r_l: _ }
        | FunctionSet { dl: _, n: _, f: _ } | SetCgramAddress(_) | SetDdramAddress(_));
    let _: fn(u8) -> hd44780::Instruction = hd44780::Instruction::decode;
    let _: fn(hd44780::Instruction) -> u8 = hd44780::Instruction::code;

    implements!(hd44780::Registers: Send + Sync + Clone + Debug + PartialEq + Eq);
    fields!(hd44780::Registers {
        ac: u8,
        ram: Ram,
        i_d: bool,
        s: bool,
        d: bool,
        c: bool,
        b: bool,
        dl: bool,
        n: bool,
        f: bool,
        ddram: [u8; 128],
        cgram: [u8; 64]
    });
    let _: fn(&hd44780::Registers) -> bool = hd44780::Registers::is_5x10;
    let _: fn(&hd44780::Registers) -> u8 = hd44780::Registers::line_length;
    let _: fn(&hd44780::Registers) -> u8 = hd44780::Registers::shift;
    let _: fn(&hd44780::Registers, u8, u8) -> u8 = hd44780::Registers::address_at;
    let _: fn(&hd44780::Registers, u8) -> Option<Range<usize>> = hd44780::Registers::cgram_rows;
    let _: fn(&hd44780::Registers, u8, Rom) -> [u8; 11] = hd44780::Registers::pattern;

    implements!(hd44780::Hd44780: Send + Sync + Clone + Debug + PartialEq + Eq);
    let _: fn(&hd44780::Hd44780) -> Nanos = hd44780::Hd44780::busy_until;
    let _: fn(&hd44780::Hd44780) -> &hd44780::Registers = hd44780::Hd44780::registers;
    let _: fn(&hd44780::Hd44780, Nanos) -> bool = hd44780::Hd44780::bf;
    let _: fn(&hd44780::Hd44780) -> bool = hd44780::Hd44780::is_mid_byte;
    let _: fn(&hd44780::Hd44780) -> Nanos = hd44780::Hd44780::ready_at;
    let _: fn(&hd44780::Hd44780) -> Option<u8> = hd44780::Hd44780::output;

    implements!(ks0108::Instruction: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(ks0108::Instruction: Display(_) | SetY(_) | SetPage(_) | StartLine(_));
    let _: fn(u8) -> Option<ks0108::Instruction> = ks0108::Instruction::decode;
    let _: fn(ks0108::Instruction) -> u8 = ks0108::Instruction::code;

    implements!(ks0108::Registers: Send + Sync + Clone + Debug + PartialEq + Eq);
    fields!(ks0108::Registers {
        on: bool,
        page: u8,
        y: u8,
        start_line: u8,
        output: u8,
        ram: [[u8; 8]; 64]
    });
    let _: fn(&ks0108::Registers, usize) -> u64 = ks0108::Registers::column;

    implements!(ks0108::Ks0108: Send + Sync + Clone + Debug + PartialEq + Eq);
    let _: fn(&ks0108::Ks0108) -> &ks0108::Registers = ks0108::Ks0108::registers;
    let _: fn(&ks0108::Ks0108, Nanos) -> u8 = ks0108::Ks0108::status;
    let _: fn(&ks0108::Ks0108) -> Nanos = ks0108::Ks0108::ready_at;
    let _: fn(&ks0108::Ks0108) -> Option<u8> = ks0108::Ks0108::output;

    implements!(pcf8574::PinMap: Send + Sync + Debug + PartialEq + Eq);
    fields!(pcf8574::PinMap { names: &'static [&'static str], rs: u8, rw: u8, e: u8, db4: u8,
        backlight: u8, backlight_high: bool });
    let _: &[pcf8574::PinMap] = pcf8574::PinMap::ALL;
    let _: fn(&str) -> Option<&'static pcf8574::PinMap> = pcf8574::PinMap::named;
    let _: fn(&pcf8574::PinMap, Pins, bool) -> u8 = pcf8574::PinMap::port;
    let _: fn(&pcf8574::PinMap, u8) -> (Pins, bool) = pcf8574::PinMap::pins;

    implements!(pcf8574::Backpack: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    fields!(pcf8574::Backpack { address: u8, map: &'static PinMap });
    let _ = |pcf8574::Backpack { address, map }| pcf8574::Backpack { address, map };
    let _: pcf8574::Backpack = pcf8574::Backpack::COMMON;
    let _: fn(u8) -> bool = pcf8574::Backpack::can_have;

    implements!(pcf8574::Pcf8574: Send + Sync + Clone + Debug + PartialEq + Eq);
    let _: fn(u8) -> pcf8574::Pcf8574 = pcf8574::Pcf8574::new;
    let _: fn(&pcf8574::Pcf8574) -> u8 = pcf8574::Pcf8574::port;
    let _: fn(&pcf8574::Pcf8574) -> bool = pcf8574::Pcf8574::pulls_sda;

    implements!(Controller: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open Controller: Hd44780u | St7066u | Ks0066 | Splc780d | Nt7108);
    let _: &[Controller] = Controller::CHARACTER;
    let _: u32 = Controller::SLOWEST_HZ;
    let _: fn(Controller) -> &'static str = Controller::name;
    let _: fn(Controller) -> u32 = Controller::nominal_hz;
    let _: fn(&str) -> Option<Controller> = Controller::named;
    let _: fn(Controller, u32, u16) -> Times = Controller::times;
    let _: fn(Controller, u16) -> BusTiming = Controller::bus_timing;

    implements!(Times: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    fields!(Times {
        clear: Nanos,
        instruction: Nanos,
        data: Nanos,
        t_add: Nanos,
        blink: Nanos,
        init: [Nanos; 3]
    });
    let _: fn(&Times, hd44780::Instruction) -> Nanos = Times::of;

    implements!(Access: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    fields!(Access { ram: Ram, address: u16, byte: u8 });

    implements!(Event: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open Event: Executed(_) | Wrote(_) | Read(_) | Status(_)
        | Refused { work: _, got: _, needs: _ } | Hurried { work: _, got: _, needs: _ }
        | InitWaitShort { after: _, got: _, needs: _ }
        | BusTiming { parameter: _, got: _, needs: _ } | MixedNibbles
        | InvalidAddress { asked: _, taken: _ } | StaleRead(_) | Contention | NoChipSelected);
    let _: fn(Event) -> bool = Event::is_fault;

    implements!(Ram: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open Ram: Ddram | Cgram | Dots);

    implements!(Stamp: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    fields!(Stamp { time: Nanos, chip: usize });

    implements!(Work: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open Work: PowerOn | Reset | Instruction(_) | Write | Read);

    implements!(Dot: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open Dot: Undriven | Off | Overdriven | On);

    implements!(Frame: Send + Sync + Clone + PartialEq + Eq + Display + Debug);
    let _: fn(&Frame) -> usize = Frame::width;
    let _: fn(&Frame) -> usize = Frame::height;
    let _: fn(&Frame) -> usize = Frame::cell_width;
    let _: fn(&Frame) -> usize = Frame::cell_height;
    let _: fn(&Frame, usize, usize) -> Dot = Frame::dot;

    implements!(Cell: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Hash);
    fields!(Cell { column: u8, row: u8 });
    let _ = |Cell { column, row }| Cell { column, row };

    implements!(Glass: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    fields!(Glass { columns: u8, rows: u8 });
    let _: fn(Glass) -> usize = Glass::chips;
    let _: fn(Glass) -> bool = Glass::is_graphic;
    let _: fn(Glass) -> bool = Glass::has_two_lines;
    let _: fn(Glass, Cell) -> Site = Glass::site;
    let _: fn(Glass, Site) -> Option<Cell> = Glass::cell;
    let _: fn(Glass, Cell, bool) -> Cell = Glass::neighbour;

    implements!(Site: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    fields!(Site { chip: usize, line: u8, offset: u8 });
    let _ = |Site { chip, line, offset }| Site { chip, line, offset };

    implements!(Host: Send + Sync + Clone + Debug + PartialEq + Eq);
    let _: fn(&mut Host, u8, bool, &mut dyn Observer) -> (u8, bool) = Host::i2c_byte;
    let _: fn(&mut Host, u8, bool, &mut dyn Observer) -> bool = Host::i2c_start;
    let _: fn(&mut Host, &mut dyn Observer) = Host::i2c_stop;
    let _: fn(Setup) -> Host = Host::new;
    let _: fn(&Host) -> &Lcd = Host::lcd;
    let _: fn(&Host) -> Nanos = Host::now;
    let _: fn(&Host) -> Select = Host::select;
    let _: fn(&mut Host, bool) = Host::set_paced;
    let _: fn(&mut Host, Nanos) = Host::wait;
    let _: fn(&Host) -> Nanos = Host::ready_at;
    let _: fn(&Host) -> Pins = Host::pins;
    let _: fn(&mut Host, Pins, &mut dyn Observer) = Host::set_pins;
    let _: fn(&mut Host, Nanos, Pins, &mut dyn Observer) = Host::replay;
    let _: fn(&mut Host, Start) = Host::restart;

    implements!(Op: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash);
    variants!(open Op: Command(_) | Data(_) | Nibble { rs: _, value: _ } | ReadStatus | ReadData
        | Select(_) | Pin(_, _) | Reset | I2c { byte: _, last: _ } | Backlight(_));

    implements!(Select: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash);
    variants!(Select: None | First | Second | Both);
    let _: fn(usize) -> Select = Select::only;
    let _: fn(Select, usize) -> bool = Select::includes;

    implements!(Lcd: Send + Sync + Clone + Debug + PartialEq + Eq);
    let _: fn(Setup) -> Lcd = Lcd::new;
    let _: fn(&Lcd) -> &Setup = Lcd::setup;
    let _: fn(&Lcd) -> &[Hd44780] = Lcd::hd44780;
    let _: fn(&Lcd) -> &[Ks0108] = Lcd::ks0108;
    let _: fn(&Lcd, Select) -> Nanos = Lcd::ready_at;
    let _: fn(&Lcd) -> Option<&Pcf8574> = Lcd::expander;
    let _: fn(&Lcd) -> Pins = Lcd::levels;
    let _: fn(&Lcd) -> bool = Lcd::backlight;
    let _: fn(&mut Lcd, bool) = Lcd::set_backlight;
    let _: fn(&Lcd) -> Option<u8> = Lcd::output;
    let _: fn(&Lcd, Cell) -> Option<(usize, u8)> = Lcd::address;
    let _: fn(&Lcd, usize, u8) -> Option<Cell> = Lcd::cell;
    let _: fn(&Lcd, Cell) -> Option<u8> = Lcd::code;
    let _: fn(&Lcd) -> bool = Lcd::blinks;
    let _: fn(&Lcd, bool) -> Frame = Lcd::frame;

    implements!(Start: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open Start: PowerOn | Powered | Initialised);

    implements!(Geometry: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    fields!(Geometry {
        board: Size,
        view: Size,
        dot: Size,
        dot_pitch: Size,
        cell_pitch: Size,
        cursor_gap: u16,
        header: Header
    });

    implements!(Header: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open Header: Top | Bottom | Both);

    implements!(Module: Send + Sync + Debug + PartialEq + Eq);
    fields!(Module { name: &'static str, order_code: Option<&'static str>, generic: bool,
        controller: Controller, rom: Rom, glass: Glass, geometry: Geometry, panel: Panel,
        response_ms: [u16;2] });
    let _: fn() -> &'static [Module] = Module::all;
    let _: fn(&str) -> Option<&'static Module> = Module::named;
    let _: fn(&Module, Bus) -> bool = Module::can_use;
    let _: fn(&Module) -> bool = Module::has_backlight;

    implements!(Panel: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open Panel: YellowGreen | Reflective | Grey | Blue);

    implements!(Size: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    fields!(Size { width: u16, height: u16 });
    let _ = |Size { width, height }| Size { width, height };

    implements!(Pin: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash);
    variants!(open Pin: Db(_) | Rs | Rw | E | E2 | Cs1 | Cs2 | Rst | Scl | Sda);
    let _: &[Pin] = Pin::ALL;
    let _: fn(Pin) -> &'static str = Pin::name;
    let _: fn(&str) -> Option<Pin> = Pin::named;

    implements!(Pins: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash);
    let _: Pins = Pins::IDLE;
    let _: fn(u32) -> Pins = Pins::from_bits;
    let _: fn(Pins) -> u32 = Pins::bits;
    let _: fn(Pins, Pin) -> bool = Pins::get;
    let _: fn(Pins, Pin, bool) -> Pins = Pins::with;
    let _: fn(Pins) -> u8 = Pins::db;
    let _: fn(Pins, u8) -> Pins = Pins::with_db;

    implements!(BusTiming: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    fields!(BusTiming {
        t_cyc_e: u16,
        pw_eh: u16,
        pw_el: u16,
        t_as: u16,
        t_ah: u16,
        t_dsw: u16,
        t_h: u16,
        t_ddr: u16
    });

    implements!(Parameter: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open Parameter: Cycle | PulseHigh | PulseLow | ResetPulse | AddressSetup
        | AddressHold | DataSetup | DataHold);

    implements!(Rom: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open Rom: A00 | A00Hd44780u | A02 | European | Cyrillic);
    let _: &[Rom] = Rom::ALL;
    let _: fn(Rom) -> &'static str = Rom::name;
    let _: fn(&str) -> Option<Rom> = Rom::named;
    let _: fn(Rom, u8) -> [u8; 8] = Rom::rows;
    let _: fn(Rom, u8) -> [u8; 11] = Rom::pattern;
    let _: fn(Rom, u8) -> Option<char> = Rom::label;
    let _: fn(Rom, char) -> Option<u8> = Rom::code;
    let _: fn(char) -> Option<(char, char)> = split_accent;

    implements!(Bus: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open Bus: EightBit | FourBit | I2c(_));

    implements!(Setup: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Default);
    fields!(Setup { module: &'static Module, controller: Controller, rom: Rom, bus: Bus,
        osc_hz: u32, supply_mv: u16, cs_active_high: bool, resolution: u32 });
    let _: fn(&'static Module) -> Setup = Setup::new;
    let _: fn(&Setup) -> Times = Setup::times;
    let _: fn(&Setup) -> BusTiming = Setup::bus_timing;
    let _: Nanos = MAX_TIME;
};

#[derive(Default)]
struct Counter {
    events: usize,
    levels: usize,
}

impl Observer for Counter {
    fn event(&mut self, _: Stamp, _: Event) {
        self.events += 1;
    }

    fn follows_pins(&self) -> bool {
        true
    }

    fn pins_set(&mut self, _: Nanos, _: &Lcd) {
        self.levels += 1;
    }
}

#[test]
fn a_host_writes_text() {
    let mut host = Host::new(Setup::default());
    let mut counter = Counter::default();
    assert_eq!(host.send(Op::Command(0x38), &mut |_: Stamp, _: Event| {}), None);
    for op in [Op::Command(0x0C), Op::Data(b'A')] {
        host.send_observed(op, &mut counter);
    }
    assert_eq!((counter.events, counter.levels), (2, 6));
    assert_eq!(host.lcd().row(0).next(), Some('A'));
    assert_eq!(host.lcd().rows().map(Iterator::count).collect::<Vec<_>>(), [16, 16]);
}

#[test]
fn pins_reach_a_module_and_an_expander() {
    let mut lcd = Lcd::new(Setup::default());
    let mut events = Vec::new();
    for (time, e) in [(50_000_000, false), (50_001_000, true), (50_002_000, false)] {
        let pins = Pins::IDLE.with_db(0x0C).with(Pin::E, e);
        lcd.set_pins(time, pins, &mut |_, event| events.push(event));
    }
    assert_eq!(events, [Event::Executed(0x0C)]);
    assert!(!Pcf8574::new(0x27).set_pins(true, true, || 0xFF));
}

#[test]
fn modules_and_roms_describe_themselves() {
    let setup = Setup::default();
    assert_eq!(setup.module.glass.cells().last(), Some(Cell { column: 15, row: 1 }));
    assert_eq!((setup.module.pins().count(), setup.pins().next()), (16, Some(Pin::Rs)));
    assert!(Rom::A00.encode('°').unwrap().eq([0xDF]));
    assert!(characters("e\u{301}").eq(['é']));
}

#[test]
fn a_board_serves_embedded_hal() {
    let board = hal::Board::new(Setup::default());
    let mut e: hal::Wire = board.pin(Pin::E);
    e.set_high().unwrap();
    assert!(e.is_set_high().unwrap() && e.is_high().unwrap());
    board.delay().delay_us(1);
    e.set_low().unwrap();
    assert!(board.warnings().any(|(_, event)| matches!(event, Event::Refused { .. })));

    let mut setup = Setup::default();
    setup.bus = Bus::I2c(Backpack::COMMON);
    assert!(hal::Board::new(setup).i2c().write(0x27, &[0]).is_ok());
}
