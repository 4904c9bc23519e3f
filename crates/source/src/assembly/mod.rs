//! Assembly for the 8051, PIC, AVR, 6502 and Z80, run on one small register machine.
//!
//! `expansion` and `listing` do an assembler's work. `program` turns each instruction into steps, by
//! the tables in `mnemonics`. `machine` runs them and logs what reaches the ports, `wiring` finds the
//! display in that log, and `report` says what it was sent.

mod cells;
mod delays;
mod effects;
mod expansion;
mod family;
mod forks;
mod lines;
mod listing;
mod log;
mod loops;
mod lowering;
mod machine;
mod memory;
mod mnemonics;
mod number;
mod operands;
mod program;
mod registers;
mod report;
mod stand_ins;
mod status;
mod steps;
mod symbols;
mod transfers;
mod trials;
mod twi;
mod value;
mod wiring;

pub use trials::run;
