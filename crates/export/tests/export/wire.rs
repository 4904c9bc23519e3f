//! The other end of the harnesses' pins.
//!
//! A harness prints a line for each pin change (`rs 1`, `db4 0`) and delay (`wait 1000`, in
//! nanoseconds). After `read` it waits for the data lines' byte on its input.

use lcdlab_core::Controller;
use lcdlab_core::{Event, Lcd, Pin, Pins};
use lcdlab_script::{Run, Script};
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub fn scratch(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

#[track_caller]
pub fn succeed(command: &mut Command) {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
}

fn pin(name: &str) -> Pin {
    match name {
        "rs" => Pin::Rs,
        "rw" => Pin::Rw,
        "e" => Pin::E,
        "e2" => Pin::E2,
        "cs1" => Pin::Cs1,
        "cs2" => Pin::Cs2,
        "rst" => Pin::Rst,
        _ => Pin::Db(name.strip_prefix("db").expect(name).parse().unwrap()),
    }
}

/// Runs `program` against the slowest chip allowed, and holds it to what `source` does.
pub fn assert_does_the_same(program: &mut Command, source: &str) {
    let script = Script::parse(source);
    let mut setup = *script.setup();
    setup.osc_hz = setup.osc_hz.min(Controller::SLOWEST_HZ);
    let (mut lcd, mut pins, mut now) = (Lcd::new(setup), Pins::IDLE, 0);
    let (mut faults, mut reads) = (Vec::new(), Vec::new());

    let mut child = program.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    for line in BufReader::new(child.stdout.take().unwrap()).lines() {
        let line = line.unwrap();
        let (name, value) = line.split_once(' ').unwrap_or((&line, "0"));
        let value: u64 = value.parse().unwrap();
        match name {
            "wait" => now += value,
            "read" => {
                writeln!(input, "{}", lcd.output().expect("the module is driving the bus")).unwrap()
            }
            "backlight" => lcd.set_backlight(value == 1),
            _ => {
                pins = pins.with(pin(name), value == 1);
                lcd.set_pins(now, pins, &mut |_, event| match event {
                    Event::Executed(_) | Event::Wrote(_) => {}
                    Event::Status(byte) => reads.push(byte),
                    Event::Read(access) => reads.push(access.byte),
                    fault => faults.push(fault),
                });
            }
        }
    }
    assert!(child.wait().unwrap().success());

    let run = Run::new(&script);
    let wanted = run.end().lcd();
    assert_eq!(faults, [], "{source}");
    assert_eq!(lcd.frame(true), wanted.frame(true), "{source}");
    assert_eq!((&reads[..], lcd.backlight()), (run.reads(), wanted.backlight()), "{source}");
    for (found, wanted) in lcd.hd44780().iter().zip(wanted.hd44780()) {
        assert_eq!(found.registers(), wanted.registers(), "{source}");
    }
    for (found, wanted) in lcd.ks0108().iter().zip(wanted.ks0108()) {
        assert_eq!(found.registers().ram, wanted.registers().ram, "{source}");
    }
    let waits = run.steps().iter().enumerate().filter(|(_, step)| step.op.is_none());
    assert!(
        now >= waits.map(|(index, step)| step.time - run.time_after(index)).sum(),
        "a wait was dropped from {source}"
    );
}
