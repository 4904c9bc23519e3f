//! Bytes as tutorials, datasheets and code write them.

use crate::{codes, run};
use lcdlab_core::Op;
use lcdlab_script::{Language, Script};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn ops(source: &str) -> Vec<Op> {
    assert_eq!(Script::parse(source).errors(), [], "{source}");
    run(source).steps().iter().filter_map(|step| step.op).collect()
}

fn said(source: &str) -> String {
    run(source).diagnostics().iter().map(|found| found.text()).collect()
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(38),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn every_spelling_of_a_byte_is_that_byte(n: u8) {
        let high = n >> 4;
let low = n & 15;
        for spelling in [
            format!("{n:08b}"), format!("%{n:08b}"), format!("b'{n:08b}'"), format!("{n:08b}B"),
            format!("0b{high:04b}_{low:04b}"), format!("8'b{n:08b}"), format!("8'h{n:x}"), format!("8'd{n}"),
            format!("H'{n:02X}'"), format!("d’{n}’"), format!("x\"{n:02X}\""), format!("0{n:02X}h"),
            format!("0x{n:X}UL"), format!("&H{n:X}"), format!("[0x{n:x}]"), format!("{{ /* a\nb */ ${n:x},\n}};"),
            format!("0x{high:x}0 | {low}"), format!("(0x{high:x}<<4)+{low}"), format!("~0x{:x}", !n),
        ] {
            prop_assert_eq!(ops(&spelling), [Op::Command(n)], "{}", spelling);
            prop_assert_eq!(ops(&format!("data {spelling}")), [Op::Data(n)], "{}", spelling);
            prop_assert!(!codes(&spelling).contains(&"assumption"), "{}", spelling);
        }
        let bits: String = format!("10{n:08b}").chars().flat_map(|bit| [bit, '\t']).collect();
        prop_assert_eq!(ops(&bits), [Op::Data(n)]);
        prop_assert_eq!(ops(&format!("data #0{n:02X}H, #'#'")), [Op::Data(n), Op::Data(b'#')]);
    }
}

#[test]
fn rows_of_tables_and_of_glyphs() {
    assert_eq!(ops("0 0 0 0 1 1 - X // on"), [Op::Command(0x0C)]);
    assert_eq!(ops("0 1 * * * * * * * *"), [Op::ReadStatus]);
    assert_eq!(
        ops("0 0 0 0 1 1\nnibble 0010"),
        [3, 2].map(|value| Op::Nibble { rs: false, value })
    );
    let script = Script::parse("glyph g { 00010 00011b b'00100' 00000101 10 }");
    assert_eq!(script.glyphs()[0].rows(0), [2, 3, 4, 5, 0x10]);
    assert_eq!(ops("data 41 %01000010 'C'+1"), [0x41, 0x42, 0x44].map(Op::Data));
}

#[test]
fn what_once_ran_keeps_its_meaning_and_both_readings_are_named() {
    for (source, first, both) in [
        ("0000010", 0x10, ["hexadecimal 10", "binary it would be 02"]),
        ("001b", 0x1B, ["hexadecimal 1B", "binary it would be 01"]),
        ("0B1", 0x01, ["binary 1", "hexadecimal B1"]),
        ("80+5", 0x55, ["is 55", "would be 85"]),
        ("0x80+010", 0x88, ["octal", "decimal 8"]),
        ("1 0 0 0 0 0 0", 0x01, ["7 instructions", "the bits of one"]),
        ("1 0 0 0 0 0 0 0; 02", 0x01, ["8 instructions", "the bits of one"]),
        ("cmd 38 #0CH", 0x38, ["`#0CH` is a comment", "To send it"]),
        ("38; glyph g { 0 10 31 14 }", 0x38, ["hexadecimal", "Decimal 31 is `1F`"]),
        ("bus i2c 39; 33", 0x33, ["hexadecimal", "address 27"]),
    ] {
        assert_eq!(ops(source)[0], Op::Command(first), "{source}");
        assert!(
            both.iter().all(|words| said(source).contains(words)),
            "{source}: {}",
            said(source)
        );
    }
    assert_eq!(codes("init # 01 clears\n#1\n#add one\n#38 is next"), [""; 0]);
}

#[test]
fn what_is_no_byte_is_an_error_that_says_why() {
    for (source, words) in [
        ("101", "decimal 101 is `65`. As binary it has 3 bits"),
        ("0011 1000", "4 bits"),
        ("4'h38", "not a byte"),
        ("C0+5", "starts with `0x`"),
        ("0x80-0x81", "comes to -1"),
        ("1/0", "divides by zero"),
        ("(1<<3", "never closed"),
        ("[01\ninit", "never closed"),
        ("01 /* clear", "never closed"),
        ("0 1 0 0 0 0", "one nibble"),
        ("byte start[] = {0x38};", "before the array's bracket"),
    ] {
        assert!(
            codes(source).contains(&"syntax") && said(source).contains(words),
            "{source}: {}",
            said(source)
        );
    }
}

#[test]
fn source_code_is_told_from_a_script() {
    for (text, language) in [
        ("lcd.print(\"Hi\");", Some(Language::C)),
        ("lcd.setCursor(0, 1)", Some(Language::C)),
        ("#include <x.h>\n// A sketch\nvoid setup() {\n}\n", Some(Language::C)),
        ("lcd.putstr(\"Hi\")", Some(Language::Python)),
        ("import board\n# 01\nlcd.clear()", Some(Language::Python)),
        ("GO: MOV A,#38H ; set\n ACALL CMD", Some(Language::Assembly)),
        ("init\nprint(\"Hi\")\nclear", None),
        ("init\nprint \"f(x);\"", None),
        ("{0x38, 0x0C};", None),
        ("pirnt \"Hi\"", None),
    ] {
        assert_eq!(Language::of_text(text), language, "{text}");
    }
    assert_eq!(
        ["A.INO", "b.S", "c.lcd"].map(Language::of_file),
        [Some(Language::C), Some(Language::Assembly), None]
    );
}
