//! The module itself, to scale, with its knobs.

mod canvas;
mod knobs;
mod typing;

use crate::state::use_store;
use canvas::Dots;
use knobs::Knobs;
use lcdlab_core::Lcd;
use lcdlab_render::{Crop, Layout, Palette, Rect, board};
use typing::Typing;
use yew::prelude::*;

/// The style that puts an element on `rect`, within a parent that covers `parent`.
fn placed(rect: Rect, parent: Rect) -> String {
    // In hundredths of a per cent.
    let share = |part: i32, whole: i32| format!("{}e-2%", part * 10_000 / whole);
    let (left, top) =
        (share(rect.x - parent.x, parent.width), share(rect.y - parent.y, parent.height));
    let (width, height) = (share(rect.width, parent.width), share(rect.height, parent.height));
    format!("left:{left};top:{top};width:{width};height:{height}")
}

fn description(lcd: &Lcd, powered: bool) -> String {
    let module = lcd.setup().module;
    let rows: Vec<String> = (0..module.glass.rows)
        .map(|row| lcd.row(row).collect::<String>().trim_end().into())
        .collect();
    let content = if powered && rows.iter().any(|row| !row.is_empty()) {
        rows.join("\n")
    } else {
        "blank".into()
    };
    format!("{} display: {content}", module.name)
}

#[component]
pub fn Stage() -> Html {
    let store = use_store();
    let lcd = store.lcd();
    let frames = [false, true].map(|blink| lcd.frame(blink));
    let (layout, palette) =
        (Layout::new(lcd.setup().module, &frames[0]), Palette::new(lcd, store.look()));
    let crop = if store.view.close_up { Crop::Glass } else { Crop::Board };
    let drawing = use_memo((layout, palette, crop), |_| {
        Html::from_html_unchecked(board(&layout, &palette, crop).into())
    });
    let bounds = layout.bounds(crop);
    let blink_ms = lcd.blinks().then(|| (lcd.setup().times().blink / 1_000_000) as u32);
    html! {
        <div class="stage">
            <div class="table" style={format!("--width:{};--height:{}", bounds.width, bounds.height)}>
                <div class="module">
                    { (*drawing).clone() }
                    <div class="glass" style={placed(layout.view(), bounds)}>
                        <Dots {layout} {palette} {frames} {blink_ms} label={description(lcd, store.powered)} />
                        <Typing {layout} />
                    </div>
                </div>
            </div>
            <Knobs />
        </div>
    }
}
