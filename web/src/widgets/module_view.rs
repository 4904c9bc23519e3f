//! A module's drawing, as large as its container allows.

use super::placement::placed;
use lcdlab_core::Lcd;
use lcdlab_render::{Crop, Layout, Look, Palette, board};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ModuleViewProps {
    pub lcd: Lcd,
    pub look: Look,
    pub crop: Crop,
    /// The canvas of its dots, and what lies over that.
    pub children: Html,
}

#[component]
pub fn ModuleView(
    &ModuleViewProps { ref lcd, look, crop, ref children }: &ModuleViewProps,
) -> Html {
    let layout = Layout::new(lcd.setup().module, &lcd.frame(false));
    let palette = Palette::new(lcd, look);
    let drawing = use_memo((layout, palette, crop), |_| {
        Html::from_html_unchecked(board(&layout, &palette, crop).into())
    });
    let bounds = layout.bounds(crop);
    html! {
        <div class="module-space" style={format!("--width:{};--height:{}", bounds.width, bounds.height)}>
            <div class="module">
                { (*drawing).clone() }
                <div class="glass" style={placed(layout.view(), bounds)}>
                    { children.clone() }
                </div>
            </div>
        </div>
    }
}
