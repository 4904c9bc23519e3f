//! Laying elements over a module's drawing.

use crate::browser::percent;
use lcdlab_render::Rect;

/// The style that puts an element on `rect`, within a parent that covers `parent`.
pub fn placed(rect: Rect, parent: Rect) -> String {
    let left = percent(rect.x - parent.x, parent.width);
    let top = percent(rect.y - parent.y, parent.height);
    let width = percent(rect.width, parent.width);
    let height = percent(rect.height, parent.height);
    format!("left:{left};top:{top};width:{width};height:{height}")
}
