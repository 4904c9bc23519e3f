//! Words for the faults that a chip reports itself.

use crate::explain::{duration, instruction_name};
use crate::findings::Findings;
use crate::{Code, Place, Problem, Remedy, Subject};
use lcdlab_core::hd44780::Instruction;
use lcdlab_core::{Access, Bus, Event, Lcd, Nanos, Op, Parameter, Ram, Select, Work};
use std::mem::discriminant;

pub fn report(event: Event, chip: usize, place: Place, lcd: &Lcd, findings: &mut Findings) {
    let mut add = |code, subject, describe: &dyn Fn() -> Problem| {
        findings.add(code, subject, place, describe)
    };
    match event {
        Event::Refused { work: Work::Reset, .. } => {
            add(Code::WriteWhileBusy, Subject::Reset, &|| {
                let message = "Lost: sent while /RST was low, when only the status can be read.";
                Problem::new(Code::WriteWhileBusy, message)
                    .help("Take /RST high first, or tie it to VDD.")
            })
        }
        Event::Hurried { got, needs, .. } => add(Code::WriteWhileBusy, Subject::Hurried, &|| {
            let message = format!(
                "Sent {} after the last transfer, and {} may be busy for {}.",
                duration(got),
                chip_name(lcd),
                duration(needs)
            );
            let help = "It was taken, as it usually is, but a slow module may drop it. Wait \
                        longer, or read the busy flag first.";
            Problem::new(Code::WriteWhileBusy, message)
                .help(help)
                .remedies(longer_wait(needs - got))
        }),
        Event::Refused { work, got, needs } => {
            let subject = match work {
                Work::Instruction(code) => {
                    Subject::Instruction(discriminant(&Instruction::decode(code)))
                }
                Work::PowerOn => Subject::PowerOn,
                _ => Subject::Transfer,
            };
            add(Code::WriteWhileBusy, subject, &|| refused(work, got, needs, lcd));
        }
        Event::InitWaitShort { after, got, needs } => {
            add(Code::InitWaitShort, Subject::InitWait(after), &|| {
                init_wait(after, got, needs, lcd)
            });
        }
        Event::BusTiming { parameter, got, needs } => {
            add(Code::BusTiming, Subject::Parameter(parameter), &|| {
                bus_timing(parameter, got, needs, lcd)
            });
        }
        Event::MixedNibbles => add(Code::NibbleOutOfStep, Subject::Any, &|| out_of_step(lcd)),
        Event::InvalidAddress { asked, taken } => {
            add(Code::InvalidAddress, Subject::Any, &|| invalid_address(asked, taken, chip, lcd));
        }
        Event::StaleRead(access) => add(Code::StaleRead, Subject::Any, &|| stale_read(access)),
        Event::Contention => add(Code::BusContention, Subject::Any, &|| {
            let message =
                "Both controllers were selected for a read, so they fought over the data lines.";
            select(Code::BusContention, message)
        }),
        Event::NoChipSelected => add(Code::NoChipSelected, Subject::Any, &|| {
            select(Code::NoChipSelected, "No controller was selected, so this reached neither.")
        }),
        _ => {}
    }
}

/// The chip, with whatever makes its times differ from its datasheet's.
fn chip_name(lcd: &Lcd) -> String {
    let setup = lcd.setup();
    match setup.osc_hz {
        hz if hz == setup.controller.nominal_hz() => format!("the {}", setup.controller.name()),
        hz => format!("the {} at {} kHz", setup.controller.name(), hz / 1000),
    }
}

fn longer_wait(short_by: Nanos) -> [Remedy; 2] {
    [Remedy::Wait(short_by), Remedy::Pace]
}

fn refused(work: Work, got: Nanos, needs: Nanos, lcd: &Lcd) -> Problem {
    let (cause, fix) = match work {
        Work::PowerOn => ("power-on, whose reset", lcd.setup().times().init[0].max(needs)),
        Work::Instruction(code) => (instruction_name(code, lcd), needs),
        Work::Read => ("a data read", needs),
        _ => ("a data write", needs),
    };
    let which = if work == Work::PowerOn { "" } else { ", which" };
    let message = format!(
        "Lost: sent {} after {cause}{which} needs {} on {}.",
        duration(got),
        duration(needs),
        chip_name(lcd),
    );
    let help = "A busy chip ignores the bus. Wait longer, or read the busy flag first.";
    Problem::new(Code::WriteWhileBusy, message)
        .help(help)
        .remedies(longer_wait(fix.saturating_sub(got)))
}

fn init_wait(after: u8, got: Nanos, needs: Nanos, lcd: &Lcd) -> Problem {
    let cause =
        ["power-on", "the first function set", "the second function set"][usize::from(after)];
    let chip = lcd.setup().controller.name();
    let message = format!(
        "Sent {} after {cause}, where the {chip} asks for {}.",
        duration(got),
        duration(needs)
    );
    let help = "Some modules start anyway, and others only sometimes. Wait longer.";
    Problem::new(Code::InitWaitShort, message).help(help).remedies(longer_wait(needs - got))
}

fn bus_timing(parameter: Parameter, got: Nanos, needs: Nanos, lcd: &Lcd) -> Problem {
    let (what, help) = match parameter {
        Parameter::Cycle => ("E cycle time", "Leave longer between strobes."),
        Parameter::PulseHigh => ("E pulse width", "Hold E high for longer."),
        Parameter::PulseLow => ("E low time", "Hold E low for longer."),
        Parameter::ResetPulse => ("reset pulse", "Hold /RST low for longer."),
        Parameter::AddressSetup => {
            ("address set-up time", "Set RS and R/W first, and raise E afterwards.")
        }
        Parameter::AddressHold => {
            ("address hold time", "Lower E first, and change RS and R/W afterwards.")
        }
        Parameter::DataSetup => ("data set-up time", "Set the data lines earlier."),
        _ => ("data hold time", "Lower E first, and change the data lines afterwards."),
    };
    let chip = lcd.setup().controller.name();
    let message =
        format!("The {what} was {}, and the {chip} needs {}.", duration(got), duration(needs));
    Problem::new(Code::BusTiming, message)
        .help(format!("It often works, but not on every module. {help}"))
}

pub fn out_of_step(lcd: &Lcd) -> Problem {
    let eight_bit_chip = lcd.hd44780().iter().all(|chip| chip.registers().dl);
    let message = match (lcd.setup().bus == Bus::EightBit, eight_bit_chip) {
        (true, _) => {
            "The bus is 8 bits wide but the chip was put in 4-bit mode, so it joins two bytes into \
             one."
        }
        (false, true) => {
            "The bus is 4 bits wide but the chip is in 8-bit mode, so it takes each nibble as a \
             byte."
        }
        (false, false) => {
            "The chip is half a byte out of step, so it joins nibbles of different bytes."
        }
    };
    let help = "Look for a stray or lost strobe, or a function set with the wrong DL. Initialising \
                again recovers.";
    Problem::new(Code::NibbleOutOfStep, message).help(help).remedies([Remedy::Initialise])
}

fn invalid_address(asked: u8, taken: u8, chip: usize, lcd: &Lcd) -> Problem {
    let two_lines = lcd.hd44780()[chip].registers().n;
    let valid = if two_lines { "00–27 and 40–67" } else { "00–4F in one-line mode" };
    let message = format!(
        "DDRAM has no address {asked:02X}, only {valid}. Here it acts as {taken:02X}; real modules \
         differ."
    );
    let help = match asked {
        0x28 => "The second line starts at hexadecimal 40, not decimal 40.",
        _ => "Use an address that exists.",
    };
    let taken = two_lines.then_some(Remedy::SendInstead(Op::Command(0x80 | taken)));
    Problem::new(Code::InvalidAddress, message).help(help).remedies(taken)
}

fn stale_read(Access { ram, address, byte, .. }: Access) -> Problem {
    let code = if ram == Ram::Cgram { 0x40 } else { 0x80 } | address as u8;
    let message = format!(
        "This read gave {byte:02X}, left in the data register, not the byte at address \
         {address:02X}."
    );
    let help = "Only an address set, a cursor shift or a read fetches the next byte. Set the \
                address first.";
    Problem::new(Code::StaleRead, message)
        .help(help)
        .remedies([Remedy::SendBefore(Op::Command(code))])
}

fn select(code: Code, message: &str) -> Problem {
    let first = Remedy::SendBefore(Op::Select(Select::First));
    Problem::new(code, message).help("Select one first.").remedies([first])
}
