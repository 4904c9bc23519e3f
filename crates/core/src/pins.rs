//! The logic levels on a module's connector.

/// One logic input of a module. A module ignores those that it does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pin {
    /// A data line, 0 to 7.
    Db(u8),
    /// Register select (D/I on a KS0108): high for data, low for an instruction.
    Rs,
    /// High to read, low to write.
    Rw,
    /// Enable; E1 on a 40x4. A write is taken as it falls.
    E,
    /// Enable of a 40x4's lower half.
    E2,
    /// Selects a graphic module's left chip.
    Cs1,
    /// Selects its right chip.
    Cs2,
    /// Resets both, while it is low.
    Rst,
    /// An I²C backpack's clock.
    Scl,
    /// Its data.
    Sda,
}

impl Pin {
    /// The pins that a host drives, from DB0.
    pub const ALL: &[Self] = &[
        Self::Db(0),
        Self::Db(1),
        Self::Db(2),
        Self::Db(3),
        Self::Db(4),
        Self::Db(5),
        Self::Db(6),
        Self::Db(7),
        Self::Rs,
        Self::Rw,
        Self::E,
        Self::E2,
        Self::Cs1,
        Self::Cs2,
        Self::Rst,
        Self::Scl,
        Self::Sda,
    ];

    /// Its name in scripts and captures.
    pub fn name(self) -> &'static str {
        "DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 RS RW E E2 CS1 CS2 RST SCL SDA"
            .split(' ')
            .nth(self.mask().trailing_zeros() as usize)
            .unwrap_or_default()
    }

    /// The pin with this name, in any case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|pin| pin.name().eq_ignore_ascii_case(name))
    }

    #[inline]
    pub(crate) const fn mask(self) -> u32 {
        1 << match self {
            Self::Db(bit) => bit & 7,
            Self::Rs => 8,
            Self::Rw => 9,
            Self::E => 10,
            Self::E2 => 11,
            Self::Cs1 => 12,
            Self::Cs2 => 13,
            Self::Rst => 14,
            Self::Scl => 15,
            Self::Sda => 16,
        }
    }
}

/// The level of every [`Pin`] at one moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pins(pub(crate) u32);

impl Pins {
    /// A bus at rest: /RST, I²C and the data lines high, the others low.
    pub const IDLE: Self = Self(0xFF | Pin::Rst.mask() | Pin::Scl.mask() | Pin::Sda.mask());

    /// From [`Pins::bits`].
    pub const fn from_bits(bits: u32) -> Self {
        Self(bits & (Pin::Sda.mask() * 2 - 1))
    }

    /// A bit for each pin, in the order of [`Pin`], from DB0 in bit 0.
    pub const fn bits(self) -> u32 {
        self.0
    }

    /// Whether `pin` is high.
    #[inline]
    pub const fn get(self, pin: Pin) -> bool {
        self.0 & pin.mask() != 0
    }

    /// These levels, with `pin` changed.
    #[inline]
    #[must_use]
    pub const fn with(self, pin: Pin, high: bool) -> Self {
        Self(self.0 & !pin.mask() | if high { pin.mask() } else { 0 })
    }

    /// DB7 to DB0.
    #[inline]
    pub const fn db(self) -> u8 {
        self.0 as u8
    }

    /// These levels, with `byte` on DB7 to DB0.
    #[inline]
    #[must_use]
    pub const fn with_db(self, byte: u8) -> Self {
        Self(self.0 & !0xFF | byte as u32)
    }
}
