//! Simulators' dumps.

use crate::*;

const BENCH: &str = "init; print \"Counting up\\nfrom zero\"";

/// Two scopes with these names for RS, E and the data. The first holds a counter.
fn dump(source: &str, [rs, e, data]: [&str; 3], speed: u64) -> String {
    let scope = |name: &str, codes: [char; 3]| {
        let [a, b, c] = codes;
        format!(
            "$scope module {name} $end\n$var reg 1 {a} {rs} $end\n$var reg 1 {b} {e} $end\n$var \
             reg 8 {c} {data} [7:0] $end\n$upscope $end\n"
        )
    };
    let mut file = format!(
        "$timescale 1ps $end\n$scope module tb $end\n{}{}$upscope $end\n$enddefinitions $end\n#0 \
         Wa -b Ud -e\n",
        scope("core", ['a', 'b', 'c']),
        scope("dut", ['d', 'e', 'f'])
    );
    for (count, (time, pins)) in changes(source).into_iter().enumerate() {
        let level = |pin| if pins.get(pin) { 'H' } else { 'L' };
        file += &format!(
            "#{} {}a {}b b{:b} c ",
            1 + time * 1000 / speed,
            count >> 3 & 1,
            count & 1,
            count & 0xFF
        );
        file += &format!("{}d {}e b{:b} f\n", level(Pin::Rs), level(Pin::E), pins.db());
    }
    file
}

#[test]
fn of_scopes_with_the_same_names_the_one_that_makes_sense_is_taken() {
    let played = play(dump(BENCH, ["rs", "en", "data"], 1), "");
    assert_eq!(text(&played), "Counting up|from zero");
    assert!(played.diagnostics()[0].message.contains("RS=tb.dut.rs"));
}

#[test]
fn a_map_takes_paths_vectors_and_slices() {
    let file = dump(BENCH, ["sel", "go", "q"], 1);
    for map in
        ["RS=tb.dut.sel,E=tb.dut.go,DB=tb.dut.q", "rs=dut.sel, e=/tb/dut/go, data=DUT.q[7:0]"]
    {
        let capture = read(&file, map).unwrap();
        assert_eq!(
            (text(&play(&file, map)), capture.problems),
            ("Counting up|from zero".into(), vec![])
        );
    }
    let narrow = dump(&format!("bus 4bit; {BENCH}"), ["sel", "go", "q"], 1);
    assert_eq!(text(&play(narrow, "RS=dut.sel,E=dut.go,DB=dut.q[7:4]")), "Counting up|from zero");
    assert_eq!(read(&file, "DB=dut.p").unwrap_err().message, "There is no vector `dut.p`.");
    assert!(read(&file, "DB=dut.q[2:0]").unwrap_err().message.contains("has 3 bits"));
}

#[test]
fn ideal_timing_is_offered_when_only_timing_stands_in_the_way() {
    let offers = |run: &Run| run.diagnostics().iter().any(|it| it.help.contains("`timing ideal`"));
    let capture = read(dump(BENCH, ["rs", "en", "data"], 1000), "").unwrap();
    assert!(offers(&capture.run(*Script::parse(&capture.setup).setup())));
    let ideal = capture.run(*Script::parse(&format!("{}timing ideal", capture.setup)).setup());
    assert_eq!((text(&ideal), offers(&ideal)), ("Counting up|from zero".into(), false));
    let never_on = "cmd 38 01 06; data \"Counting up from zero\"";
    assert!(!offers(&play(dump(never_on, ["rs", "en", "data"], 1000), "")));
}
