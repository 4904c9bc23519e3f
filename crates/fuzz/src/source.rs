//! Any text in each language: it is refused, or gives a sound script and places that are in the
//! text.
#![no_main]

use lcdlab_script::{Script, decode};
use lcdlab_source::{Language, Translation};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok((source, _)) = decode(bytes) else { return };
    let language = Language::of_text(&source).unwrap_or(Language::C);
    let Ok(translation) = Translation::new(&source, language, "") else { return };
    assert_eq!(Script::parse(translation.script()).errors(), []);
    let run = translation.run();
    let spans = run.diagnostics().iter().map(|found| found.span).chain(translation.places());
    assert!(spans.flatten().all(|span| source.get(span.range()).is_some()));
});
