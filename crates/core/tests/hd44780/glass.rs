use crate::rig::*;
use lcdlab_core::Controller;
use lcdlab_core::{Bus, Cell, Dot, Lcd, Module, Op, Select, Setup};

#[test]
fn each_glass_starts_its_rows_where_its_map_says() {
    let maps: [(&str, &[u8]); 7] = [
        ("8x2", &[0x00, 0x40]),
        ("20x2", &[0x00, 0x40]),
        ("24x2", &[0x00, 0x40]),
        ("40x2", &[0x00, 0x40]),
        ("16x4", &[0x00, 0x40, 0x10, 0x50]),
        ("20x4", &[0x00, 0x40, 0x14, 0x54]),
        ("40x4", &[0x00, 0x40, 0x00, 0x40]),
    ];
    for (module, starts) in maps {
        let rig = Rig::ready(setup(module, Controller::Hd44780u, Bus::EightBit), TWO_LINES);
        let found = (0..4).filter_map(|row| rig.host.lcd().address(Cell { column: 0, row }));
        assert_eq!(found.map(|(_, address)| address).collect::<Vec<_>>(), starts, "{module}");
    }
}

#[test]
fn a_split_16x1_jumps_to_40_and_a_linear_one_does_not() {
    on_every_chip("16x1", TWO_LINES, |rig| {
        rig.data(b"0123456789").cmd(&[0xC0]).data(b"ab");
        assert_eq!(rig.row(0), "01234567ab");
    });
    on_every_chip("16x1-linear", ONE_LINE, |rig| {
        assert_eq!(rig.data(b"0123456789").row(0), "0123456789");
    });
}

#[test]
fn the_halves_of_a_40x4_are_independent() {
    on_every_chip("40x4", TWO_LINES, |rig| {
        rig.data(b"both ").send(Op::Select(Select::Second));
        rig.data(b"low").cmd(&[0x1C]);
        assert_eq!([rig.row(0), rig.row(2)], ["both", " both low"]);
    });
}

#[test]
fn the_cursor_is_ored_into_row_eight_and_blink_fills_the_cell() {
    on_every_chip("16x2", TWO_LINES, |rig| {
        rig.cmd(&[0x48]).data(&[0xE1, 2, 4, 8, 16, 0, 0, 4]);
        rig.cmd(&[0x80]).data(&[0x01, 0x09]).cmd(&[0x10, 0x0F]);
        #[rustfmt::skip]
        rig.assert_dots(false, &[
            "....#....#",
            "...#....#.",
            "..#....#..",
            ".#....#...",
            "#....#....",
            "..........",
            "..........",
            "..#..#####",
        ]);
        rig.assert_dots(true, &["....######", "...#.#####"]);
        rig.cmd(&[0x0B]).assert_dots(true, &[".........."; 8]);
    });
}

#[test]
fn the_tall_font_has_four_glyphs_and_its_cursor_on_row_eleven() {
    on_every_chip("8x1", TALL_FONT, |rig| {
        rig.cmd(&[0x50]).data(&[16, 0, 0, 0, 0, 0, 0, 0, 8, 4, 2]);
        rig.cmd(&[0x80, 0x0E]).data(&[0x03, 0xF0]);
        #[rustfmt::skip]
        rig.assert_dots(false, &[
            "#..............",
            "...............",
            ".....#.##......",
            ".....##..#.....",
            ".....#...#.....",
            ".....#...#.....",
            ".....####......",
            ".....#.........",
            ".#...#.........",
            "..#..#.........",
            "...#......#####",
        ]);
    });
}

#[test]
fn on_two_row_glass_the_tall_font_spills_three_rows() {
    on_every_chip("16x2", TALL_FONT, |rig| {
        let frame = rig.cmd(&[0x0E]).host.lcd().frame(false);
        assert_eq!(frame.height(), 16);
        let column: Vec<Dot> = (9..12).map(|y| frame.dot(0, y)).collect();
        assert_eq!(column, [Dot::Overdriven, Dot::On, Dot::Undriven]);
    });
}

#[test]
fn before_initialisation_alternate_rows_are_blocks() {
    let frame = Lcd::new(Setup::new(Module::named("20x4").unwrap())).frame(false);
    let rows = [0, 8, 16, 24].map(|y| frame.dot(0, y));
    assert_eq!(rows, [Dot::Overdriven, Dot::Undriven, Dot::Overdriven, Dot::Undriven]);
    let one_line = Lcd::new(Setup::new(Module::named("8x1").unwrap())).frame(false);
    assert_eq!(one_line.dot(0, 0), Dot::Off);
}

#[test]
fn modules_answer_to_their_order_codes() {
    let name = |text| Module::named(text).map(|module| module.name);
    assert_eq!(name("bc1601d-ypleh$"), Some("BC1601D"));
    assert_eq!(name("BC1602H-YRNCB"), Some("BC1602H"));
    assert_eq!(name("TC1602D-02WA1"), Some("TC1602D"));
    assert_eq!(name("20×4"), Some("20x4"));
    assert_eq!(name("16x3"), None);
    assert_eq!(Setup::default().module.name, "16x2");
}
