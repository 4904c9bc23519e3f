use crate::rig::*;
use lcdlab_core::Controller;
use lcdlab_core::{Bus, Event, Op, Select};

fn four_bit() -> Rig {
    Rig::ready(setup("16x2", Controller::Hd44780u, Bus::FourBit), TWO_LINES)
}

#[test]
fn power_on_resets_the_flags_and_leaves_cgram_random() {
    let rig = Rig::new(setup("16x2", Controller::Hd44780u, Bus::EightBit));
    let r = rig.registers();
    assert_eq!([r.dl, r.i_d], [true; 2]);
    assert_eq!([r.n, r.f, r.d, r.c, r.b, r.s], [false; 6]);
    assert_eq!(r.ddram, [0x20; 128]);
    let lit: u32 = r.cgram.iter().map(|row| (row & 0x1F).count_ones()).sum();
    assert!((120..200).contains(&lit), "{lit} of 320 dots");
}

#[test]
fn unwired_data_lines_read_high() {
    let mut rig = Rig::new(setup("16x2", Controller::Hd44780u, Bus::FourBit));
    rig.send(Op::Nibble { rs: false, value: 3 });
    assert!(rig.registers().n && rig.registers().f);
}

#[test]
fn a_stray_strobe_shifts_every_later_byte() {
    let mut rig = four_bit();
    rig.send(Op::Nibble { rs: true, value: 4 });
    rig.data(b"Hi");
    assert_eq!(rig.registers().ddram[..3], [0x44, 0x86, 0x20]);
}

#[test]
fn reads_and_writes_share_the_phase_and_the_second_nibble_decides() {
    let mut rig = four_bit();
    rig.send(Op::Nibble { rs: false, value: 4 });
    rig.send(Op::Nibble { rs: true, value: 1 });
    assert_eq!((rig.row(0), &rig.faults[..]), ("A".into(), &[Event::MixedNibbles][..]));
    rig.send(Op::Nibble { rs: false, value: 0 });
    rig.status();
    assert!(rig.host.lcd().hd44780()[0].is_mid_byte());
    assert_eq!(rig.faults.len(), 2);
}

#[test]
fn a_refused_strobe_does_not_advance_the_phase() {
    let mut rig = four_bit();
    rig.cmd(&[0x01]).after(0).send(Op::Nibble { rs: true, value: 7 });
    assert_eq!(rig.after(2_000_000).data(b"A").row(0), "A");
}

#[test]
fn reading_both_halves_of_a_40x4_is_contention() {
    on_every_chip("40x4", TWO_LINES, |rig| {
        rig.status();
        assert_eq!(rig.faults.first(), Some(&Event::Contention));
        rig.faults.clear();
        rig.send(Op::Select(Select::None));
        assert_eq!(rig.status(), 0xFF);
        assert_eq!(rig.faults.first(), Some(&Event::NoChipSelected));
    });
}
