//! One-bit pictures: drawing them, making them from images, and reading them from source code.

mod arrays;
mod bitmap;
mod borrow;
mod glyph;
mod packing;
mod screen;

pub use bitmap::Bitmap;
pub use glyph::NamedGlyph;
pub use packing::Packing;

// What is hidden serves lcdlab's own page and crates. It is no part of the API.
#[doc(hidden)]
pub mod cells;
#[doc(hidden)]
pub mod gallery;
#[doc(hidden)]
pub mod image;
#[doc(hidden)]
pub use {
    borrow::borrow,
    glyph::{Pasted, Transform},
    packing::PackedPicture,
    screen::{Drawing, Point, Screen, Shape, line_points},
};
