//! One-bit pictures: drawing them, making them from images, and reading them from source code.

mod arrays;
mod bitmap;
pub mod image;
mod packing;
mod screen;

pub use bitmap::Bitmap;
pub use packing::{PackedPicture, Packing};
pub use screen::{Drawing, Point, Screen, Shape, line_points};
