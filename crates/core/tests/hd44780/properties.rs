use crate::rig::*;
use lcdlab_core::Controller;
use lcdlab_core::hd44780::Instruction;
use lcdlab_core::pcf8574::{Backpack, PinMap};
use lcdlab_core::{Bus, Event, Host, Lcd, Module, Observer, Op, Pin, Pins, Ram, Setup, Stamp};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// Any transfer but a function set, which would change the bus width.
fn ops() -> impl Strategy<Value = Vec<Op>> {
    let op = prop_oneof![
        (0x00..0x20u8).prop_map(Op::Command),
        (0x40..=0xFFu8).prop_map(Op::Command),
        any::<u8>().prop_map(Op::Data),
        Just(Op::ReadStatus),
        Just(Op::ReadData),
    ];
    prop::collection::vec(op, 0..120)
}

fn modules() -> impl Strategy<Value = &'static str> {
    select(
        Module::all()
            .iter()
            .filter(|module| !module.glass.is_graphic())
            .map(|module| module.name)
            .collect::<Vec<_>>(),
    )
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(44780), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_cycle_taken_at_once_ends_as_it_does_edge_by_edge(
        steps in prop::collection::vec((0..6u8, any::<u8>(), 0..3000u64), 0..150),
        chip in select(Controller::CHARACTER), bus in select(&[Bus::EightBit, Bus::FourBit][..]),
    ) {
        struct EdgeByEdge(Vec<(Stamp, Event)>);
        impl Observer for EdgeByEdge {
            fn event(&mut self, stamp: Stamp, event: Event) {
                self.0.push((stamp, event));
            }
        }
        let mut hosts = [(); 2].map(|()| Host::new(setup("16x2", chip, bus)));
        let mut quick = Vec::new();
        let mut slow = EdgeByEdge(Vec::new());
        for (kind, byte, wait) in steps {
            for host in &mut hosts {
                host.set_paced(wait % 3 != 0);
                host.wait(wait.saturating_sub(1500));
                if kind == 5 {
                    host.set_pins(Pins::from_bits(u32::from(byte) * 9), &mut |_, _| {});
                }
            }
            let op = [Op::Command(byte), Op::Data(byte), Op::ReadStatus, Op::ReadData][usize::from(kind % 4)];
            prop_assert_eq!(hosts[0].send(op, &mut |stamp, event| quick.push((stamp, event))), hosts[1].send_observed(op, &mut slow));
            prop_assert_eq!(&hosts[0], &hosts[1]);
        }
        prop_assert_eq!(quick, slow.0);
    }

    #[test]
    fn every_bus_gives_the_same_reads_and_dots(
        ops in ops(), map in 0..4usize, chip in select(Controller::CHARACTER), mode in select(&[ONE_LINE, TALL_FONT, TWO_LINES][..]),
    ) {
        let [eight, four, i2c] = [Bus::EightBit, Bus::FourBit, Bus::I2c(Backpack { address: 0x3F, map: &PinMap::ALL[map] })].map(|bus| {
            let mut rig = Rig::ready(setup("20x4", chip, bus), mode);
            let reads: Vec<_> = ops.iter().map(|&op| rig.send(op)).collect();
            let careless = |event: &Event| matches!(event, Event::InvalidAddress { .. } | Event::StaleRead(_));
            assert!(rig.faults.iter().all(careless), "pacing let through {:?}", rig.faults);
            (reads, rig.host.lcd().frame(true))
        });
        prop_assert_eq!(&eight, &four);
        prop_assert_eq!(eight, i2c);
    }

    #[test]
    fn addresses_and_cells_map_both_ways(ops in ops(), module in modules(), two_lines: bool) {
        let mode = if two_lines { TWO_LINES } else { ONE_LINE };
        let mut rig = Rig::ready(setup(module, Controller::Hd44780u, Bus::EightBit), mode);
        for op in ops {
            rig.send(op);
        }
        let lcd = rig.host.lcd();
        let driven = lcd.setup().module.glass.cells().filter_map(|cell| Some((cell, lcd.address(cell)?)));
        let mut count = 0;
        for (cell, (chip, address)) in driven {
            prop_assert_eq!(lcd.cell(chip, address), Some(cell));
            count += 1;
        }
        let in_window = (0..2).flat_map(|chip| (0..128).filter_map(move |at| lcd.cell(chip, at)));
        prop_assert_eq!(in_window.count(), count);
    }

    #[test]
    fn no_waveform_takes_the_counter_out_of_ram(
        changes in prop::collection::vec((0..3_000_000u64, any::<(u8, [bool; 3])>()), 0..300),
    ) {
        let mut lcd = Lcd::new(Setup::default());
        let mut now = 0;
        for (gap, (db, [rs, rw, e])) in changes {
            now += gap;
            let pins = Pins::IDLE.with_db(db).with(Pin::Rs, rs).with(Pin::Rw, rw).with(Pin::E, e);
            lcd.set_pins(now, pins, &mut |_, _| {});
            let r = lcd.hd44780()[0].registers();
            let valid = match (r.ram, r.n) {
                (Ram::Cgram, _) => r.ac < 0x40,
                (_, true) => r.ac % 0x40 < 0x28 && r.ac < 0x80,
                (_, false) => r.ac < 0x50,
            };
            prop_assert!(valid, "{r:?}");
        }
    }

    #[test]
    fn instructions_survive_encoding(code: u8) {
        let instruction = Instruction::decode(code);
        prop_assert_eq!(Instruction::decode(instruction.code()), instruction);
    }
}
