//! A register's contents, of which each bit may be known or not.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value {
    pub bits: u32,
    pub unknown: u32,
    /// The bits that come from input pins. `bits` has their levels on a board at rest.
    pub sensed: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    Left,
    Right,
}

/// All ones if `mask` has any.
fn spread(mask: u32) -> u32 {
    if mask == 0 { 0 } else { u32::MAX }
}

impl Value {
    pub const UNKNOWN: Self = Self { bits: 0, unknown: u32::MAX, sensed: 0 };

    pub const fn of(bits: u32) -> Self {
        Self { bits, unknown: 0, sensed: 0 }
    }

    /// Its number on a board at rest.
    pub fn known(self) -> Option<u32> {
        (self.unknown == 0).then_some(self.bits)
    }

    fn map(self, change: impl Fn(u32) -> u32) -> Self {
        Self { bits: change(self.bits), unknown: change(self.unknown), sensed: change(self.sensed) }
    }

    pub fn masked(self, mask: u32) -> Self {
        self.map(|bits| bits & mask)
    }

    /// `count` bits, from bit `lowest` up.
    pub fn field(self, lowest: u8, count: u8) -> Self {
        self.map(|bits| bits >> lowest & ((1 << count) - 1))
    }

    pub fn shifted_left(self, count: u8) -> Self {
        self.map(|bits| bits << count)
    }

    pub fn reversed_nibble(self) -> Self {
        self.map(|bits| bits.reverse_bits() >> 28)
    }

    /// With the bits in `mask` taken from `other`.
    pub fn with(self, mask: u32, other: Self) -> Self {
        Self {
            bits: self.bits & !mask | other.bits & mask,
            unknown: self.unknown & !mask | other.unknown & mask,
            sensed: self.sensed & !mask | other.sensed & mask,
        }
    }

    /// As a flag: 1 or 0.
    pub fn is_zero(self) -> Self {
        let has_a_one = self.bits & !self.unknown != 0;
        Self {
            bits: (self.bits == 0).into(),
            unknown: (self.unknown != 0 && !has_a_one).into(),
            sensed: (self.sensed != 0).into(),
        }
    }

    pub fn apply(self, operator: Operator, other: Self) -> Self {
        let unknown = self.unknown | other.unknown;
        let sensed = self.sensed | other.sensed;
        let whole = |bits| Self { bits, unknown: spread(unknown), sensed: spread(sensed) };
        // A bit that one side fixes does not depend on the other side.
        let bitwise = |bits, fixed: u32| Self { bits, unknown, sensed }.with(fixed, Self::of(bits));
        let ones = |value: Self| value.bits & !value.unknown & !value.sensed;
        let zeros = |value: Self| !value.bits & !value.unknown & !value.sensed;
        match operator {
            Operator::Add => whole(self.bits.wrapping_add(other.bits)),
            Operator::Subtract => whole(self.bits.wrapping_sub(other.bits)),
            Operator::Multiply => whole(self.bits.wrapping_mul(other.bits)),
            Operator::Divide => self.bits.checked_div(other.bits).map_or(Self::UNKNOWN, whole),
            Operator::Remainder => self.bits.checked_rem(other.bits).map_or(Self::UNKNOWN, whole),
            Operator::And => bitwise(self.bits & other.bits, zeros(self) | zeros(other)),
            Operator::Or => bitwise(self.bits | other.bits, ones(self) | ones(other)),
            Operator::Xor => bitwise(self.bits ^ other.bits, 0),
            Operator::Left => self.map(|bits| bits.wrapping_shl(other.bits)),
            Operator::Right => self.map(|bits| bits.wrapping_shr(other.bits)),
        }
    }
}
