use crate::*;

const HEADER: &str = "Time [s],RS,E,D4,D5,D6,D7";

/// What is left after the first `strobes` of the text.
fn joined_late(strobes: usize) -> Run {
    let changes = changes("bus 4bit; init; print \"Hello there\\nworld\"");
    let falls = (1..changes.len())
        .filter(|&at| changes[at - 1].1.get(Pin::E) && !changes[at].1.get(Pin::E));
    let from = falls.skip_while(|&at| !changes[at].1.get(Pin::Rs)).nth(strobes - 1).unwrap();
    play(csv(HEADER, &changes[from..], &NARROW), "")
}

#[test]
fn a_recording_that_starts_late_finds_the_nibble_phase_and_says_what_it_assumes() {
    for (strobes, shown) in
        [(1, "ello there"), (2, "ello there"), (3, "llo there"), (4, "llo there")]
    {
        let run = joined_late(strobes);
        assert_eq!((text(&run), codes(&run)), (format!("{shown}|world"), vec!["assumption"]));
        let note = &run.diagnostics()[0].message;
        assert!(note.contains("after initialisation"));
        assert_eq!(note.contains("second half"), strobes % 2 == 1);
    }
}

#[test]
fn a_ks0108_that_is_cleared_before_it_is_turned_on_is_taken_from_its_start() {
    let source = "module 128x64; cmd C0 B8 40; repeat 300 { data 00 }; cmd 3F";
    let wires: Vec<Pin> = Script::parse(source).setup().pins().collect();
    let header = wires.iter().fold("Time".to_owned(), |header, pin| header + "," + pin.name());
    assert_eq!(
        play(csv(&header, &changes(source), &wires), "").start(),
        lcdlab_core::Start::Powered
    );
}

#[test]
fn timing_is_judged_only_as_finely_as_it_was_sampled() {
    // RS rises in the same sample as E.
    let mut changes = changes(HELLO);
    let at = changes.iter().position(|(_, pins)| pins.get(Pin::Rs)).unwrap();
    changes[at].1 = changes[at].1.with(Pin::E, true);
    let at_rate = |rate| codes(&play(csv(HEADER, &changes, &NARROW), rate));
    assert_eq!(at_rate("rate=24MHz"), ["assumption"]);
    assert_eq!(at_rate("rate=100MHz"), ["assumption", "bus-timing"]);
}

#[test]
fn a_lost_write_is_named_and_stays_lost_in_the_script() {
    let file =
        vcd(&run("init; pacing manual; cmd 01; wait 1ms; data \"H\"; wait 30ms; data \"i\""));
    let played = play(&file, "");
    assert_eq!((text(&played), codes(&played)), ("i|".into(), vec!["write-while-busy"]));
    let script = played.transcript(&read(file, "").unwrap().setup).unwrap();
    assert!(
        script.ends_with("// Lost, as the chip was busy: data 48\nwait 30ms\ndata \"i\"\n"),
        "{script}"
    );
}

#[test]
fn silence_is_a_warning() {
    assert_eq!(
        codes(&play(format!("{HEADER}\n0,0,0,0,0,0,0\n1,1,0,0,0,0,0\n"), "")),
        ["assumption", "no-traffic"]
    );
}

#[test]
fn the_rows_that_a_driver_goes_to_give_its_module_away() {
    for (script, module) in [
        ("module 20x4; bus 4bit; init; goto 0 3; print \"a\"", "20x4"),
        ("module 16x4; bus 4bit; init; print \"a\\nb\\nc\\nd\"", "16x4"),
        ("bus 4bit; init; cmd 94; data \"later\"; shift left 9", "16x2"),
        (HELLO, "16x2"),
    ] {
        let capture = read(csv(HEADER, &changes(script), &NARROW), "").unwrap();
        assert_eq!(capture.setup, format!("module {module}\nbus 4bit\n"));
    }
}

#[test]
fn half_a_byte_at_the_end_is_a_fault_only_if_the_bus_is_then_at_rest() {
    let mut changes = changes("bus 4bit; init; nibble data 4; data \"DDDD\"");
    assert_eq!(codes(&play(csv(HEADER, &changes, &NARROW), "")), ["assumption"]);
    let (time, pins) = changes[changes.len() - 1];
    changes.push((time + 30_000_000, pins));
    for file in [csv(HEADER, &changes, &NARROW).into_bytes(), sigrok(&changes, 1)] {
        assert_eq!(codes(&play(file, "")), ["assumption", "nibble-out-of-step"]);
    }
}

#[test]
fn a_recording_that_ends_with_the_display_off_says_where_it_went_off() {
    let played = play(vcd(&run("init; data 41; display off; data 42")), "");
    let step = played.diagnostics()[0].step.unwrap();
    assert_eq!(codes(&played), ["ends-off"]);
    assert_eq!(played.steps()[step - 1].op, Some(lcdlab_core::Op::Command(0x08)));
}

#[test]
fn a_fault_before_e_falls_leads_to_the_step_that_it_spoils() {
    let mut changes = changes(HELLO);
    let at = changes.iter().position(|(_, pins)| pins.get(Pin::Rs)).unwrap();
    changes[at].1 = changes[at].1.with(Pin::E, true);
    let played = play(csv(HEADER, &changes, &NARROW), "rate=100MHz");
    let step = played.diagnostics()[1].step.unwrap();
    assert_eq!(played.steps()[step - 1].op, Some(lcdlab_core::Op::Data(b'H')));
}
