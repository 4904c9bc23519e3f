//! Laying elements over a module's drawing.

use crate::browser::percent;
use lcdlab_render::Rect;

/// The style that puts an element on `rect`, within a parent that covers `parent`.
pub fn placed(rect: Rect, parent: Rect) -> String {
    let (left, top) =
        (percent(rect.x - parent.x, parent.width), percent(rect.y - parent.y, parent.height));
    let (width, height) = (percent(rect.width, parent.width), percent(rect.height, parent.height));
    format!("left:{left};top:{top};width:{width};height:{height}")
}
