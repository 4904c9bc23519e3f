//! The libraries whose calls are known: a table for each, and one driver that follows the tables.

mod arduino;
mod charmaps;
mod display;
mod fleury;
mod python;
mod table;
mod text;
mod values;

pub use display::Display;
pub use fleury::FLEURY;
pub use table::Library;
pub use values::{CallArguments, CallFailure};

use crate::value::{Value, Width};

pub fn all(is_python: bool) -> [&'static Library; 3] {
    if is_python {
        [&python::PYTHON_LCD, &python::RPLCD, &python::ADAFRUIT]
    } else {
        [&arduino::LIQUID_CRYSTAL, &arduino::LIQUID_CRYSTAL_I2C, &arduino::HD44780]
    }
}

/// The library that has a class of this name.
pub fn with_class(class: &str, is_python: bool) -> Option<&'static Library> {
    all(is_python).into_iter().find(|library| library.has_class(class))
}

/// A constant that a library's header defines.
pub fn constant(name: &str, is_python: bool) -> Option<Value> {
    let libraries = all(is_python).into_iter().chain((!is_python).then_some(&FLEURY));
    let (_, number) = libraries.flat_map(|it| it.constants).find(|(other, _)| *other == name)?;
    Some(Value::Int((*number).into(), Width::U8))
}
