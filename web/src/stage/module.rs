//! A module's drawing with its live dots, as large as its container allows.

use super::canvas::Dots;
use super::placed;
use lcdlab_core::Lcd;
use lcdlab_render::{Crop, Layout, Look, Palette, board};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ModuleViewProps {
    pub lcd: Lcd,
    pub look: Look,
    pub crop: Crop,
    pub label: AttrValue,
    /// What lies over the glass.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn ModuleView(
    &ModuleViewProps { ref lcd, look, crop, ref label, ref children }: &ModuleViewProps,
) -> Html {
    let frames = [false, true].map(|blink| lcd.frame(blink));
    let (layout, palette) = (Layout::new(lcd.setup().module, &frames[0]), Palette::new(lcd, look));
    let drawing = use_memo((layout, palette, crop), |_| {
        Html::from_html_unchecked(board(&layout, &palette, crop).into())
    });
    let bounds = layout.bounds(crop);
    let blink_ms = lcd.blinks().then(|| (lcd.setup().times().blink / 1_000_000) as u32);
    html! {
        <div class="table" style={format!("--width:{};--height:{}", bounds.width, bounds.height)}>
            <div class="module">
                { (*drawing).clone() }
                <div class="glass" style={placed(layout.view(), bounds)}>
                    <Dots {layout} {palette} {frames} {blink_ms} {label} />
                    { children.clone() }
                </div>
            </div>
        </div>
    }
}
