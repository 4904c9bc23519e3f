//! Small services of the browser.

use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use js_sys::Date;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    CanvasRenderingContext2d, Element, HtmlAnchorElement, HtmlCanvasElement, HtmlElement,
    HtmlImageElement, HtmlInputElement, HtmlSelectElement,
};
use yew::{Event, MouseEvent, TargetCast};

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

fn create<T: JsCast>(tag: &str) -> Option<T> {
    Some(document().create_element(tag).ok()?.unchecked_into())
}

/// A canvas that is in no page.
pub fn scratch_canvas(
    width: u32,
    height: u32,
) -> Option<(HtmlCanvasElement, CanvasRenderingContext2d)> {
    let canvas: HtmlCanvasElement = create("canvas")?;
    canvas.set_width(width);
    canvas.set_height(height);
    let context = canvas.get_context("2d").ok()??.unchecked_into();
    Some((canvas, context))
}

/// At twice the picture's own size, for dense screens.
pub async fn download_as_png(name: &str, url: &str) -> Option<()> {
    let image: HtmlImageElement = create("img")?;
    image.set_src(url);
    JsFuture::from(image.decode()).await.ok()?;
    let (width, height) = (image.natural_width() * 2, image.natural_height() * 2);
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

/// Gives whether it worked: there is no clipboard on a page served over plain HTTP.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

/// Holds for as long as work may keep the page from answering.
pub fn patience() -> impl Fn() -> bool {
    let end = Date::now() + 50.0;
    move || Date::now() < end
}

/// `part` of `whole`, as a CSS percentage.
pub fn percent(part: i32, whole: i32) -> String {
    format!("{}e-3%", i64::from(part) * 100_000 / i64::from(whole))
}

pub fn matches(media: &str) -> bool {
    window().match_media(media).ok().flatten().is_some_and(|query| query.matches())
}

pub fn input_value(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

pub fn selected_index(event: &Event) -> usize {
    event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
}

/// Where the pointer is in `element`, from 0 to 1 across and down.
pub fn pointer_within(event: &MouseEvent, element: &Element) -> (f64, f64) {
    let bounds = element.get_bounding_client_rect();
    let (x, y) = (f64::from(event.client_x()), f64::from(event.client_y()));
    ((x + 0.5 - bounds.x()) / bounds.width(), (y + 0.5 - bounds.y()) / bounds.height())
}

pub fn focus(element: Option<Element>) {
    if let Some(element) = element {
        element.unchecked_into::<HtmlElement>().focus().ok();
    }
}

pub fn scroll_to(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        element.scroll_into_view_with_bool(false);
    }
}

/// How an arrow key moves across and down.
pub fn arrow(key: &str) -> Option<(i32, i32)> {
    match key {
        "ArrowLeft" => Some((-1, 0)),
        "ArrowRight" => Some((1, 0)),
        "ArrowUp" => Some((0, -1)),
        "ArrowDown" => Some((0, 1)),
        _ => None,
    }
}
