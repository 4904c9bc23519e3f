//! Any text as a link is read or refused; and any text, packed into one, comes back.
#![no_main]

use lcdlab_script::link::Link;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    if let Ok(Some(link)) = Link::read(&text) {
        assert_eq!(
            Link::read(&(Link::pack(&link.script) + &link.options())).unwrap().unwrap().step,
            link.step
        );
    }
    if let Ok(link) = Link::read(&Link::pack(&text)) {
        assert!(link.unwrap().script == text || text.contains(['\r', '\0', '\u{FEFF}']));
    }
});
