//! A run's pins as a VCD.

use lcdlab_core::{Bus, Fault, Pin, Pins, Setup, Start};
use lcdlab_script::{Choice, Run, Settings};
use std::io::{self, Write};

/// Starts the comment that holds the set-up, in a file whose time 0 is power-on.
pub const SIGNATURE: &str = "lcdlab, from power-on: ";

/// What a reader of these `pins` needs to be told of `setup`.
fn settings_of(setup: &Setup, pins: &[Pin]) -> Settings {
    let chip = if setup.module.glass.is_graphic() {
        Choice::SelectsHigh(setup.cs_active_high)
    } else {
        Choice::Controller(setup.controller)
    };
    let always = [
        Choice::Module(setup.module),
        chip,
        Choice::Rom(setup.rom),
        Choice::Bus(setup.bus),
        Choice::Oscillator(setup.osc_hz),
        Choice::Supply(setup.supply_mv),
    ];
    let timing = setup.ideal_timing.then_some(Choice::IdealTiming(true));
    // The levels are the module's, so only a fault behind a backpack is not already in them.
    let is_hidden = |fault: &Fault| pins.contains(&Pin::Scl) && !pins.contains(&fault.pins()[0]);
    let faults = setup.faults.iter().filter(is_hidden).map(Choice::Fault);
    always.into_iter().chain(timing).chain(faults).collect()
}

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
        let settings = settings_of(&setup, &pins);
        let statements: Vec<&str> = settings.statements().collect();
        writeln!(out, "$comment {SIGNATURE}{} $end", statements.join("; "))?;
    }
    writeln!(out, "$timescale 1 ns $end\n$scope module lcd $end")?;
    wires().try_for_each(|(pin, code)| writeln!(out, "$var wire 1 {code} {} $end", pin.name()))?;
    writeln!(out, "$upscope $end\n$enddefinitions $end")?;

    let mut written = None::<(u64, Pins)>;
    let mut outcome = Ok(());
    run.waveform(0..run.step_count(), &mut |sample| {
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
