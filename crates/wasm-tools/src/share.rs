//! A script's poster and pictures.

use lcdlab_render::{Crop, Look, animated, element_content, still};
use lcdlab_script::{Run, Script};
use lcdlab_wasm_messages::{Response, Shared};

pub fn prepare(
    source: &str,
    step: Option<usize>,
    contrast: u8,
    backlight: bool,
    close_up: bool,
) -> Response {
    let run = Run::unchecked(&Script::parse(source));
    let mut look = Look::default();
    look.contrast = contrast;
    look.backlight = backlight;
    let crop = if close_up { Crop::Glass } else { Crop::Board };
    let step = step.unwrap_or(usize::MAX);
    Response::Share(Shared {
        element_content: element_content(source, &run, step, look, crop),
        still: still(&run, step, look, crop),
        animated: animated(&run, look, crop).ok().filter(|svg| svg.contains("<animate")),
    })
}
