//! The arguments of a library's call, in the forms that it needs them.

use crate::format;
use crate::memory::Memory;
use crate::value::{SOMETHING, Unit, Value};

/// Why a call could not be done as it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CallFailure {
    /// It was left out.
    UnknownValue,
    /// The library would raise an exception, for this reason.
    Raises(&'static str),
}

pub struct CallArguments<'a> {
    pub values: &'a [Value],
    pub memory: &'a Memory,
    pub is_python: bool,
}

impl CallArguments<'_> {
    pub fn int(&self, index: usize) -> Result<i64, CallFailure> {
        let number = |value: &Value| match *value {
            Value::Float(number) if !self.is_python => Some(number as i64),
            _ => value.int(),
        };
        self.values.get(index).and_then(number).ok_or(CallFailure::UnknownValue)
    }

    pub fn byte(&self, index: usize) -> Result<u8, CallFailure> {
        self.values.get(index).and_then(Value::byte).ok_or(CallFailure::UnknownValue)
    }

    pub fn items(&self, index: usize) -> Result<Vec<Value>, CallFailure> {
        self.values.get(index).and_then(|it| self.memory.items(it)).ok_or(CallFailure::UnknownValue)
    }

    /// A string, or what Arduino's `print` makes of a number.
    pub fn printed(&self) -> Result<Vec<Unit>, CallFailure> {
        let [value, option @ ..] = self.values else { return Ok(Vec::new()) };
        let text = match value {
            Value::Text(text) => Some(text.to_vec()),
            Value::Int(..) | Value::Float(_) if self.is_python => {
                return Err(CallFailure::Raises("it takes a string, and is given a number"));
            }
            _ if self.is_python => None,
            Value::Pointer(_) => self.memory.string(value).map(|text| text.to_vec()),
            _ => format::arduino(value, option.first()),
        };
        Ok(text.unwrap_or(vec![SOMETHING]))
    }

    /// One byte, a string, or as many bytes of an array as are asked for.
    pub fn written(&self) -> Result<Vec<Unit>, CallFailure> {
        let unit = |value: &Value| value.byte().map_or(SOMETHING, Unit::from);
        match self.values {
            [Value::Pointer(_), _] => {
                let items = self.items(0)?;
                let count = self.int(1)?.clamp(0, 256) as usize;
                Ok((0..count).map(|index| items.get(index).map_or(SOMETHING, unit)).collect())
            }
            [Value::Pointer(_) | Value::Text(_)] => self.printed(),
            [value] => Ok(vec![unit(value)]),
            _ => Err(CallFailure::UnknownValue),
        }
    }

    /// What C's `printf` writes.
    pub fn formatted(&self) -> Vec<Unit> {
        let Some(format) = self.values.first().and_then(|it| self.memory.string(it)) else {
            return vec![SOMETHING];
        };
        let convert = |value: Value, kind| match (kind, &value) {
            ('s' | 'S', Value::Pointer(_)) => {
                self.memory.string(&value).map(Value::Text).unwrap_or_default()
            }
            ('f' | 'F', Value::Float(_)) => value,
            ('c', _) => value.byte().map(|byte| Value::character(byte.into())).unwrap_or_default(),
            ('d' | 'i', Value::Int(..)) | ('u' | 'x' | 'X' | 'o', Value::Int(0.., _)) => value,
            // What a field makes of another type is up to the processor.
            _ => Value::Unknown,
        };
        format::printf(&format, self.values[1..].into(), &convert)
    }
}
