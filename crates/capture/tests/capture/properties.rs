use crate::*;
use lcdlab_core::Module;
use lcdlab_script::Report;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const BUSES: [&str; 5] = ["8bit", "4bit", "i2c", "i2c 0x3F lcm1602", "i2c 0x20 mjkdz"];

const RAW: &str = "cmd [0-9A-F]{2}|data [0-9A-F]{2}|read (status|data)|wait [1-9][0-9]{0,3}us|\
                   pacing (auto|manual)|pin (E|RS|RW|DB7) [01]";
const CHARACTER: &str = "init|clear|home|goto [0-7] 0|print \"[A-Zé°я ]{0,30}\"|glyph [a-c] \\{ 1F \
                         0A \\}|display (on|off)|cursor (off|line|blink|both)|shift (left|right) \
                         [1-3]|backlight (on|off)|bar 0 0 4 [0-9]{2}|repeat 2 \\{ print \"ab\" \\}";
const GRAPHIC: &str = "init|clear|home|pixel [0-9]{2} [0-9]|line 0 0 [0-9]{2} [0-9]{2}|print \
                       \"[A-Z]{0,9}\"|scroll [0-9]|display (on|off)";

/// Set-up lines for any module on any bus that it can use, and statements for it.
fn scripts(raw: bool) -> impl Strategy<Value = (String, Vec<String>)> {
    let parts = (
        select(Module::all().iter().collect::<Vec<_>>()),
        select(&BUSES[..]),
        select(&["190kHz", "270kHz", "350kHz"][..]),
        select(&["5V", "3.3V"][..]),
    );
    let setups = parts.prop_map(|(module, bus, osc, supply)| {
        (module, format!("module {}; bus {bus}; osc {osc}; supply {supply}\n", module.name))
    });
    setups
        .prop_filter("it cannot use that bus", |(_, setup)| {
            Script::parse(setup).errors().is_empty()
        })
        .prop_flat_map(move |(module, setup)| {
            let (own, more) = match module.glass.is_graphic() {
                true => (GRAPHIC, "select (left|right|both|none)|reset|pin (CS1|RST) [01]"),
                false => (CHARACTER, "nibble (data )?[0-9A-F]"),
            };
            let pattern = if raw { format!("{own}|{RAW}|{more}") } else { own.into() };
            (
                Just(setup),
                prop::collection::vec(prop::string::string_regex(&pattern).unwrap(), 0..25),
            )
        })
}

/// Without the time; and without the light, which only a backpack's wires carry.
fn state(run: &Run) -> Report {
    let mut report = Report::of(run.end().host());
    report.backlight &= run.end().lcd().expander().is_some();
    report.time_ns = 0;
    report
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(8574),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn any_script_as_a_vcd_ends_in_the_same_state((setup, statements) in scripts(true)) {
        // A recording has no idle end, so a last read gives both runs the same clock.
        let original = run(&format!("{setup}{}\nwait 20ms; read status", statements.join("\n")));
        prop_assert_eq!(state(&play(vcd(&original), "")), state(&original));
    }

    #[test]
    fn high_level_scripts_never_break_timing_or_phase((setup, statements) in scripts(false)) {
        let original = run(&format!("{setup}init\n{}", statements.join("\n")));
        for code in [codes(&original), codes(&play(vcd(&original), ""))].concat() {
            let faults = ["write-while-busy", "init-wait-short", "bus-timing", "nibble-out-of-step"];
            prop_assert!(!faults.contains(&code), "{code}");
        }
    }

    #[test]
    fn a_capture_s_script_shows_the_same((setup, statements) in scripts(false)) {
        let original = run(&format!("{setup}init\n{}", statements.join("\n")));
        let again = run(&play(vcd(&original), "").transcript(&setup).unwrap());
        prop_assert_eq!(again.report().dots, original.report().dots);
    }

    #[test]
    fn a_damaged_file_is_read_or_refused_with_a_reason(
        kind in 0..3usize,
        damage in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4),
    ) {
        static FILES: std::sync::LazyLock<[Vec<u8>; 3]> = std::sync::LazyLock::new(|| {
            let table = csv("Time,RS,E,D4,D5,D6,D7", &changes(HELLO), &NARROW);
            [vcd(&run(HELLO)), sigrok(&changes(HELLO), 1), table.into()]
        });
        let mut file = FILES[kind].clone();
        damage.iter().for_each(|(at, byte)| *at.get_mut(&mut file) = *byte);
        match read(&file, "") {
            Ok(capture) => prop_assert!(capture.recording.changes.is_sorted_by(|a, b| a.time() < b.time())),
            Err(error) => prop_assert!(error.message.ends_with('.')),
        }
    }
}
