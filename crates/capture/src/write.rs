//! A run's pins as a VCD.

use crate::setup::statement;
use lcdlab_core::{Bus, Fault, Pin, Pins, Start};
use lcdlab_script::{Run, text};
use std::io::{self, Write};

/// Starts the comment that holds the set-up, in a file whose time 0 is power-on.
pub const SIGNATURE: &str = "lcdlab, from power-on: ";

/// Writes every wire between the host and the module, a bit each, which is what sigrok can read.
///
/// # Errors
/// If `out` does.
pub fn write_vcd(run: &Run, out: &mut dyn Write) -> io::Result<()> {
    let setup = *run.end().lcd().setup();
    let pins: Vec<Pin> = if matches!(setup.bus, Bus::I2c(_)) {
        vec![Pin::Scl, Pin::Sda]
    } else {
        setup.pins().collect()
    };
    let wires = || pins.iter().copied().zip('a'..);
    if run.start() == Start::PowerOn {
        let chip = match (setup.module.glass.is_graphic(), setup.cs_active_high) {
            (true, high) => format!("selects active-{}", if high { "high" } else { "low" }),
            _ => format!("controller {}", setup.controller.name()),
        };
        let module = setup.module.name;
        let rom = setup.rom.name();
        let bus = statement(setup.bus);
        let mut rest = String::from(if setup.ideal_timing { "; timing ideal" } else { "" });
        // The levels are the module's, so only a fault behind a backpack is not already in them.
        let is_hidden =
            |fault: &Fault| pins.contains(&Pin::Scl) && !pins.contains(&fault.pins()[0]);
        rest.extend(
            setup.faults.iter().filter(is_hidden).map(|fault| format!("; {}", text::fault(fault))),
        );
        writeln!(
            out,
            "$comment {SIGNATURE}module {module}; {chip}; rom {rom}; {bus}; osc {}Hz; supply {}mV{rest} $end",
            setup.osc_hz, setup.supply_mv
        )?;
    }
    writeln!(out, "$timescale 1 ns $end\n$scope module lcd $end")?;
    wires().try_for_each(|(pin, code)| writeln!(out, "$var wire 1 {code} {} $end", pin.name()))?;
    writeln!(out, "$upscope $end\n$enddefinitions $end")?;

    let mut written = None::<(u64, Pins)>;
    let mut outcome = Ok(());
    run.waveform(0..run.steps().len(), &mut |sample| {
        let mut changed = wires()
            .filter(|&(pin, _)| written.is_none_or(|(_, old)| old.get(pin) != sample.pins.get(pin)))
            .peekable();
        if outcome.is_err() || changed.peek().is_none() {
            return;
        }
        if written.is_none_or(|(time, _)| time != sample.time) {
            outcome = writeln!(out, "#{}", sample.time);
        }
        for (pin, code) in changed {
            outcome = std::mem::replace(&mut outcome, Ok(()))
                .and_then(|()| writeln!(out, "{}{code}", u8::from(sample.pins.get(pin))));
        }
        written = Some((sample.time, sample.pins));
    });
    // Readers drop a change that nothing follows.
    outcome.and_then(|()| writeln!(out, "#{}", run.end().host().now() + 1000))
}
