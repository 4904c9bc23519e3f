//! A target's side of an I²C bus: from edges to bytes, and back.

/// What an acknowledge's clock completes.
#[derive(Clone, Copy, Debug)]
pub enum Heard {
    Address {
        address: u8,
        is_read: bool,
    },
    /// `is_first` of its transaction.
    Byte {
        byte: u8,
        is_first: bool,
    },
    /// The master wants another byte.
    More,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Idle,
    Address,
    FirstByte,
    Writing,
    Reading,
}

#[derive(Debug, Default)]
pub struct Target {
    phase: Phase,
    /// So far in this byte; the ninth is the acknowledge.
    clocks: u8,
    shift: u8,
    is_scl_low: bool,
    is_sda_low: bool,
    pub pulls_sda: bool,
}

impl Target {
    /// Takes the levels that the master gives the lines.
    pub fn set_lines(
        &mut self,
        scl: bool,
        sda: bool,
        is_own: impl Fn(u8) -> bool,
    ) -> Option<Heard> {
        let was_scl = !std::mem::replace(&mut self.is_scl_low, !scl);
        let was_sda = !std::mem::replace(&mut self.is_sda_low, !sda);
        match (was_scl, scl, self.phase) {
            (true, true, _) if sda != was_sda => {
                self.phase = if sda { Phase::Idle } else { Phase::Address };
                self.clocks = 0;
                self.pulls_sda = false;
            }
            (_, _, Phase::Idle) => {}
            (false, true, _) if self.clocks == 8 => return self.acknowledge(sda),
            (false, true, _) => {
                self.shift = self.shift << 1 | u8::from(sda);
                self.clocks += 1;
            }
            (true, false, Phase::Reading) => self.pulls_sda = self.clocks < 8 && self.shift < 0x80,
            (true, false, Phase::Address) => {
                self.pulls_sda = self.clocks == 8 && is_own(self.shift >> 1);
            }
            (true, false, _) => self.pulls_sda = self.clocks == 8,
            _ => {}
        }
        None
    }

    fn acknowledge(&mut self, sda: bool) -> Option<Heard> {
        let byte = self.shift;
        let is_read = byte & 1 == 1;
        self.clocks = 0;
        let (phase, heard) = match self.phase {
            Phase::Address => {
                let own = if is_read { Phase::Reading } else { Phase::FirstByte };
                let phase = if self.pulls_sda { own } else { Phase::Idle };
                (phase, Some(Heard::Address { address: byte >> 1, is_read }))
            }
            Phase::Reading if sda => (Phase::Idle, None),
            Phase::Reading => (Phase::Reading, Some(Heard::More)),
            phase => {
                (Phase::Writing, Some(Heard::Byte { byte, is_first: phase == Phase::FirstByte }))
            }
        };
        self.phase = phase;
        heard
    }

    pub fn is_being_read(&self) -> bool {
        self.phase == Phase::Reading
    }

    /// The next byte of a read.
    pub fn send(&mut self, byte: u8) {
        self.shift = byte;
    }
}
