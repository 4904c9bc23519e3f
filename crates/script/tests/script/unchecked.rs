//! Running without diagnosing.

use lcdlab_script::{Run, Script, trace, trace_unchecked};
use std::path::Path;

fn assert_same_steps(text: &str) {
    let script = Script::parse(text);
    let checked = Run::despite_errors(&script);
    let unchecked = Run::unchecked(&script);
    assert_eq!(unchecked.steps(), checked.steps(), "{text}");
    assert_eq!(unchecked.end().lcd(), checked.end().lcd(), "{text}");
    assert_eq!(unchecked.screens(), checked.screens(), "{text}");
    assert_eq!(unchecked.diagnostics(), [], "{text}");
}

#[test]
fn every_example_takes_the_same_steps() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples");
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let scripts: Vec<_> = paths.filter(|it| it.extension().is_some_and(|it| it == "lcd")).collect();
    assert!(!scripts.is_empty());
    for path in scripts {
        assert_same_steps(&std::fs::read_to_string(path).unwrap());
    }
}

#[test]
fn a_script_with_problems_takes_the_same_steps() {
    assert_same_steps("fault swap DB4 DB5; init; print \"Hi\"; seen row 0 \"Ho\"");
    assert_same_steps("pacing manual; cmd 38 0C; nonsense; data 41; expect row 0 \"B\"");
    assert_same_steps("init; repeat 100000 { repeat 100000 { data 41 } }; print \"never\"");
}

#[test]
fn a_trace_tells_of_as_much() {
    let script = Script::parse("init; repeat 2 { print \"Hi\" }");
    let mut checked = 0;
    let mut unchecked = 0;
    trace(&script, &mut |_| checked += 1);
    trace_unchecked(&script, &mut |_| unchecked += 1);
    assert!(checked > 0);
    assert_eq!(unchecked, checked);
}
