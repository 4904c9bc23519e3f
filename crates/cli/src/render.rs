//! `lcdlab render`: a run as an SVG, a PNG or an `<lcd-display>`.

use crate::arguments::PictureOptions;
use crate::verdict::Failure;
use lcdlab_render::{Crop, Look, animated, element_content, still};
use lcdlab_script::Run;
use resvg::{tiny_skia, usvg};
use std::path::Path;

/// Twice the SVG's own size, for dense screens.
const PNG_SCALE: f32 = 2.0;

fn crop(options: &PictureOptions) -> Crop {
    if options.glass { Crop::Glass } else { Crop::Board }
}

fn svg(run: &Run, options: &PictureOptions) -> Result<String, Failure> {
    let look = Look::default();
    let crop = crop(options);
    if options.still {
        return Ok(still(run, usize::MAX, look, crop));
    }
    animated(run, look, crop)
        .map_err(|reason| format!("{reason} Shorten it, or ask for a still picture."))
}

pub fn write(
    run: &Run,
    script: impl FnOnce() -> Result<String, Failure>,
    options: &PictureOptions,
    width: Option<u16>,
    path: &Path,
) -> Result<(), Failure> {
    let bytes = match path.extension().map(|ending| ending.to_ascii_lowercase()) {
        Some(ending) if ending == "svg" => svg(run, options)?.into_bytes(),
        Some(ending) if ending == "png" => {
            png(&svg(run, &PictureOptions { still: true, ..*options })?, width)?
        }
        Some(ending) if ending == "html" || ending == "htm" => {
            let content =
                element_content(&script()?, run, usize::MAX, Look::default(), crop(options));
            let glass = if options.glass { " glass" } else { "" };
            format!("<lcd-display{glass}>{content}</lcd-display>\n").into_bytes()
        }
        _ => return Err(format!("{} must end in .svg, .png or .html", path.display())),
    };
    std::fs::write(path, bytes).map_err(|error| format!("cannot write {}: {error}", path.display()))
}

fn png(svg: &str, width: Option<u16>) -> Result<Vec<u8>, Failure> {
    let tree =
        usvg::Tree::from_str(svg, &usvg::Options::default()).map_err(|error| error.to_string())?;
    let scale = width.map_or(PNG_SCALE, |width| f32::from(width) / tree.size().width());
    let [width, height] =
        [tree.size().width(), tree.size().height()].map(|side| (side * scale).round() as u32);
    let mut pixels =
        tiny_skia::Pixmap::new(width, height).ok_or("the picture would have no pixels")?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixels.as_mut());
    pixels.encode_png().map_err(|error| error.to_string())
}
