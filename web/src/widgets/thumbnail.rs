//! A glass as a small still picture.

use lcdlab_art::Bitmap;
use lcdlab_core::Lcd;
use lcdlab_render::{Look, Palette};
use yew::prelude::*;

pub fn thumbnail(lcd: &Lcd) -> Html {
    let dots = Bitmap::of_frame(&lcd.frame(false));
    let palette = Palette::new(lcd, Look::default());
    // Characters have a gap between them, and the whole has a margin.
    let gap = usize::from(!lcd.setup().module.glass.is_graphic());
    let place = |x: usize, y: usize| (2 + x + x / 5 * gap, 2 + y + y / 8 * gap);
    let all = (0..dots.height()).flat_map(|y| (0..dots.width()).map(move |x| (x, y)));
    let path: String = all
        .filter(|&(x, y)| dots.get(x, y))
        .map(|(x, y)| place(x, y))
        .map(|(x, y)| format!("M{x} {y}h1v1h-1z"))
        .collect();
    let (width, height) = place(dots.width() - 1, dots.height() - 1);
    html! {
        <svg class="thumbnail" viewBox={format!("0 0 {} {}", width + 3, height + 3)}
            style={format!("background:{}", palette.paper)} aria-hidden="true">
            <path d={path} fill={palette.ink.to_string()} />
        </svg>
    }
}
