//! One thing that a source sends to the display.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sent {
    Command(u8),
    Data(u8),
    /// Data that is meant as text.
    Letter(u8),
    /// Data, or an instruction, whose byte cannot be known.
    UnknownLetter,
    UnknownCommand,
    Nibble(u8),
    DataNibble(u8),
    /// A strobe of E by the program itself, with what cannot be known.
    Strobe,
    /// An initialisation that the source does not spell out.
    Init,
    Backlight(bool),
    Milliseconds(u32),
}

impl Sent {
    pub fn is_text(self) -> bool {
        matches!(self, Self::Letter(_) | Self::UnknownLetter)
    }

    pub fn is_transfer(self) -> bool {
        !matches!(self, Self::Milliseconds(_) | Self::Strobe | Self::Backlight(_))
    }

    /// Whether it can change what the glass shows.
    pub fn shows(self) -> bool {
        self.is_transfer() && !matches!(self, Self::Command(0x80..))
    }
}
