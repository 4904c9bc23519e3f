//! The files that are measured.

use lcdlab_capture::write_vcd;
use lcdlab_core::Pin;
use lcdlab_script::{Run, Script};
use std::fs::{self, File};
use std::io::{Cursor, Write};
use std::path::PathBuf;
use zip::write::SimpleFileOptions;

pub fn file(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, contents).unwrap();
    path
}

pub fn script(lines: usize) -> String {
    (0..lines).fold("module 20x4; bus 4bit; init\n".into(), |text, line| {
        text + &format!("print \"line {line}\"\n")
    })
}

/// A sketch of about that many lines: a function for each screen, with a macro, a loop and
/// `sprintf`.
pub fn sketch(lines: usize) -> String {
    let screen = |n| {
        format!(
            "#define N{n} {n}\nvoid screen{n}() {{\n  char text[17];\n  sprintf(text, \"Screen \
             %d\", N{n});\n  lcd.clear();\n  lcd.print(text);\n  for (int i = 0; i < 4; i++)\n    \
             if (digitalRead(i)) count++;\n}}\n"
        )
    };
    let screens: String = (0..lines / 10).map(screen).collect();
    let calls: String = (0..lines / 10).map(|n| format!("  screen{n}();\n")).collect();
    format!(
        "LiquidCrystal lcd(1, 2, 3, 4, 5, 6);\nint count;\n{screens}void setup() {{\n  \
         lcd.begin(16, 2);\n{calls}}}\n"
    )
}

pub fn vcd(lines: usize) -> Vec<u8> {
    let mut file = Vec::new();
    write_vcd(&Run::new(&Script::parse(&script(lines))), &mut file).unwrap();
    file
}

/// A VCD in which the channels that the bus does not need carry square waves of several periods.
pub fn sixteen_channels(bus: &str, lines: usize, named: bool) -> Vec<u8> {
    let script = Script::parse(&script(lines).replace("4bit", bus).replace("line", "Water level"));
    let pins: Vec<Pin> = script.setup().pins().filter(|&pin| pin != Pin::Rw).collect();
    let mut file = b"$timescale 1 ns $end\n".to_vec();
    for (channel, code) in (0..16).zip('a'..) {
        let name = pins
            .get(channel)
            .filter(|_| named)
            .map_or(format!("probe{channel}"), |pin| pin.name().into());
        writeln!(file, "$var wire 1 {code} {name} $end").unwrap();
    }
    writeln!(file, "$enddefinitions $end").unwrap();
    let run = Run::new(&script);
    let mut old = [None; 16];
    run.waveform(0..run.steps().len(), &mut |sample| {
        writeln!(file, "#{}", sample.time).unwrap();
        for (channel, code) in (0..16).zip('a'..) {
            let wave = || sample.time / (channel as u64 * 7919) % 2 == 1;
            let high = pins.get(channel).map_or_else(wave, |&pin| sample.pins.get(pin));
            if old[channel].replace(high) != Some(high) {
                writeln!(file, "{}{code}", u8::from(high)).unwrap();
            }
        }
    });
    file
}

/// Traffic with no pause in it, at 8 MHz; and the number of samples.
pub fn sigrok(lines: usize) -> (Vec<u8>, usize) {
    const WIRES: [Pin; 6] = [Pin::Rs, Pin::E, Pin::Db(4), Pin::Db(5), Pin::Db(6), Pin::Db(7)];
    let run = Run::new(&Script::parse(&script(lines)));
    let mut samples = Vec::new();
    let mut level = 0u8;
    run.waveform(0..run.steps().len(), &mut |sample| {
        samples.resize((sample.time / 125) as usize, level);
        level = (0..).zip(WIRES).map(|(bit, pin)| u8::from(sample.pins.get(pin)) << bit).sum();
    });
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("metadata", SimpleFileOptions::default()).unwrap();
    writeln!(archive, "samplerate=8 MHz\nunitsize=1").unwrap();
    (1..)
        .zip(WIRES)
        .for_each(|(number, pin)| writeln!(archive, "probe{number}={}", pin.name()).unwrap());
    for (number, chunk) in (1..).zip(samples.chunks(4 << 20)) {
        archive.start_file(format!("logic-1-{number}"), SimpleFileOptions::default()).unwrap();
        archive.write_all(chunk).unwrap();
    }
    (archive.finish().unwrap().into_inner(), samples.len())
}

/// One file past each limit, with words that its refusal must have.
pub fn over_the_limits() -> Vec<(PathBuf, &'static str)> {
    let huge = file("huge.vcd", "$timescale 1 ns $end\n");
    File::options().write(true).open(&huge).unwrap().set_len(257 << 20).unwrap();
    let mut bomb = sigrok(4000).0;
    let entries: Vec<_> =
        (0..bomb.len()).filter(|&at| bomb[at..].starts_with(b"PK\x01\x02")).collect();
    entries[1..]
        .iter()
        .for_each(|at| bomb[at + 24..][..4].copy_from_slice(&(3u32 << 30).to_le_bytes()));
    vec![
        (file("large.lcd", "clear\n".repeat(1 << 20)), "4 MiB"),
        (file("deep.lcd", "repeat 1 {".repeat(100_000)), "16"),
        (file("steps.lcd", "repeat 9999 { repeat 9999 { data 41 } }"), "5,000,000"),
        (file("empty-loop.lcd", "repeat 9999 { repeat 9999 { } }"), "5,000,000"),
        (file("wait-loop.lcd", "repeat 9999 { repeat 9999 { wait 1ms } }"), "5,000,000"),
        (
            file(
                "hidden-steps.lcd",
                "module 128x64; init; repeat 9999 { rect 0 0 128 64 fill; clear }",
            ),
            "5,000,000",
        ),
        (file("duration.lcd", "wait 99999999999999999999s"), "100 days"),
        (huge, "256 MiB"),
        (file("bomb.sr", bomb), "4 GiB"),
    ]
}
