//! Handing files to the user.

use super::elements::{create, scratch_canvas};
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use wasm_bindgen_futures::JsFuture;
use web_sys::{HtmlAnchorElement, HtmlImageElement};

pub fn download(name: &str, kind: &str, bytes: &[u8]) {
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some(kind)));
    download_url(name, &url);
    // The download reads the URL some time after the click.
    Timeout::new(60_000, move || drop(url)).forget();
}

fn download_url(name: &str, url: &str) {
    if let Some(link) = create::<HtmlAnchorElement>("a") {
        link.set_href(url);
        link.set_download(name);
        link.click();
    }
}

/// At twice the picture's own size, for dense screens.
pub async fn download_as_png(name: &str, url: &str) -> Option<()> {
    let image: HtmlImageElement = create("img")?;
    image.set_src(url);
    JsFuture::from(image.decode()).await.ok()?;
    let width = image.natural_width() * 2;
    let height = image.natural_height() * 2;
    let (canvas, context) = scratch_canvas(width, height)?;
    context
        .draw_image_with_html_image_element_and_dw_and_dh(
            &image,
            0.0,
            0.0,
            width.into(),
            height.into(),
        )
        .ok()?;
    download_url(name, &canvas.to_data_url().ok()?);
    Some(())
}
