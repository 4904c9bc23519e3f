use lcdlab_core::Controller;
use lcdlab_core::hd44780::Registers;
use lcdlab_core::{Bus, Event, Host, Module, Op, Setup};

pub struct Rig {
    pub host: Host,
    /// Every event but the ordinary ones.
    pub faults: Vec<Event>,
}

pub fn setup(module: &str, controller: Controller, bus: Bus) -> Setup {
    let mut setup = Setup::new(Module::named(module).unwrap());
    setup.controller = controller;
    setup.bus = bus;
    setup
}

/// Runs `scenario` on every controller and bus, initialised with these N and F bits.
pub fn on_every_chip(module: &str, n_f: u8, scenario: impl Fn(&mut Rig)) {
    for &controller in Controller::CHARACTER {
        for bus in [Bus::EightBit, Bus::FourBit] {
            println!("{controller:?} on {bus:?}");
            scenario(&mut Rig::ready(setup(module, controller, bus), n_f));
        }
    }
}

pub const ONE_LINE: u8 = 0x00;
pub const TALL_FONT: u8 = 0x04;
pub const TWO_LINES: u8 = 0x08;

impl Rig {
    pub fn new(setup: Setup) -> Self {
        Self { host: Host::new(setup), faults: Vec::new() }
    }

    pub fn ready(setup: Setup, n_f: u8) -> Self {
        let mut rig = Self::new(setup);
        match setup.bus {
            Bus::EightBit => rig.cmd(&[0x30, 0x30, 0x30, 0x30 | n_f]),
            _ => rig.cmd(&[0x33, 0x32, 0x20 | n_f]),
        };
        rig.cmd(&[0x0C, 0x01, 0x06]);
        assert_eq!(rig.faults, []);
        rig
    }

    pub fn send(&mut self, op: Op) -> Option<u8> {
        self.host.send(op, &mut |_, event| {
            self.faults.extend(Some(event).filter(|event| event.is_fault()))
        })
    }

    pub fn cmd(&mut self, codes: &[u8]) -> &mut Self {
        codes.iter().for_each(|&code| assert_eq!(self.send(Op::Command(code)), None));
        self
    }

    pub fn data(&mut self, bytes: &[u8]) -> &mut Self {
        bytes.iter().for_each(|&byte| assert_eq!(self.send(Op::Data(byte)), None));
        self
    }

    pub fn status(&mut self) -> u8 {
        self.send(Op::ReadStatus).unwrap()
    }

    pub fn read(&mut self) -> u8 {
        self.send(Op::ReadData).unwrap()
    }

    /// Stops pacing, and waits.
    pub fn after(&mut self, nanoseconds: u64) -> &mut Self {
        self.host.set_paced(false);
        self.host.wait(nanoseconds);
        self
    }

    pub fn registers(&self) -> &Registers {
        self.host.lcd().hd44780()[0].registers()
    }

    pub fn row(&self, row: u8) -> String {
        self.host.lcd().row(row).collect::<String>().trim_end().to_owned()
    }

    /// Compares the top left of the glass with dot art.
    #[track_caller]
    pub fn assert_dots(&self, blink: bool, art: &[&str]) {
        let frame = self.host.lcd().frame(blink);
        let text = frame.to_string();
        let found: Vec<&str> =
            text.lines().zip(art).map(|(line, art)| &line[..art.len()]).collect();
        assert!(found == art, "the glass shows{frame:?}but should start\n{}", art.join("\n"));
    }
}
