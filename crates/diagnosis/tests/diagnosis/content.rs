//! Bytes that an HD44780 takes in good time, and that do not do what was meant.

use crate::traffic::{Traffic, earns, is_sound, line};
use lcdlab_core::Op::{Command, ReadData};
use lcdlab_diagnosis::Code::*;
use lcdlab_diagnosis::Intent;
use lcdlab_diagnosis::Remedy::*;

fn ready() -> Traffic {
    Traffic::ready("16x2")
}

/// Eleven steps, which leave AC in CGRAM.
fn with_a_glyph() -> Traffic {
    ready().commands(&[0x40]).data([0x1F; 8])
}

cases! { earns;
    text_at_power_on: Traffic::to("16x2").data("A"), NotInitialised, 1, &[InitialiseFirst];
    text_with_the_display_never_on: Traffic::to("16x2").commands(&[0x38, 0x08]).data("A"), DisplayOff, 3, &[TurnOn];
    a_capture_that_ends_with_the_display_off: ready().data("A").commands(&[0x08]).capture(), EndsOff, 4, &[];
    one_line_mode_on_two_rows:
        Traffic::to("16x2").origin(line(1)).commands(&[0x30]).origin(line(2)).commands(&[0x0C]).data("A"),
        OneLineMode, 3, &[Amend { origin: line(1), sent: 0x30, right: 0x38 }, SendBefore(Command(0x38))];
    a_capture_of_one_line_mode:
        Traffic::to("16x2").commands(&[0x30, 0x0C]).data("A").capture(), OneLineMode, 3, &[SendBefore(Command(0x38))];
}

cases! { is_sound;
    text_after_a_function_set: ready().data("A");
    one_row_needs_no_function_set: Traffic::to("8x1").commands(&[0x0C]).data("A");
    the_display_is_turned_on_after_the_text: Traffic::to("16x2").commands(&[0x38]).data("A").commands(&[0x0C]);
    the_display_is_off_with_nothing_to_show: Traffic::to("16x2").commands(&[0x38, 0x08]);
    a_capture_that_blinks_the_display: ready().data("A").commands(&[0x08, 0x0C]).capture();
    a_source_that_says_it_turns_the_display_off: ready().origin(line(1)).data("A").commands(&[0x08]);
    one_line_mode_on_one_row: Traffic::to("8x1").commands(&[0x30, 0x0C]).data("A");
}

cases! { earns;
    decimal_40_for_the_second_line: ready().commands(&[0x80 + 40]), InvalidAddress, 3, &[SendInstead(Command(0xC0))];
    an_address_past_the_second_line: ready().commands(&[0x80 + 0x68]), InvalidAddress, 3, &[SendInstead(Command(0x80))];
    an_address_past_a_single_line: Traffic::to("8x1").commands(&[0x30, 0x80 + 0x50]), InvalidAddress, 2, &[];
    a_17th_letter_in_a_row_of_16: ready().data([b'A'; 17]), OffGlass, 19, &[FollowGlass];
    text_that_is_cleared_before_it_is_shifted_into_view:
        ready().data([b'A'; 17]).commands(&[0x01, 0x18]), OffGlass, 19, &[FollowGlass];
    a_21st_letter_in_a_row_of_a_20x4: Traffic::ready("20x4").data([b'A'; 21]), RowOrder, 23, &[FollowGlass];
}

cases! { is_sound;
    the_last_address_of_each_line: ready().commands(&[0x80 + 0x27, 0x80 + 0x67]);
    the_last_address_of_a_single_line: Traffic::to("8x1").commands(&[0x30, 0x80 + 0x4F]);
    a_full_row: ready().data([b'A'; 16]);
    spaces_past_the_edge: ready().data([b' '; 40]);
    text_that_is_shifted_into_view: ready().data([b'A'; 17]).commands(&[0x18]);
    spare_ddram_that_is_read_back: ready().commands(&[0x90]).data("A").commands(&[0x90]).send([ReadData]);
    a_20x4_that_is_filled_in_the_order_of_ddram: Traffic::ready("20x4").data([b'A'; 80]);
    a_third_row_that_is_addressed: Traffic::ready("20x4").data([b'A'; 20]).commands(&[0x94]).data("A");
}

cases! { earns;
    text_straight_after_a_glyph: with_a_glyph().data("A"), TextIntoCgram, 12, &[SendJustBefore(Command(0x80))];
    known_text_at_a_cgram_address:
        ready().commands(&[0xC3, 0x40]).meant_as(Intent::Text).data("A"), TextIntoCgram, 5, &[SendJustBefore(Command(0xC3))];
    a_glyph_that_was_never_written: ready().data([0]), UndefinedGlyph, 3, &[];
    a_glyph_of_seven_rows: ready().commands(&[0x40]).data([0x1F; 7]).commands(&[0x80]).data([0]), UndefinedGlyph, 12, &[];
    a_line_feed: ready().data("A\n"), UndefinedGlyph, 4, &[];
    a_degree_sign_in_utf8: ready().data("21°C"), Utf8Bytes, 5, &[UseRom];
}

cases! { is_sound;
    text_after_a_glyph_and_an_address: with_a_glyph().commands(&[0x80]).data("A");
    a_glyph_that_keeps_data_in_its_top_bits: ready().commands(&[0x40]).data([0x5F; 16]);
    a_glyph_by_its_code_and_by_its_mirror: with_a_glyph().commands(&[0x80]).data([0, 8]);
    a_glyph_that_is_written_after_its_use: ready().data([0]).commands(&[0x40]).data([0x1F; 8]);
    a_degree_sign_from_the_rom: ready().data(b"21\xDFC");
    katakana_that_happens_to_be_utf8: ready().data([0xCA, 0xB2]);
    rom_text_that_happens_to_be_utf8: ready().meant_as(Intent::RomText).data("°");
}

cases! { earns;
    a_read_after_a_write: ready().data("A").send([ReadData]), StaleRead, 4, &[SendBefore(Command(0x81))];
    a_read_after_a_cgram_write: with_a_glyph().send([ReadData]), StaleRead, 12, &[SendBefore(Command(0x48))];
}

cases! { is_sound;
    reads_after_an_address: ready().data("AB").commands(&[0x80]).send([ReadData; 2]);
    a_read_after_a_cursor_shift: ready().data("A").commands(&[0x10]).send([ReadData]);
}
