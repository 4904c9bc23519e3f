//! Plays a program that is a Rust function, as a session would: trials, and then runs with reviews.

use lcdlab_capture::ChannelMap;
use lcdlab_core::Nanos;
use lcdlab_firmware::{Circuit, Processor, Review};
use lcdlab_script::{Report, Settings};

pub const SECOND: Nanos = 1_000_000_000;
/// The mask of pin 1.
pub const E: u8 = 0x02;
const START: Nanos = 65_000_000;
const STEP: Nanos = SECOND / 4;
const FIRST_LOOK: Nanos = 2 * SECOND;
const PIN_TIME: Nanos = 5_000;
/// Nearly twice what the chip ever needs.
const PAUSE: Nanos = 7_000_000;
const BUS: [usize; 2] = [14, 15];
const PERIOD: Nanos = 10_000;

struct NoProcessor;

impl Processor for NoProcessor {
    fn counter(&self) -> u32 {
        0
    }

    fn stack(&self) -> Vec<u8> {
        Vec::new()
    }
}

pub struct Bench {
    pub circuit: Circuit,
    pub time: Nanos,
    /// How many times shorter its waits are than they should be.
    pub speed: Nanos,
    /// A trial ends here. A function cannot be stopped, so the rest of it reaches no pin.
    limit: Option<Nanos>,
    is_over: bool,
    looked: Nanos,
    review: Review,
}

impl Bench {
    pub fn wait(&mut self, time: Nanos) {
        let end = self.time + time / self.speed;
        while !self.is_over && end / STEP > self.time / STEP {
            self.time = (self.time / STEP + 1) * STEP;
            match self.limit {
                Some(limit) => {
                    self.is_over = self.time >= limit || self.circuit.has_seen_enough() != Ok(false)
                }
                None => self.review(false),
            }
        }
        self.time = if self.is_over { self.time } else { end };
    }

    fn review(&mut self, is_last: bool) {
        if self.time > self.looked && !self.is_over {
            self.looked = self.time;
            self.review = self.circuit.review(is_last).unwrap();
            self.is_over = self.review != Review::CarryOn;
        }
    }

    pub fn set_port(&mut self, port: usize, outputs: u8, highs: u8) {
        self.wait(PIN_TIME);
        if !self.is_over {
            self.circuit.set_port(self.time, port, outputs, highs, &NoProcessor);
        }
    }

    /// One transaction of nine-bit `words`, as far as it is acknowledged. Gives the last that was on the bus.
    fn transact(&mut self, words: impl Iterator<Item = u16>) -> u16 {
        let mut seen = 0x1FF;
        if self.is_over {
            return seen;
        }
        let mut time = self.time;
        self.circuit.i2c(BUS, time, PERIOD, &NoProcessor).unwrap().start();
        time += PERIOD;
        for word in words {
            seen = self.circuit.i2c(BUS, time, PERIOD, &NoProcessor).unwrap().transfer(word);
            time += 9 * PERIOD;
            if seen & 1 == 1 {
                break;
            }
        }
        self.circuit.i2c(BUS, time, PERIOD, &NoProcessor).unwrap().stop();
        self.wait(time + PERIOD - self.time);
        seen
    }

    /// Gives whether it was acknowledged.
    pub fn write(&mut self, address: u8, bytes: &[u8]) -> bool {
        let all = [address << 1].into_iter().chain(bytes.iter().copied());
        self.transact(all.map(|byte| u16::from(byte) << 1 | 1)) & 1 == 0
    }

    pub fn read(&mut self, address: u8, register: u8) -> u8 {
        self.write(address, &[register]);
        (self.transact([u16::from(address) << 2 | 3, 0x1FF].into_iter()) >> 1) as u8
    }

    fn play(&mut self, limit: Option<Nanos>, program: &impl Fn(&mut Self)) {
        self.limit = limit;
        self.time = START;
        self.is_over = false;
        self.review = Review::CarryOn;
        program(self);
    }
}

/// The bit of a byte that each of the module's pins is on.
#[derive(Clone, Copy)]
pub struct Wires {
    pub rs: u8,
    pub e: u8,
    pub data: [u8; 4],
}

/// Initialises the display and prints `rows`, by bytes that are `put` on its pins.
pub fn greet(bench: &mut Bench, wires: Wires, rows: &[&str], put: impl Fn(&mut Bench, u8)) {
    let mut bytes = [0x33, 0x32, 0x28, 0x08, 0x01, 0x06, 0x0C].map(|code| (0, code)).to_vec();
    for (row, start) in rows.iter().zip([0x80, 0xC0, 0x94, 0xD4]) {
        bytes.push((0, start));
        bytes.extend(row.bytes().map(|code| (1, code)));
    }
    for (rs, byte) in bytes {
        for nibble in [byte >> 4, byte & 0x0F] {
            let data: u8 = (0..4).map(|bit| (nibble >> bit & 1) << wires.data[bit]).sum();
            [0, 1, 0].into_iter().for_each(|e| put(bench, data | rs << wires.rs | e << wires.e));
            bench.wait(if rs == 0 { PAUSE } else { PAUSE / 10 });
        }
    }
}

pub struct Ended {
    pub circuit: Circuit,
    pub report: Report,
    /// How often the program was started.
    pub starts: usize,
}

pub fn run(map: &str, setup: &str, program: impl Fn(&mut Bench)) -> Result<Ended, String> {
    let mut circuit = Circuit::new(None, ChannelMap::parse(map), Settings::parse(setup));
    for pin in 0..16 {
        circuit.names.add(&pin.to_string());
    }
    let review = Review::Search;
    let mut bench =
        Bench { circuit, time: 0, speed: 1, limit: None, is_over: false, looked: 0, review };
    let mut starts = 0;
    while bench.review != Review::CarryOn {
        let mut is_attached = bench.review == Review::Restart;
        while !is_attached {
            starts += 1;
            bench.play(Some(FIRST_LOOK.max(bench.looked + 2 * STEP)), &program);
            is_attached = bench.circuit.end_trial()?;
        }
        starts += 1;
        bench.play(None, &program);
        bench.review(true);
    }
    let report = bench.circuit.run(bench.time + SECOND, Vec::new()).unwrap().report();
    Ok(Ended { circuit: bench.circuit, report, starts })
}

pub fn rows(ended: &Ended) -> Vec<String> {
    ended.report.rows.iter().map(|row| row.trim_end().into()).collect()
}

pub fn codes(ended: &Ended) -> Vec<&'static str> {
    ended.report.diagnostics.iter().map(|it| it.code).collect()
}

pub fn warnings(ended: &Ended) -> Vec<&'static str> {
    ended.report.diagnostics.iter().filter(|it| it.severity != "note").map(|it| it.code).collect()
}

/// The messages with this code.
pub fn text_of(ended: &Ended, code: &str) -> String {
    ended.report.diagnostics.iter().filter(|it| it.code == code).map(|it| &it.message[..]).collect()
}
