//! A module without its dots, as SVG: board, pins, bezel and glass.
//!
//! The outline, the window and the pin order are the datasheet's. The bezel, the holes and the
//! place of the header follow common practice.

use crate::{Crop, Layout, Palette, Rect, lettering};
use lcdlab_core::{Header, Panel};

const PIN_PITCH: i32 = 254;
/// From the edge of the board to the middle of a pin or a mounting hole.
const INSET: i32 = 250;
const GOLD: &str = "#d8b45a";

/// The gradients hold no colour of their own, so many boards in one page can share their ids.
const SHADING: &str = concat!(
    r#"<defs><linearGradient id="lcd-sheen" x2=".25" y2="1">"#,
    r##"<stop stop-color="#fff" stop-opacity=".13"/>"##,
    r#"<stop offset="1" stop-opacity=".16"/></linearGradient>"#,
    r#"<radialGradient id="lcd-glow" r=".75">"#,
    r##"<stop stop-color="#fff" stop-opacity=".13"/>"##,
    r##"<stop offset=".6" stop-color="#fff" stop-opacity=".03"/>"##,
    r#"<stop offset="1" stop-opacity=".14"/></radialGradient></defs>"#,
);

/// An `<svg>` element with the module's blank glass, which scales to its container.
pub fn board(layout: &Layout, palette: &Palette, crop: Crop) -> String {
    svg(layout.bounds(crop), r#"aria-hidden="true""#, &parts(layout, palette, crop))
}

pub(crate) fn svg(bounds: Rect, attributes: &str, content: &str) -> String {
    let Rect { x, y, width, height } = bounds;
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{x} {y} {width} {height}" {attributes}>{content}</svg>"#
    )
}

pub(crate) fn parts(layout: &Layout, palette: &Palette, crop: Crop) -> String {
    let board = layout.bounds(Crop::Board);
    let view = layout.view();
    let mut out = String::from(SHADING);
    let bezel = if crop == Crop::Board {
        let bezel = view.grown((view.x - 450).min(380), (view.y - 560).min(620));
        out += &circuit_board(layout, board);
        out += &backlight(layout, palette, bezel);
        out += &rect(Rect { y: bezel.y + 35, ..bezel }.grown(15, 0), 90, r#"opacity=".35""#);
        bezel
    } else {
        layout.bounds(crop)
    };
    out += &rect(bezel, 80, r##"fill="#17181b""##);
    out += &rect(bezel, 80, r#"fill="url(#lcd-sheen)""#);
    if crop == Crop::Board {
        // The ribs that press the glass onto its rubber contact strips.
        for middle in [(bezel.y + view.y) / 2, (bezel.bottom() + view.bottom()) / 2] {
            let rib = Rect { x: view.x + 100, y: middle - 40, width: view.width - 200, height: 80 };
            out += &rect(Rect { y: rib.y + 14, ..rib }, 40, r##"fill="#fff" opacity=".13""##);
            out += &rect(rib, 40, r##"fill="#0b0c0e""##);
        }
    }
    out += &rect(view.grown(18, 18), 70, r##"fill="#060708""##);
    out + &glass(view, palette)
}

pub(crate) fn glass(view: Rect, palette: &Palette) -> String {
    rect(view, 55, &format!(r#"fill="{}""#, palette.paper))
        + &rect(
            view,
            55,
            &format!(r#"fill="url(#lcd-{})""#, if palette.lit { "glow" } else { "sheen" }),
        )
        + &rect(
            view.grown(-12, -12),
            45,
            r##"fill="none" stroke="#000" stroke-width="26" opacity=".2""##,
        )
}

fn rect(Rect { x, y, width, height }: Rect, radius: i32, paint: &str) -> String {
    format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" {paint}/>"#)
}

/// The light guide, whose LEDs stick out at the right.
fn backlight(layout: &Layout, palette: &Palette, bezel: Rect) -> String {
    let colour = match (layout.module.panel, palette.lit) {
        _ if !layout.module.has_backlight() => return String::new(),
        (Panel::YellowGreen, true) => "#e4f2a6",
        (_, true) => "#f4f8ff",
        (_, false) => "#c3c7c4",
    };
    let height = layout.view().height;
    let view = layout.view();
    let x = bezel.right() - 10;
    let y = view.y;
    let slope = height / 5;
    format!(
        r#"<path d="M{x} {y}l330 {slope}v{}l-330 {slope}z" fill="{colour}"/>"#,
        height - 2 * slope
    )
}

fn circuit_board(layout: &Layout, board: Rect) -> String {
    let module = layout.module;
    let top = INSET;
    let bottom = board.height - INSET;
    let headers: &[i32] = match module.geometry.header {
        Header::Top => &[top],
        Header::Bottom => &[bottom],
        _ => &[top, bottom],
    };
    let first_pin = if board.width > 9000 && module.pins().count() > 18 { 1400 } else { 800 };
    let pins = || (first_pin..).step_by(PIN_PITCH as usize).zip(module.pins());
    let circle = |x: i32, y: i32, r: i32| {
        format!("M{} {y}a{r} {r} 0 1 0 {} 0a{r} {r} 0 1 0-{1} 0", x - r, 2 * r)
    };

    let mut holes = String::new();
    let mut metal = String::new();
    let mut labels = String::new();
    for (x, y) in [INSET, board.width - INSET].into_iter().flat_map(|x| [(x, top), (x, bottom)]) {
        holes += &circle(x, y, 125);
        metal += &circle(x, y, 200);
    }
    for &y in headers {
        for (x, name) in pins() {
            // As boards print it.
            let name = &name.replace("DB", "D");
            holes += &circle(x, y, 50);
            // Pin 1 has the square pad.
            metal += &if x == first_pin {
                format!("M{} {}h180v180h-180z", x - 90, y - 90)
            } else {
                circle(x, y, 90)
            };
            let label_y = if y == top { y + 140 } else { y - 224 };
            lettering::write(
                &mut labels,
                name,
                x / LETTER - lettering::width(name) / 2,
                label_y / LETTER,
            );
        }
    }
    let mut name = String::new();
    let name_y = if headers == [top] { bottom } else { top };
    let name_x = (board.width - 700) / NAME - lettering::width(module.name);
    lettering::write(&mut name, module.name, name_x, name_y / NAME - 3);

    let w = board.width - 120;
    let h = board.height - 120;
    let outline = format!("M60 0h{w}q60 0 60 60v{h}q0 60-60 60h-{w}q-60 0-60-60v-{h}q0-60 60-60z");
    [
        r#"<g fill-rule="evenodd">"#.into(),
        format!(r##"<path d="{outline}{holes}" fill="#14703f"/>"##),
        format!(r#"<path d="{outline}{holes}" fill="url(#lcd-sheen)"/>"#),
        format!(r#"<path d="{metal}{holes}" fill="{GOLD}"/></g>"#),
        r##"<g fill="none" stroke="#f2f7f0" stroke-linecap="round" stroke-linejoin="round">"##
            .into(),
        format!(r#"<path transform="scale({LETTER})" d="{labels}"/>"#),
        format!(r#"<path transform="scale({NAME})" stroke-width=".8" d="{name}"/></g>"#),
    ]
    .concat()
}

/// The size of a unit of the lettering's grid, for the pins and for the module's name.
const LETTER: i32 = 13;
const NAME: i32 = 26;
