//! Any bytes as a script: it runs or is refused, and whatever it points at is in the text.
#![no_main]

use lcdlab_script::{Run, Script, complete, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok((source, _)) = decode(bytes) else { return };
    let script = Script::parse(&source);
    assert!(source.ends_with(complete(&source).0));
    assert!(script.tokens().iter().all(|(_, span)| source.get(span.range()).is_some()));
    // Long runs are legal, and would leave no time for anything else.
    let is_big = |number: &str| number.len() > 2;
    let after_loop = source.to_lowercase().split_once("repeat").map(|(_, rest)| rest.to_owned());
    if after_loop.is_some_and(|rest| {
        rest.contains("repeat") || rest.split(|c: char| !c.is_ascii_digit()).any(is_big)
    }) {
        return;
    }
    let run = Run::despite_errors(&script);
    for found in script.errors().iter().chain(run.diagnostics()) {
        assert!(found.span.is_none_or(|span| source.get(span.range()).is_some()));
        found.fix.iter().for_each(|fix| drop(fix.apply(&source)));
    }
    run.report();
});
