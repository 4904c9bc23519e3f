//! Bytes in words and bit fields. Here the words are the result, so the facts in them are checked.

use crate::traffic::{GRAPHIC, MS, Traffic, US};
use lcdlab_core::Op::{self, Command, Data, ReadData, ReadStatus};
use lcdlab_core::{Bus, Host, Nanos, Rom, Select};
use lcdlab_diagnosis::explain;

fn host_after(traffic: Traffic) -> Host {
    traffic.finish().timeline.end().host().clone()
}

fn has_bits(module: &str, op: Op, bits: Option<&str>) {
    let row = explain::row_of(op, host_after(Traffic::to(module)).lcd());
    assert_eq!(row.map(|row| row.bits().collect::<Vec<_>>().join(" ")).as_deref(), bits);
}

cases! { has_bits;
    home_ignores_its_last_bit: "16x2", Command(0x03), Some("0 0 0 0 0 0 1 x");
    the_bits_of_entry_mode: "16x2", Command(0x07), Some("0 0 0 0 0 1 I/D S");
    the_bits_of_display_control: "16x2", Command(0x08), Some("0 0 0 0 1 D C B");
    the_bits_of_a_shift: "16x2", Command(0x1F), Some("0 0 0 1 S/C R/L x x");
    the_bits_of_a_function_set: "16x2", Command(0x3F), Some("0 0 1 DL N F x x");
    the_bits_of_the_status: "16x2", ReadStatus, Some("BF A6 A5 A4 A3 A2 A1 A0");
    zero_is_no_instruction: "16x2", Command(0x00), None;
    the_same_code_turns_a_ks0108_on: GRAPHIC, Command(0x3F), Some("0 0 1 1 1 1 1 D");
    the_bits_of_a_page: GRAPHIC, Command(0xBF), Some("1 0 1 1 1 X2 X1 X0");
    a_ks0108_has_no_clear: GRAPHIC, Command(0x01), None;
}

fn has_rows(module: &str, count: usize) {
    let host = host_after(Traffic::to(module));
    let table = explain::table(host.lcd());
    assert_eq!(table.len(), count);
    for row in table {
        assert_eq!(explain::row_of(row.example, host.lcd()), Some(row));
    }
}

cases! { has_rows;
    an_hd44780_has_eleven_instructions: "16x2", 11;
    a_ks0108_has_seven: GRAPHIC, 7;
}

fn takes(module: &str, op: Op, time: Nanos) {
    assert_eq!(explain::execution_time(op, host_after(Traffic::to(module)).lcd()), time);
}

cases! { takes;
    the_time_of_a_clear: "16x2", Command(0x01), 1_520 * US;
    the_time_of_an_address: "16x2", Command(0x80), 37 * US;
    the_time_of_a_read: "16x2", ReadData, 37 * US;
    the_time_of_a_status_read: "16x2", ReadStatus, 0;
    three_clocks_of_a_ks0108: GRAPHIC, Data(0xFF), 12 * US;
}

fn means(before: Traffic, op: Op, facts: &[&str]) {
    let meaning = explain::meaning(op, &host_after(before));
    assert!(facts.iter().all(|fact| meaning.contains(fact)), "{meaning}");
}

cases! { means;
    a_function_set: Traffic::to("16x2"), Command(0x28), &["4-bit", "two lines", "5x8"];
    the_tall_font: Traffic::to("16x2"), Command(0x34), &["8-bit", "one line", "5x10"];
    two_lines_override_the_tall_font: Traffic::to("16x2"), Command(0x3C), &["two lines", "5x8"];
    display_control: Traffic::to("16x2"), Command(0x0D), &["display on", "cursor off", "blink on"];
    counting_up_shifts_left: Traffic::to("16x2"), Command(0x07), &["up", "left"];
    a_display_shift: Traffic::to("16x2"), Command(0x1C), &["display", "right"];
    the_third_row_of_a_20x4: Traffic::ready("20x4"), Command(0x94), &["column 0", "row 2"];
    the_same_address_on_a_16x2: Traffic::ready("16x2"), Command(0x94), &["14", "off the glass"];
    a_cgram_address: Traffic::ready("16x2"), Command(0x4B), &["slot 1", "row 3"];
    a_cgram_address_in_the_tall_font: Traffic::to("8x1").commands(&[0x34]), Command(0x4B), &["slot 0", "row 11"];
    data_in_ddram_is_a_character: Traffic::ready("16x2").commands(&[0xC1]), Data(0x5C), &["¥", "DDRAM 41"];
    data_in_cgram_is_dots: Traffic::ready("16x2").commands(&[0x42]), Data(0xF1), &["#...#", "CGRAM 02"];
    a_page: Traffic::to(GRAPHIC), Command(0xBA), &["page 2", "16 to 23"];
    the_second_chip_of_a_40x4: Traffic::to("40x4"), Op::Select(Select::Second), &["bottom"];
    the_second_chip_of_a_128x64: Traffic::to(GRAPHIC), Op::Select(Select::Second), &["right"];
    a_port_byte: Traffic::to_backpack(0x27, "ywrobot"), Op::I2c { byte: 0x4D, last: true }, &["RS 1", "R/W 0", "E 1", "DB7–4 4"];
}

fn is_misread(before: Traffic, op: Op, fact: Option<&str>) {
    let before = host_after(before);
    let mut after = before.clone();
    let mut events = Vec::new();
    after.send(op, &mut |stamp, event| events.push((stamp, event)));
    let misreading = explain::misreading(op, &events, &before, after.lcd());
    assert_eq!(misreading.is_some(), fact.is_some(), "{misreading:?}");
    assert!(misreading.unwrap_or_default().contains(fact.unwrap_or_default()));
}

cases! { is_misread;
    a_byte_that_arrives_is_not_misread: Traffic::ready_on_four_lines(), Data(b'A'), None;
    a_busy_chip_loses_it: Traffic::ready("16x2").after(MS).commands(&[0x01]), Data(b'A'), Some("busy");
    a_chip_that_is_out_of_step_joins_two_bytes:
        Traffic::ready_on_four_lines().send([Op::Nibble { rs: true, value: 5 }]), Data(0x41), Some("data 54");
    open_lines_read_as_ones: Traffic::on(Bus::FourBit), Data(0x41), Some("data 4F, then data 1F");
}

fn is_described(traffic: Traffic, ending: &str) {
    let description = explain::glass(host_after(traffic).lcd());
    assert!(description.ends_with(ending), "{description}");
}

cases! { is_described;
    two_rows_of_text: Traffic::ready("16x2").data("Hi").commands(&[0xC1]).data("you"), ": Hi\n you";
    text_on_a_display_that_is_off: Traffic::to("16x2").commands(&[0x38]).data("Hi"), ": blank";
}

fn is_written(time: Nanos, text: &str) {
    assert_eq!(explain::duration(time), text);
}

cases! { is_written;
    no_time: 0, "0 ns";
    under_a_microsecond: 999, "999 ns";
    whole_microseconds: 37 * US, "37 µs";
    three_figures: 1_520 * US, "1.52 ms";
    no_trailing_zero: 4_100 * US, "4.1 ms";
    a_zero_between_figures: 1_050 * US, "1.05 ms";
    rounded_down: 36_999, "36.9 µs";
    many_seconds: 3_600_000 * MS, "3600 s";
}

#[test]
fn a_code_with_no_label_is_shown_by_its_number() {
    assert_eq!(explain::codes_as_text(b"A\x5C\x01", Rom::A00), "A¥\\x01");
}
