use crate::rig::*;
use lcdlab_core::{Event, Ram};

#[test]
fn the_counter_wraps_at_every_end() {
    let two_lines = [(0xA7, 0x14, 0x40), (0xE7, 0x14, 0), (0xC0, 0x10, 0x27), (0x80, 0x10, 0x67)];
    let one_line = [(0xA7, 0x14, 0x28), (0xCF, 0x14, 0), (0xC0, 0x10, 0x3F), (0x80, 0x10, 0x4F)];
    let cgram = [(0x7F, 0x14, 0), (0x40, 0x10, 0x3F)];
    for (mode, cases) in [(TWO_LINES, two_lines), (ONE_LINE, one_line)] {
        on_every_chip("16x2", mode, |rig| {
            for (address, step, ac) in cases.into_iter().chain(cgram) {
                assert_eq!(rig.cmd(&[address, step]).status(), ac, "cursor shift");
                let entry_mode = if step == 0x14 { 0x06 } else { 0x04 };
                assert_eq!(rig.cmd(&[entry_mode, address]).data(b"x").status(), ac, "write");
                rig.cmd(&[address]).read();
                assert_eq!(rig.status(), ac, "read");
            }
            assert_eq!(rig.faults, []);
        });
    }
}

#[test]
fn an_address_past_a_line_carries_on_into_the_next() {
    for (mode, asked, taken) in
        [(TWO_LINES, 0x2A, 0x42), (TWO_LINES, 0x7F, 0x17), (ONE_LINE, 0x54, 4)]
    {
        on_every_chip("16x2", mode, |rig| {
            assert_eq!(rig.cmd(&[0x80 | asked]).status(), taken);
            assert_eq!(rig.faults, [Event::InvalidAddress { asked, taken }]);
        });
    }
}

#[test]
fn clear_restores_increment_and_keeps_s() {
    on_every_chip("16x2", TWO_LINES, |rig| {
        rig.data(b"abc").cmd(&[0x18, 0x05, 0x48, 0x01]);
        let r = rig.registers();
        assert_eq!((r.ac, r.ram, r.shift(), r.i_d, r.s), (0, Ram::Ddram, 0, true, true));
        assert_eq!(r.ddram, [0x20; 128]);
    });
}

#[test]
fn home_keeps_the_text_and_the_direction() {
    on_every_chip("16x2", TWO_LINES, |rig| {
        rig.data(b"abc").cmd(&[0x18, 0x04, 0x48, 0x03]);
        let r = rig.registers();
        assert_eq!((r.ac, r.ram, r.i_d), (0, Ram::Ddram, false));
        assert_eq!(rig.row(0), "abc");
    });
}

#[test]
fn display_shift_goes_round_in_40_or_80() {
    for (mode, length) in [(TWO_LINES, 40), (ONE_LINE, 80)] {
        on_every_chip("16x2", mode, |rig| {
            rig.data(b"ab").cmd(&[0x1C]);
            assert_eq!((rig.row(0), rig.status()), (" ab".into(), 2));
            rig.cmd(&vec![0x18; length]);
            assert_eq!(rig.row(0), " ab");
            rig.cmd(&vec![0x18; length / 2]);
            assert_eq!(rig.row(0), "");
        });
    }
}

#[test]
fn entry_shift_follows_ddram_writes_alone() {
    on_every_chip("16x2", TWO_LINES, |rig| {
        rig.cmd(&[0x07, 0x90]).data(b"ab");
        assert_eq!(rig.row(0), "              ab");
        rig.cmd(&[0x80]).read();
        rig.cmd(&[0x40]).data(&[0]);
        assert_eq!(rig.registers().shift(), 2);
        rig.cmd(&[0x05, 0x80]).data(b"c");
        assert_eq!(rig.registers().shift(), 1);
    });
}

#[test]
fn reads_give_what_was_prefetched() {
    on_every_chip("16x2", TWO_LINES, |rig| {
        rig.data(b"abcd").cmd(&[0x80]);
        assert_eq!([rig.read(), rig.read()], *b"ab");
        assert_eq!(rig.cmd(&[0x14]).read(), b'd');
        assert_eq!(rig.faults, []);

        rig.cmd(&[0x80]).data(b"X");
        assert_eq!([rig.read(), rig.read()], *b"Xc");
        assert!(matches!(rig.faults[..], [Event::StaleRead(_)]));
    });
}

#[test]
fn a_cursor_shift_does_not_prefetch_cgram() {
    on_every_chip("16x2", TWO_LINES, |rig| {
        rig.cmd(&[0x40]).data(&[0xF1, 0xE2]).cmd(&[0x40, 0x14]);
        assert_eq!(rig.read(), 0xF1);
        assert!(matches!(rig.faults[..], [Event::StaleRead(_)]));
    });
}
