//! Exported code is compiled and run with its pins wired to the model.

mod bitmaps;
mod c;
mod cases;
mod rust;
mod shape;
mod wire;
