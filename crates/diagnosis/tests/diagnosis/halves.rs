//! Modules with two chips: the 40x4, and the 128x64 with its KS0108s.

use crate::traffic::{GRAPHIC, Traffic, earns, is_sound};
use lcdlab_core::Op::{self, ReadData, ReadStatus};
use lcdlab_core::Select::{self, First, Second};
use lcdlab_diagnosis::Code::*;
use lcdlab_diagnosis::Remedy::{self, InitialiseFirst, TurnOn};

const SELECT_FIRST: &[Remedy] = &[Remedy::SendBefore(Op::Select(First))];

/// One step, which turns both chips on.
fn graphic() -> Traffic {
    Traffic::to(GRAPHIC).commands(&[0x3F])
}

cases! { earns;
    a_write_with_neither_enable: Traffic::ready("40x4").select(Select::None).data("A"), NoChipSelected, 4, SELECT_FIRST;
    a_write_with_neither_select: graphic().select(Select::None).data([0xFF]), NoChipSelected, 3, SELECT_FIRST;
    a_read_with_both_enables: Traffic::ready("40x4").send([ReadStatus]), BusContention, 3, SELECT_FIRST;
    a_read_with_both_selects: graphic().send([ReadStatus]), BusContention, 2, SELECT_FIRST;
    only_the_top_of_a_40x4: Traffic::to("40x4").select(First).commands(&[0x38, 0x0C]).data("A"), UnusedChip, 4, &[InitialiseFirst];
    only_the_right_of_a_128x64: Traffic::to(GRAPHIC).select(Second).commands(&[0x3F]).data([0xFF]), UnusedChip, 3, &[InitialiseFirst];
    dots_for_a_half_that_is_off:
        Traffic::to(GRAPHIC).select(First).commands(&[0x3F]).select(Second).data([0xFF]), DisplayOff, 4, &[TurnOn];
    a_code_below_the_pages: graphic().commands(&[0xB7]), UnknownInstruction, 2, &[];
    a_code_above_the_y_addresses: graphic().commands(&[0x80]), UnknownInstruction, 2, &[];
}

cases! { is_sound;
    no_strobe_while_neither_is_selected: graphic().select(Select::None).select(First).data([0xFF]);
    a_write_with_both_selects: graphic().data([0xFF]);
    a_read_with_one_enable: Traffic::ready("40x4").select(Second).send([ReadStatus]);
    a_dummy_read_and_a_real_one: graphic().select(First).commands(&[0x40]).send([ReadData; 2]);
    a_half_that_is_initialised_and_left_blank: Traffic::ready("40x4").select(First).data("A");
    the_ends_of_each_range_of_instructions: graphic().commands(&[0x3E, 0x3F, 0x40, 0x7F, 0xB8, 0xBF, 0xC0, 0xFF]);
}
