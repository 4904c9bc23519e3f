//! From the pointer to the glass.

use crate::browser;
use lcdlab_render::Layout;
use yew::prelude::*;

/// The dot nearest to the pointer, which is over an element that covers the glass.
pub fn dot_under(event: &MouseEvent, glass: &NodeRef, layout: &Layout) -> Option<(usize, usize)> {
    let (x, y) = browser::pointer_within(event, &glass.cast()?);
    let view = layout.view();
    Some(layout.dot_near(
        view.x + (x * f64::from(view.width)) as i32,
        view.y + (y * f64::from(view.height)) as i32,
    ))
}
