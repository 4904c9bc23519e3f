//! Words for the faults that a chip reports itself.

use super::{Findings, Place};
use crate::explain::{duration, instruction_name, statement};
use crate::program::Kind;
use crate::{Code, Diagnostic, Fix};
use lcdlab_core::{Access, Bus, Event, Lcd, Nanos, Op, Parameter, Ram, Select, Work};

pub fn report(event: Event, chip: usize, place: Place, lcd: &Lcd, findings: &mut Findings) {
    let mut add = |code, detail, describe: &dyn Fn() -> Diagnostic| {
        findings.add(code, detail, place, describe)
    };
    match event {
        Event::Refused { work: Work::Reset, .. } => add(Code::WriteWhileBusy, 11, &|| {
            let message = "Lost: sent while /RST was low, when only the status can be read.";
            Diagnostic::new(Code::WriteWhileBusy, message)
                .help("Take /RST high first, or tie it to VDD.")
        }),
        Event::Hurried { got, needs, .. } => add(Code::WriteWhileBusy, 12, &|| {
            let message = format!(
                "Sent {} after the last transfer, and {} may be busy for {}.",
                duration(got),
                chip_name(lcd),
                duration(needs)
            );
            let help = "It was taken, as it usually is, but a slow module may drop it. Wait longer, or read the busy flag first.";
            Diagnostic::new(Code::WriteWhileBusy, message)
                .help(help)
                .fix(longer_wait(needs - got, place))
        }),
        Event::Refused { work, got, needs } => {
            let detail = match work {
                Work::Instruction(code) => code.leading_zeros(),
                Work::PowerOn => 9,
                _ => 10,
            };
            add(Code::WriteWhileBusy, detail, &|| refused(work, got, needs, place, lcd));
        }
        Event::InitWaitShort { after, got, needs } => {
            add(Code::InitWaitShort, after.into(), &|| init_wait(after, got, needs, place, lcd));
        }
        Event::BusTiming { parameter, got, needs } => {
            add(Code::BusTiming, parameter as u32, &|| bus_timing(parameter, got, needs, lcd));
        }
        Event::MixedNibbles => add(Code::NibbleOutOfStep, 0, &|| out_of_step(place, lcd)),
        Event::InvalidAddress { asked, taken } => {
            add(Code::InvalidAddress, 0, &|| invalid_address(asked, taken, chip, place, lcd));
        }
        Event::StaleRead(access) => add(Code::StaleRead, 0, &|| stale_read(access, place)),
        Event::Contention => add(Code::BusContention, 0, &|| {
            let message =
                "Both controllers were selected for a read, so they fought over the data lines.";
            select(Code::BusContention, message, place, lcd)
        }),
        Event::NoChipSelected => add(Code::NoChipSelected, 0, &|| {
            select(
                Code::NoChipSelected,
                "No controller was selected, so this reached neither.",
                place,
                lcd,
            )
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

fn longer_wait(short_by: Nanos, place: Place) -> Option<Fix> {
    let wait = match short_by.div_ceil(1000) {
        us @ ..1000 => format!("wait {us}us"),
        us => format!("wait {}ms", us.div_ceil(1000)),
    };
    place.insert_just_before(&wait).or(place.insert("pacing auto"))
}

fn refused(work: Work, got: Nanos, needs: Nanos, place: Place, lcd: &Lcd) -> Diagnostic {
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
    Diagnostic::new(Code::WriteWhileBusy, message)
        .help(help)
        .fix(longer_wait(fix.saturating_sub(got), place))
}

fn init_wait(after: u8, got: Nanos, needs: Nanos, place: Place, lcd: &Lcd) -> Diagnostic {
    let cause =
        ["power-on", "the first function set", "the second function set"][usize::from(after)];
    let chip = lcd.setup().controller.name();
    let message = format!(
        "Sent {} after {cause}, where the {chip} asks for {}.",
        duration(got),
        duration(needs)
    );
    let help = "Some modules start anyway, and others only sometimes. Wait longer.";
    Diagnostic::new(Code::InitWaitShort, message).help(help).fix(longer_wait(needs - got, place))
}

fn bus_timing(parameter: Parameter, got: Nanos, needs: Nanos, lcd: &Lcd) -> Diagnostic {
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
    Diagnostic::new(Code::BusTiming, message)
        .help(format!("It often works, but not on every module. {help}"))
}

pub fn out_of_step(place: Place, lcd: &Lcd) -> Diagnostic {
    let eight_bit_chip = lcd.hd44780().iter().all(|chip| chip.registers().dl);
    let message = match (lcd.setup().bus == Bus::EightBit, eight_bit_chip) {
        (true, _) => {
            "The bus is 8 bits wide but the chip was put in 4-bit mode, so it joins two bytes into one."
        }
        (false, true) => {
            "The bus is 4 bits wide but the chip is in 8-bit mode, so it takes each nibble as a byte."
        }
        (false, false) => {
            "The chip is half a byte out of step, so it joins nibbles of different bytes."
        }
    };
    let help = "Look for a stray or lost strobe, or a function set with the wrong DL. Initialising again recovers.";
    Diagnostic::new(Code::NibbleOutOfStep, message).help(help).fix(place.insert("init"))
}

fn invalid_address(asked: u8, taken: u8, chip: usize, place: Place, lcd: &Lcd) -> Diagnostic {
    let two_lines = lcd.hd44780()[chip].registers().n;
    let valid = if two_lines { "00–27 and 40–67" } else { "00–4F in one-line mode" };
    let message = format!(
        "DDRAM has no address {asked:02X}, only {valid}. Here it acts as {taken:02X}; real modules differ."
    );
    let help = match asked {
        0x28 => "The second line starts at hexadecimal 40, not decimal 40.",
        _ => "Use an address that exists.",
    };
    let alone = place.statement.filter(|it| matches!(&it.kind, Kind::Ops(ops) if ops.len() == 1));
    let fix = alone.map(|it| Fix::replace(it.span, &format!("cmd {:02X}", 0x80 | taken)));
    Diagnostic::new(Code::InvalidAddress, message).help(help).fix(fix.filter(|_| two_lines))
}

fn stale_read(Access { ram, address, byte, .. }: Access, place: Place) -> Diagnostic {
    let code = if ram == Ram::Cgram { 0x40 } else { 0x80 } | address;
    let message = format!(
        "This read gave {byte:02X}, left in the data register, not the byte at address {address:02X}."
    );
    let help = "Only an address set, a cursor shift or a read fetches the next byte. Set the address first.";
    Diagnostic::new(Code::StaleRead, message)
        .help(help)
        .fix(place.insert(&format!("cmd {code:02X}")))
}

fn select(code: Code, message: &str, place: Place, lcd: &Lcd) -> Diagnostic {
    let first = statement(Op::Select(Select::First), lcd);
    Diagnostic::new(code, message).help("Select one first.").fix(place.insert(&first))
}
