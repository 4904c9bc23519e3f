//! A picture on its way to the graphic glass.

use lcdlab_art::image::Picture;
use std::rc::Rc;
use yew::AttrValue;

/// What the picture dialog is open on.
#[derive(Clone, PartialEq)]
pub enum Import {
    Nothing,
    Image(Rc<Picture>),
    Source(AttrValue),
}
