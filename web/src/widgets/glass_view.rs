//! A glass that is only to be looked at.

use super::dots::use_dots;
use super::module_view::ModuleView;
use lcdlab_core::Lcd;
use lcdlab_diagnosis::explain;
use lcdlab_render::{Crop, Look};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct GlassViewProps {
    pub lcd: Lcd,
    #[prop_or_default]
    pub look: Look,
}

#[component]
pub fn GlassView(&GlassViewProps { ref lcd, look }: &GlassViewProps) -> Html {
    let dots = use_dots();
    use_effect({
        let dots = dots.clone();
        let lcd = lcd.clone();
        let label = format!("{} glass: {}", lcd.setup().module.name, explain::glass_content(&lcd));
        move || dots.show(&lcd, look, label)
    });
    html! { <ModuleView lcd={lcd.clone()} {look} crop={Crop::Glass}>{ dots.canvas() }</ModuleView> }
}
