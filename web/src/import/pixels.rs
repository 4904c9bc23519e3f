//! The browser's own image decoding.

use crate::browser;
use gloo::utils::window;
use lcdlab_art::image::Picture;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, ImageBitmap};

/// Larger images are scaled down first: this is still ten pixels to a dot.
const LONGEST_SIDE: f64 = 1280.0;

pub async fn decode(file: &Blob) -> Option<Picture> {
    let image: ImageBitmap = JsFuture::from(window().create_image_bitmap_with_blob(file).ok()?)
        .await
        .ok()?
        .unchecked_into();
    let scale = (LONGEST_SIDE / f64::from(image.width().max(image.height()))).min(1.0);
    let [width, height] =
        [image.width(), image.height()].map(|side| (f64::from(side) * scale).round().max(1.0));
    let (_, context) = browser::scratch_canvas(width as u32, height as u32)?;
    context.draw_image_with_image_bitmap_and_dw_and_dh(&image, 0.0, 0.0, width, height).ok()?;
    image.close();
    Picture::from_rgba(
        width as usize,
        &context.get_image_data(0.0, 0.0, width, height).ok()?.data(),
    )
}
