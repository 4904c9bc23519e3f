//! What the lesson asks for, and how it knows that each thing has been done.

use lcdlab_core::{Op, Ram};
use lcdlab_editing::Mode;
use lcdlab_script::{Moment, Run};

pub const PARTS: [&str; 5] = ["Function set", "Display on", "A character", "An address", "A glyph"];

/// A longer script has left the lesson behind.
const MAX_STEPS: usize = 200;

pub struct Task {
    /// An index into [`PARTS`].
    pub part: usize,
    pub why: &'static str,
    pub mode: Mode,
    pub bytes: &'static str,
    /// Whether this op, which has led to this moment, does it.
    is_done_by: fn(Op, &Moment) -> bool,
}

fn wrote_to_ddram(op: Op, moment: &Moment) -> Option<u8> {
    let (_, access) = moment.last_write().filter(|_| matches!(op, Op::Data(_)))?;
    (access.ram == Ram::Ddram).then_some(access.byte)
}

pub const TASKS: [Task; 8] = [
    Task {
        part: 0,
        why: "The chip starts with one line, which is why only the top row shows blocks. \
            A function set tells it that there are eight data wires and two lines.",
        mode: Mode::Instruction,
        bytes: "38",
        is_done_by: |op, _| matches!(op, Op::Command(0x38..=0x3F)),
    },
    Task {
        part: 1,
        why: "The display also starts switched off, so any text would stay hidden. \
            Bit D turns it on, and bit C shows the cursor.",
        mode: Mode::Instruction,
        bytes: "0E",
        is_done_by: |op, _| matches!(op, Op::Command(0x0C..=0x0F)),
    },
    Task {
        part: 2,
        why: "With RS high, a byte is data. It is stored in DDRAM at the cursor, \
            and the glass shows the ROM's pattern for it: 48 is “H”.",
        mode: Mode::Data,
        bytes: "48",
        is_done_by: |op, moment| wrote_to_ddram(op, moment).is_some_and(|code| code > b' '),
    },
    Task {
        part: 3,
        why: "The chip knows no line ends. The second row starts at address 40, and 80 plus an address moves the cursor there.",
        mode: Mode::Instruction,
        bytes: "C0",
        is_done_by: |op, _| matches!(op, Op::Command(0xC0..=0xCF)),
    },
    Task {
        part: 4,
        why: "Eight characters are yours to draw, in CGRAM. \
            40 plus an address points the address counter at the first one's top row.",
        mode: Mode::Instruction,
        bytes: "40",
        is_done_by: |op, _| op == Op::Command(0x40),
    },
    Task {
        part: 4,
        why: "Each data byte is now a row of five dots. These eight make a heart.",
        mode: Mode::Data,
        bytes: "00 0A 1F 1F 0E 04 00 00",
        is_done_by: |_, moment| (0..8).all(|row| moment.is_written(0, Ram::Cgram, row)),
    },
    Task {
        part: 4,
        why: "The counter is still in CGRAM, where text would vanish. \
            This is the step that is most often forgotten: set a DDRAM address again.",
        mode: Mode::Instruction,
        bytes: "C0",
        is_done_by: |op, _| matches!(op, Op::Command(0x80..=0x8F | 0xC0..=0xCF)),
    },
    Task {
        part: 4,
        why: "Codes 00 to 07 show your glyphs, as 48 shows “H”.",
        mode: Mode::Data,
        bytes: "00",
        is_done_by: |op, moment| matches!(wrote_to_ddram(op, moment), Some(0 | 8)),
    },
];

/// How many of the tasks `run` does, in their order.
pub fn tasks_done(run: &Run) -> usize {
    let ops =
        (1..).zip(run.steps_in(0..MAX_STEPS)).filter_map(|(count, step)| Some((count, step.op?)));
    ops.fold(0, |done, (count, op)| {
        done + usize::from(
            TASKS.get(done).is_some_and(|task| (task.is_done_by)(op, &run.moment(count))),
        )
    })
}
