//! What goes inside an `<lcd-display>`.

use crate::escaping::for_page;
use crate::scenes::one_scene;
use crate::svg::Purpose;
use crate::{Crop, Look};
use lcdlab_script::Run;

/// The children of an `<lcd-display>`: a poster of the moment after `step` steps of `run`, and the
/// script `source` that made it. That is hidden, for pages with no JavaScript.
pub fn element_content(source: &str, run: &Run, step: usize, look: Look, crop: Crop) -> String {
    let poster = one_scene(run, step, look, crop, Purpose::Poster).replace('\n', "&#10;");
    format!("<pre hidden>{}\n</pre>{poster}", for_page(source.trim()))
}
