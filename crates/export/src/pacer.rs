//! Bus operations as calls to our own driver, each followed by the wait that the chip needs.

use crate::constants::{Delay, slowest};
use crate::plan::{Call, Plan};
use crate::planner::{Lowering, follow};
use lcdlab_core::{Bus, Host, Op, Ram, Setup};
use lcdlab_script::{Diagnostic, Script};

/// With `buffered`, a graphic script draws with the driver's own functions if it can. One that
/// also writes raw bytes is given as the bytes that it sends.
pub fn plan(script: &Script, buffered: bool) -> Result<Plan, Vec<Diagnostic>> {
    let setup = script.setup().as_intended();
    let attempt = |is_buffered| {
        let delays = Delay::ALL.map(|delay| delay.microseconds(&setup) * 1000);
        follow(script, &mut Pacer { setup, slow: Host::new(slowest(&setup)), delays }, is_buffered)
    };
    let drawn = (buffered && script.only_draws()).then(|| attempt(true).ok());
    drawn.flatten().map_or_else(|| attempt(false), Ok)
}

struct Pacer {
    setup: Setup,
    /// The slowest chip that the code must suit, fed the same strobes, to learn what each needs.
    slow: Host,
    delays: [u64; 6],
}

impl Lowering for Pacer {
    /// The waits are the datasheet's rather than the model's: a warm chip may be in any state.
    fn wake(&mut self, wait: u64) -> Vec<Call> {
        self.strobe(false, 0x30);
        let delay = match wait {
            0 => Delay::Instruction,
            1..=100_000 => Delay::SecondWake,
            _ => Delay::FirstWake,
        };
        let comment = (delay == Delay::FirstWake)
            .then_some(Call::Comment("Three function sets reach 8-bit mode from any state."));
        comment
            .into_iter()
            .chain([Call::Strobe { rs: false, byte: 0x30 }, Call::Delay(delay)])
            .collect()
    }

    fn lower(&mut self, op: Op, _: bool) -> Result<Vec<Call>, &'static str> {
        let in_ddram =
            self.slow.lcd().hd44780().iter().all(|chip| chip.registers().ram == Ram::Ddram);
        let graphic = self.setup.module.glass.is_graphic();
        Ok(match op {
            Op::Command(code) if graphic => vec![Call::Command(code)],
            Op::Data(byte) if graphic => vec![Call::Bytes(vec![byte])],
            Op::Command(code @ ..=0x03) => {
                self.write(false, code, Call::Command(code), Delay::Clear)
            }
            Op::Command(code) => self.write(false, code, Call::Command(code), Delay::Instruction),
            Op::Data(code @ 0x10..) if in_ddram => {
                self.write(true, code, Call::Text(vec![code]), Delay::Data)
            }
            Op::Data(byte) => self.write(true, byte, Call::Bytes(vec![byte]), Delay::Data),
            Op::Nibble { rs, value } => {
                let need = self.strobe(rs, value << 4);
                self.then_wait(Call::Strobe { rs, byte: value << 4 }, need).collect()
            }
            Op::Pin(..) => return Err("Exported code cannot set single pins."),
            Op::I2cAddress { .. } => {
                return Err("Exported code writes only to its backpack, and does not probe.");
            }
            Op::I2c { byte, .. } => {
                let need = self.send(Op::I2c { byte, last: true });
                self.then_wait(Call::Port(byte), need).collect()
            }
            _ => {
                self.send(op);
                vec![match op {
                    Op::Select(select) => Call::Select(select),
                    Op::Backlight(on) => Call::Backlight(on),
                    Op::Reset => Call::Reset,
                    _ => Call::Read { rs: op == Op::ReadData },
                }]
            }
        })
    }
}

impl Pacer {
    /// `usual`, which waits `allows`, unless the chip takes the byte in some unusual way.
    fn write(&mut self, rs: bool, byte: u8, usual: Call, allows: Delay) -> Vec<Call> {
        let (first, last) = if self.setup.bus == Bus::EightBit {
            (0, byte)
        } else {
            (self.strobe(rs, byte), byte << 4)
        };
        let need = self.strobe(rs, last);
        if first > 0 {
            let high = self.then_wait(Call::Strobe { rs, byte: byte & 0xF0 }, first);
            return high.chain(self.then_wait(Call::Strobe { rs, byte: last }, need)).collect();
        }
        self.then_wait(usual, if need > self.delays[allows as usize] { need } else { 0 }).collect()
    }

    fn strobe(&mut self, rs: bool, byte: u8) -> u64 {
        self.send(match (self.setup.bus, rs) {
            (Bus::EightBit, false) => Op::Command(byte),
            (Bus::EightBit, true) => Op::Data(byte),
            _ => Op::Nibble { rs, value: byte >> 4 },
        })
    }

    /// Sends `op` to the slow chip, and gives the wait that it then needs.
    fn send(&mut self, op: Op) -> u64 {
        // The code has waited for power-on and for everything before this.
        self.slow.wait(self.slow.ready_at() - self.slow.now());
        self.slow.send(op, &mut |_, _| {});
        self.slow.ready_at() - self.slow.now()
    }

    /// `call`, and the shortest named delay that covers `need`.
    fn then_wait(&self, call: Call, need: u64) -> impl Iterator<Item = Call> + use<> {
        let enough =
            Delay::ALL.into_iter().zip(self.delays).filter(|&(_, time)| need > 0 && time >= need);
        std::iter::once(call)
            .chain(enough.min_by_key(|&(_, time)| time).map(|(delay, _)| Call::Delay(delay)))
    }
}
