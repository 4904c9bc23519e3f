//! Any bytes as a script: it runs or is refused, and whatever it points at is in the text.
#![no_main]

use lcdlab_editing::complete;
use lcdlab_script::{Runner, Script, decode};
use std::time::Instant;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok((source, _)) = decode(bytes) else { return };
    let script = Script::parse(&source);
    assert!(source.ends_with(complete(&source).0));
    assert!(script.tokens().iter().all(|(_, span)| source.get(span.range()).is_some()));
    // Long runs are legal, and would leave no time for anything else.
    let mut runner = Runner::new(&script);
    let start = Instant::now();
    runner.advance(&|| start.elapsed().as_millis() < 20);
    let run = runner.stop();
    for found in script.errors().iter().chain(run.diagnostics()) {
        assert!(found.span.is_none_or(|span| source.get(span.range()).is_some()));
        found.fix.iter().for_each(|fix| drop(fix.apply(&source)));
    }
    run.report();
});
