//! A script's link and pictures.

use lcdlab_render::{Crop, Look, animated, element_content, still};
use lcdlab_script::link::Link;
use lcdlab_script::{Run, Script};
use lcdlab_wasm_messages::{Response, Shared};

pub fn prepare(source: &str, options: &str) -> Result<Response, String> {
    let fragment = Link::pack(source) + options;
    let link = Link::read(&fragment)?.unwrap_or_default();
    let run = Run::despite_errors(&Script::parse(source));
    let mut look = Look::default();
    look.contrast = link.contrast.unwrap_or(look.contrast);
    look.backlight = !link.dark;
    let crop = if link.glass { Crop::Glass } else { Crop::Board };
    let step = link.step.unwrap_or(usize::MAX);
    Ok(Response::Share(Shared {
        fragment,
        element_content: element_content(source, &run, step, look, crop),
        still: still(&run, step, look, crop),
        animated: animated(&run, look, crop).ok().filter(|svg| svg.contains("<animate")),
    }))
}
