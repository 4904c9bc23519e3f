//! Exported code is compiled and run with its pins wired to the model.

mod bitmaps;
mod boards;
mod c;
mod cases;
mod glyphs;
mod live;
mod rust;
mod shape;
mod wire;
