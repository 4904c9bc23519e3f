//! Any bytes as a capture: it is refused, or plays and converts.
#![no_main]

use lcdlab_capture::Capture;
use lcdlab_script::Script;
use std::io::Cursor;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(capture) = Capture::read(Cursor::new(bytes), "") else { return };
    assert!(capture.recording.changes.is_sorted_by(|a, b| a.time() < b.time()));
    let run = capture.run(*Script::parse(&capture.setup).setup());
    run.moment(run.steps().len() / 2);
    run.transcript(&capture.setup).ok();
});
