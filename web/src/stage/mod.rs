//! The module itself, to scale, with its knobs.

mod canvas;
mod knobs;
mod module;
mod sketching;
mod tools;
mod typing;

pub use module::ModuleView;

use crate::browser::{self, percent};
use crate::state::use_store;
use knobs::Knobs;
use lcdlab_render::{Crop, Layout, Rect};
use lcdlab_script::explain;
use sketching::Sketching;
use tools::{Kit, Tools};
use typing::Typing;
use yew::prelude::*;

/// The style that puts an element on `rect`, within a parent that covers `parent`.
fn placed(rect: Rect, parent: Rect) -> String {
    let (left, top) =
        (percent(rect.x - parent.x, parent.width), percent(rect.y - parent.y, parent.height));
    let (width, height) = (percent(rect.width, parent.width), percent(rect.height, parent.height));
    format!("left:{left};top:{top};width:{width};height:{height}")
}

/// The dot nearest to the pointer, which is over an element that covers the glass.
fn dot_under(event: &MouseEvent, glass: &NodeRef, layout: &Layout) -> Option<(usize, usize)> {
    let ((x, y), view) = (browser::pointer_within(event, &glass.cast()?), layout.view());
    Some(layout.dot_near(
        view.x + (x * f64::from(view.width)) as i32,
        view.y + (y * f64::from(view.height)) as i32,
    ))
}

#[component]
pub fn Stage() -> Html {
    let (store, kit) = (use_store(), use_state(Kit::default));
    let lcd = store.lcd();
    let layout = Layout::new(lcd.setup().module, &lcd.frame(false));
    let crop = if store.view.close_up { Crop::Glass } else { Crop::Board };
    let label = if store.powered {
        explain::glass(lcd)
    } else {
        format!("{} display: off", lcd.setup().module.name)
    };
    html! {
        <div class="stage">
            if store.is_graphic() { <Tools kit={kit.clone()} /> }
            <ModuleView lcd={store.staged()} look={store.look()} {crop} {label}>
                if store.is_graphic() { <Sketching {layout} kit={*kit} /> } else { <Typing {layout} /> }
            </ModuleView>
            <Knobs />
        </div>
    }
}
