//! Any text as pasted glyphs, and as a pasted picture.
#![no_main]

use lcdlab_art::{PackedPicture, Pasted, image};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = String::from_utf8_lossy(bytes);
    Pasted::read(&source);
    image::size(bytes).ok();
    if let Ok(picture) = PackedPicture::read(&source) {
        assert!(picture.bitmap().width() > 0);
    }
});
