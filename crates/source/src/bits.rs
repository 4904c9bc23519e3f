//! Arithmetic on numbers of which only some bits are known.

use crate::value::{Bits, Value, Width};

impl Bits {
    /// Its stand-in is what an unknown value shows as.
    pub const UNKNOWN: Self = Self { levels: b'?' as u32, unknown: u32::MAX };

    pub fn known(levels: u32) -> Self {
        Self { levels, unknown: 0 }
    }

    pub fn of(value: &Value) -> Self {
        match *value {
            Value::Int(number, _) => Self::known(number as u32),
            Value::Float(number) => Self::known(number as i64 as u32),
            Value::Bits(bits) => bits,
            _ => Self::UNKNOWN,
        }
    }

    pub fn value(self) -> Value {
        match self.levels {
            _ if self.unknown != 0 => Value::Bits(self),
            levels @ ..0x8000 => Value::Int(levels.into(), Width::Int),
            levels => Value::Int(levels.into(), Width::U32),
        }
    }

    pub fn masked(self, mask: u32) -> Self {
        Self { levels: self.levels & mask, unknown: self.unknown & mask }
    }

    pub fn inverted(self) -> Self {
        Self { levels: !self.levels, ..self }
    }

    fn ones(self) -> u32 {
        self.levels & !self.unknown
    }

    pub fn truth(self) -> Option<bool> {
        (self.ones() != 0 || self.unknown == 0).then_some(self.ones() != 0)
    }

    /// 1 if any bit is set.
    pub fn any(self) -> Self {
        Self { levels: (self.levels != 0).into(), unknown: self.truth().is_none().into() }
    }

    pub fn shifted_up(self, places: u32) -> Self {
        let shift = |bits: u32| bits.checked_shl(places).unwrap_or(0);
        Self { levels: shift(self.levels), unknown: shift(self.unknown) }
    }

    pub fn shifted_down(self, places: u32) -> Self {
        let shift = |bits: u32| bits.checked_shr(places).unwrap_or(0);
        Self { levels: shift(self.levels), unknown: shift(self.unknown) }
    }

    /// `None` for an operator that does not work bit by bit.
    pub fn operate(self, operator: &str, other: Self) -> Option<Self> {
        let either = self.unknown | other.unknown;
        let may_be_set = |it: Self| it.levels | it.unknown;
        let differences = Self { levels: self.levels ^ other.levels, unknown: either };
        Some(match operator {
            "&" => Self {
                levels: self.levels & other.levels,
                unknown: either & may_be_set(self) & may_be_set(other),
            },
            // Where no two bits can meet, drivers add as they would OR.
            "+" if may_be_set(self) & may_be_set(other) != 0 => return None,
            "|" | "+" => Self {
                levels: self.levels | other.levels,
                unknown: either & !self.ones() & !other.ones(),
            },
            "^" => differences,
            "!=" => differences.any(),
            "==" => differences.any().inverted().masked(1),
            "<<" if other.unknown == 0 => self.shifted_up(other.levels),
            ">>" if other.unknown == 0 => self.shifted_down(other.levels),
            _ => return None,
        })
    }
}
