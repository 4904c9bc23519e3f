//! Pins that are found from the traffic.

use crate::*;
use lcdlab_core::Bus;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

const WORDS: [&str; 40] = [
    "Pump", "level", "water", "Door", "open", "closed", "Speed", "Motor", "stop", "ready", "Press",
    "start", "Battery", "low", "Heater", "on", "off", "Menu", "Set", "time", "Alarm", "Count",
    "Sensor", "error", "Wait", "Loading", "Mode", "auto", "Garden", "light", "Total", "Weight",
    "Oven", "done", "21.5", "1200", "48%", "07:30", "rpm", "OK",
];

/// Something else that the analyser was clipped to.
#[derive(Clone, Copy, Debug)]
enum Other {
    Idle(bool),
    /// Its period in microseconds, and its duty in eighths.
    Pwm(u64, u64),
    /// Its bit time in microseconds.
    Serial(u64),
}

fn other() -> impl Strategy<Value = Other> {
    prop_oneof![
        any::<bool>().prop_map(Other::Idle),
        (90..3000u64, 1..8u64).prop_map(|(period, duty)| Other::Pwm(period, duty)),
        (50..500u64).prop_map(Other::Serial),
    ]
}

fn scramble(number: u64) -> u64 {
    let mixed = (number ^ number >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 32
}

impl Other {
    fn level(self, time: u64) -> bool {
        match self {
            Self::Idle(high) => high,
            Self::Pwm(period, duty) => time / (period * 125) % 8 < duty,
            Self::Serial(bit) => scramble(time / (bit * 1000) + (bit << 32)) & 1 == 1,
        }
    }

    fn tick(self) -> Option<u64> {
        match self {
            Self::Idle(_) => None,
            Self::Pwm(period, _) => Some(period * 125),
            Self::Serial(bit) => Some(bit * 1000),
        }
    }
}

/// A script's wires and some others, as `Channel 0` and on, in the order that `seed` gives.
fn unnamed(source: &str, others: &[Other], seed: u64) -> String {
    let setup = *Script::parse(source).setup();
    let is_i2c = matches!(setup.bus, Bus::I2c(_));
    let wires: Vec<Pin> = if is_i2c { vec![Pin::Scl, Pin::Sda] } else { setup.pins().collect() };
    let changes = changes(source);
    let mut times: Vec<u64> = changes.iter().map(|it| it.0).collect();
    let end = *times.last().unwrap();
    for other in others {
        let ticks = other.tick().into_iter().flat_map(|tick| (tick..end).step_by(tick as usize));
        times.extend(ticks.filter(|&time| other.level(time) != other.level(time - 1)));
    }
    times.sort_unstable();
    let mut order: Vec<usize> = (0..wires.len() + others.len()).collect();
    order.sort_by_key(|&index| scramble(seed + index as u64 * 977));
    let mut file: String = (0..order.len()).map(|index| format!(",Channel {index}")).collect();
    for time in times {
        let pins = changes[changes.partition_point(|it| it.0 <= time) - 1].1;
        file += &format!("\n{time}");
        for &index in &order {
            let high = wires
                .get(index)
                .map_or_else(|| others[index - wires.len()].level(time), |&pin| pins.get(pin));
            file += if high { ",1" } else { ",0" };
        }
    }
    format!("Time [ns]{file}\n")
}

fn program() -> impl Strategy<Value = String> {
    let line = || {
        proptest::sample::subsequence(&WORDS[..], 3)
            .prop_shuffle()
            .prop_map(|words| words.join(" "))
    };
    let kinds = proptest::sample::select(
        &["8bit", "4bit", "8bit polled", "4bit polled", "i2c", "40x4", "128x64"][..],
    );
    (kinds, [line(), line(), line()]).prop_map(|(kind, [a, b, c])| {
        let polled = |text: &str| {
            text.bytes()
                .take(16)
                .map(|byte| format!("read status; read status; data {byte:02X}\n"))
                .collect::<String>()
        };
        match kind.split_once(' ') {
            _ if kind == "40x4" => {
                format!("module 40x4; bus 4bit; init; print \"{a}\\n{b}\\n{c}\"")
            }
            _ if kind == "128x64" => format!(
                "module 128x64; init; print \"{a} {b}\\n{c}\"; circle 90 44 15; line 0 63 70 30"
            ),
            Some((bus, _)) => {
                format!("bus {bus}; init\n{}read status; cmd C0\n{}", polled(&a), polled(&b))
            }
            None => format!("bus {kind}; init; print \"{a:.16}\"; goto 0 1; print \"{b:.16}\""),
        }
    })
}

#[test]
fn generated_programs_are_found_among_other_channels_and_never_misread() {
    const CASES: usize = 70;
    let mut runner = TestRunner::deterministic();
    let mut asked = Vec::new();
    let cases = (program(), proptest::collection::vec(other(), 0..4), any::<u32>());
    for _ in 0..CASES {
        let (source, others, seed) = cases.new_tree(&mut runner).unwrap().current();
        match read(unnamed(&source, &others, seed.into()), "") {
            Ok(capture) => {
                let played = capture.run(*Script::parse(&capture.setup).setup());
                assert!(
                    played.report().dots == run(&source).report().dots,
                    "{source:?}\n{others:?} {seed}\n{}\n{:?}",
                    text(&played),
                    capture.problems
                );
                assert!(
                    codes(&played).iter().all(|&code| code == "assumption"),
                    "{source}: {:?}",
                    played.diagnostics()
                );
            }
            Err(error) => asked.push(format!("{}: {others:?} {source}", error.message)),
        }
    }
    assert!(asked.len() <= CASES / 30, "{}: {asked:#?}", asked.len());
}

#[test]
fn noise_is_never_taken_for_a_display() {
    for seed in 0..60u64 {
        let width = 6 + seed % 11;
        let length = [12, 40, 150, 600][seed as usize % 4];
        let level = |row: u64| match seed % 3 {
            0 => scramble(seed << 20 | row),
            // A counter, and a bus that is strobed but carries anything.
            1 => row + seed * 37,
            _ => scramble(seed << 20 | (row / 3)) << 1 | u64::from(row % 3 == 1),
        };
        let row = |row| {
            (0..width)
                .fold(format!("{row}"), |line, bit| format!("{line},{}", level(row) >> bit & 1))
                + "\n"
        };
        let titles: String = (0..width).map(|bit| format!(",Channel {bit}")).collect();
        let file = format!("Time [ms]{titles}\n{}", (0..length).map(row).collect::<String>());
        assert!(read(file, "").is_err(), "{seed}");
    }
}

#[test]
fn the_note_gives_a_map_that_reads_the_same() {
    let file = unnamed(KETTLE, &[Other::Serial(104)], 5);
    let capture = read(&file, "").unwrap();
    let map = capture.problems[0].message.split('`').nth(1).unwrap();
    let again = read(&file, map).unwrap();
    assert_eq!((again.recording, again.problems), (capture.recording, vec![]));
}

const KETTLE: &str = "bus 4bit; init; print \"The kettle is on\\nand water is hot\"";

#[test]
fn too_little_traffic_is_asked_about_with_the_best_guess() {
    let file = unnamed("cmd 38 0E 06 01; data \"Go 25\"", &[], 3);
    let error = read(&file, "").unwrap_err();
    assert!(error.message.contains(error.guess.as_ref().unwrap()), "{}", error.message);
    assert!(read(&file, &error.guess.unwrap()).is_ok());
}

#[test]
fn a_fast_clock_does_not_crowd_out_a_display_that_starts_late() {
    let source = KETTLE.replace("init", "wait 300ms; init");
    assert_eq!(
        text(&play(unnamed(&source, &[Other::Pwm(40, 4)], 1), "")),
        "The kettle is on|and water is hot"
    );
}

fn named(source: &str, titles: &str) -> String {
    csv(&format!("Time [s],{titles}"), &changes(source), &NARROW)
}

#[test]
fn every_two_named_pins_that_are_crossed_are_named() {
    let names = NARROW.map(Pin::name);
    for (a, b) in (0..6).flat_map(|b| (0..b).map(move |a| (names[a], names[b]))) {
        let source = format!("fault swap {a} {b}; {KETTLE}");
        let played = play(named(&source, &names.join(",")), "");
        let found = &played.diagnostics()[0];
        assert_eq!(found.code.name(), "crossed-lines", "{a} {b}");
        assert!(found.message.contains(&format!("{a} and {b}")), "{}", found.message);
        assert!(codes(&played)[1..].iter().all(|&code| code == "assumption"));
    }
}

#[test]
fn odd_text_on_sound_wires_is_not_crossed_lines() {
    let upper_half: String = (0xA0..=0xBF).map(|code| format!("{code:02X} ")).collect();
    for text in [
        &upper_half,
        "\"3F A2 9C 00 E1 7B\"",
        "\"Zyzzyx qwrtp xkcd\"",
        "\"Wszczyna szczyt\"",
        "00 01 02 03 FF FF",
    ] {
        for bus in ["4bit; cmd 33 32 28", "8bit; cmd 38"] {
            let played = play(vcd(&run(&format!("bus {bus} 0E 06 01; data {text}"))), "");
            assert!(!codes(&played).contains(&"crossed-lines"), "{text}");
        }
    }
}

#[test]
fn an_analyser_s_own_names_give_way_and_accuse_no_wire() {
    let played = play(named(KETTLE, "RS,E,D2,D3,D5,D4").replace("D5,D4", "D4,D5"), "");
    assert_eq!(text(&played), "The kettle is on|and water is hot");
    let file = csv(
        "Time [s],RS,E,D2,D3,D4,D5,D6,D7",
        &changes(KETTLE),
        &[Pin::Rs, Pin::E, Pin::Rw, Pin::Rst, Pin::Db(5), Pin::Db(4), Pin::Db(6), Pin::Db(7)],
    );
    let played = play(file, "");
    assert_eq!(
        (text(&played), codes(&played)),
        ("The kettle is on|and water is hot".into(), vec!["assumption"; 2])
    );
}

#[test]
fn names_that_give_nonsense_give_way_with_a_note() {
    let played = play(named(KETTLE, "RS,E,DB5,DB6,DB7,DB4"), "");
    assert_eq!(text(&played), "The kettle is on|and water is hot");
    assert!(played.diagnostics()[0].message.contains("names give nonsense"));
}

#[test]
fn a_loose_rw_is_not_explained_away() {
    let file = vcd(&run(&format!("fault stuck RW 1; {KETTLE}")));
    assert_eq!(text(&play(file, "")), "|");
}

#[test]
fn selects_get_the_polarity_that_switches_the_chips_on() {
    let wires: Vec<Pin> = Script::parse("module 128x64").setup().pins().collect();
    let titles: Vec<_> = wires.iter().map(|pin| pin.name()).collect();
    for polarity in ["active-low", "active-high"] {
        let source = format!(
            "module 128x64; selects {polarity}; init; text 70 0 \"right\"; text 0 8 \"left\""
        );
        let played =
            play(csv(&format!("Time [s],{}", titles.join(",")), &changes(&source), &wires), "");
        assert!(played.report().dots == run(&source).report().dots, "{polarity}");
    }
}

#[test]
fn a_driver_s_fault_is_named_with_or_without_names() {
    let swapped: String =
        "The kettle is on".bytes().map(|it| format!("{:02X} ", it.rotate_left(4))).collect();
    for (source, code) in [
        (format!("bus 4bit; init; data {swapped}"), "nibble-order"),
        (format!("fault stuck RS 0; {KETTLE}"), "rs-low"),
    ] {
        for file in [named(&source, "RS,E,DB4,DB5,DB6,DB7"), named(&source, "a,b,c,f,g,h")] {
            let mut found = codes(&play(file, ""));
            found.retain(|&it| it != "assumption");
            assert_eq!(found, [code]);
        }
    }
}

#[test]
fn a_short_graphic_capture_with_active_high_selects_gets_at_least_a_guess() {
    for drawing in ["text 3 8 \"Hi\"", "text 70 8 \"Hi\"", "text 50 8 \"Across\"", "pixel 5 5"] {
        let source = format!("module 128x64; selects active-high; init; {drawing}");
        match read(unnamed(&source, &[], 7), "") {
            Ok(capture) => {
                let played = capture.run(*capture.settings.script().setup());
                assert!(played.report().dots == run(&source).report().dots, "{drawing}");
            }
            Err(error) => assert!(error.guess.is_some(), "{drawing}: {}", error.message),
        }
    }
}

#[test]
fn a_refusal_previews_the_stated_pins_where_they_move() {
    let file = unnamed("bus 4bit; init; print \"Hello\"", &[Other::Pwm(90, 4)], 1);
    let mapping = read(&file, "").unwrap().mapping;
    let entry = |&(pin, channel): &(Pin, usize)| match pin {
        Pin::Db(5) => "DB5=".into(),
        _ => format!("{}=#{channel}", pin.name()),
    };
    let map = mapping.iter().map(entry).collect::<Vec<String>>().join(",");
    let previews = read(&file, &map).unwrap_err().previews;
    for (pin, channel) in mapping {
        let levels = &previews.iter().find(|it| it.channel == channel).unwrap().levels;
        assert!(levels.windows(2).any(|pair| pair[0] != pair[1]), "{pin:?} is flat");
    }
}
