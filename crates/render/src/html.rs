//! What goes inside an `<lcd-display>`.

use crate::scenes::one_scene;
use crate::svg::Use;
use crate::{Crop, Look, escape};
use lcdlab_script::Run;

/// Text that stays text in a page of any encoding, and in the templates of Vue and Liquid.
pub(crate) fn text(text: &str) -> String {
    let safe = |character: char| match character {
        '"' => character.into(),
        '{' | '\u{A0}'.. => format!("&#{};", u32::from(character)),
        _ => escape(character.encode_utf8(&mut [0; 4])),
    };
    text.chars().map(safe).collect()
}

/// The children of an `<lcd-display>`: a poster of the moment after `step` steps of `run`, and the
/// script `source` that made it. That is hidden, for pages with no JavaScript.
pub fn element_content(source: &str, run: &Run, step: usize, look: Look, crop: Crop) -> String {
    let poster = one_scene(run, step, look, crop, Use::Poster).replace('\n', "&#10;");
    format!("<pre hidden>{}\n</pre>{poster}", text(source.trim()))
}
