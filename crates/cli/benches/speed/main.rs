//! The native figures of `docs/performance.md`. The memory figures need Linux.

mod inputs;

use lcdlab_capture::{Capture, is_capture};
use lcdlab_core::{Host, Module, Op, Setup};
use lcdlab_script::{Run, Script};
use lcdlab_source::{Language, Translation};
use std::hint::black_box;
use std::io::Cursor;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

/// The median of five, in seconds.
fn time<T>(mut work: impl FnMut() -> T) -> f64 {
    let mut times = [(); 5].map(|()| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    });
    times.sort_by(f64::total_cmp);
    times[2]
}

fn writes_and_a_frame() {
    const TURNS: u32 = 50_000;
    let mut host = Host::new(Setup::new(Module::named("20x4").unwrap()));
    for code in [0x38, 0x0C] {
        host.send(Op::Command(code), &mut |_, _| {});
    }
    let mut turn = || {
        for byte in 0x30..0x80 {
            host.send(Op::Data(black_box(byte)), &mut |_, _| {});
        }
        black_box(host.lcd().frame(false));
    };
    let each = time(|| (0..TURNS).for_each(|_| turn())) / f64::from(TURNS);
    println!("80 writes and a 20x4 frame: {:.2} µs, {:.0}× the chip", each * 1e6, 2.96e-3 / each);
}

fn reading() {
    let read = |file: &[u8]| time(|| Capture::read(Cursor::new(file), "").unwrap());
    let (sigrok, samples) = inputs::sigrok(20_000);
    let vcd = inputs::vcd(40_000);
    println!(".sr: {:.0} million samples a second", samples as f64 / 1e6 / read(&sigrok));
    println!("VCD: {:.0} MB a second", vcd.len() as f64 / 1e6 / read(&vcd));
}

/// The same file is read with its pins named and with none, and the difference is the finding.
fn finding_pins() {
    for (bus, lines) in [("4bit", 20), ("8bit", 20), ("4bit", 20_000), ("8bit", 20_000)] {
        let [named, unnamed] =
            [true, false].map(|named| inputs::sixteen_channels(bus, lines, named));
        let read = |file: &[u8]| Capture::read(Cursor::new(file), "").unwrap();
        assert_eq!(read(&named).recording, read(&unnamed).recording);
        let with = time(|| read(&named));
        let without = time(|| read(&unnamed));
        println!(
            "{lines} lines on {bus}, among 16 channels: {:.0} ms named, {:.0} ms unnamed",
            with * 1e3,
            without * 1e3
        );
    }
}

/// Nothing explains what is seen, so every cause is tried.
fn symptoms() {
    for bus in ["8bit", "4bit", "i2c"] {
        let text = inputs::script(198).replace("4bit", bus) + "seen row 0 \"no such text\"";
        let run = || Run::new(&Script::parse(&text));
        assert_eq!(run().diagnostics()[0].code.name(), "unexplained");
        println!("A symptom search on 200 lines, {bus}: {:.0} ms", time(run) * 1e3);
    }
}

fn sources() {
    for lines in [2000, 20_000] {
        let sketch = inputs::sketch(lines);
        let read = || Translation::new(&sketch, Language::C, "").unwrap().run();
        assert_eq!(read().report().rows[0].trim_end(), format!("Screen {}", lines / 10 - 1));
        println!("A sketch of {lines} lines: {:.0} ms", time(read) * 1e3);
    }
}

/// Runs a file as the command does, in this process, and prints the cost.
fn cost(path: &str) {
    let seconds = time(|| {
        if is_capture(path, b"") {
            let capture = Capture::read(fs::File::open(path).unwrap(), "").unwrap();
            capture.run(*Script::parse(&capture.setup).setup())
        } else {
            Run::new(&Script::parse(&fs::read_to_string(path).unwrap()))
        }
    });
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("?");
    println!("{:.0} ms, peak {}", seconds * 1e3, peak.trim());
}

fn scaling() {
    for lines in [4000, 40_000] {
        let files = [
            ("lcd", inputs::script(lines).into_bytes()),
            ("vcd", inputs::vcd(lines)),
            ("sr", inputs::sigrok(lines).0),
        ];
        for (ending, contents) in files {
            print!("{lines} lines as .{ending} ({} kB): ", contents.len() / 1000);
            let path = inputs::file(&format!("{lines}.{ending}"), contents);
            let output =
                Command::new(env::current_exe().unwrap()).arg("--cost").arg(path).output().unwrap();
            print!("{}", String::from_utf8_lossy(&output.stdout));
        }
    }
}

fn refusal(path: &Path, words: &str) {
    let mut command = Command::new("sh");
    command
        .args(["-c", "ulimit -v 500000; exec \"$0\" run \"$1\"", env!("CARGO_BIN_EXE_lcdlab")])
        .arg(path);
    let start = Instant::now();
    let message = String::from_utf8_lossy(&command.output().unwrap().stderr).into_owned();
    assert!(message.contains(words), "{path:?}: {message}");
    println!(
        "{} is refused in {} ms",
        path.file_name().unwrap().display(),
        start.elapsed().as_millis()
    );
}

fn main() {
    if let Some(path) = env::args().skip_while(|argument| argument != "--cost").nth(1) {
        return cost(&path);
    }
    writes_and_a_frame();
    reading();
    finding_pins();
    symptoms();
    sources();
    scaling();
    inputs::over_the_limits().iter().for_each(|(path, words)| refusal(path, words));
}
