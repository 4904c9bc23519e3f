//! The part that is fitted for one run, if any, and the I²C bus that it may be on.

use super::calls::Calls;
use super::hc595::Hc595;
use super::mcp230xx::Mcp230xx;
use super::part::{Expander, Part};
use super::target::{Heard, Target};
use crate::ports::{LineSet, Port, Ports, level};
use lcdlab_core::Nanos;

#[derive(Debug)]
enum Model {
    Nothing,
    /// Its port floats, as far as a module can tell, until a pin is first pulled low.
    Pcf8574(Option<u8>),
    Mcp230xx(Mcp230xx),
    Hc595(Hc595),
}

/// What a change of the processor's pins has come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Nothing,
    /// [`Fitted::ports`] may have changed.
    Written,
    /// [`Fitted::send`] is due.
    Read,
}

#[derive(Debug)]
pub struct Fitted {
    part: Option<Part>,
    model: Model,
    /// SCL and SDA. Where a program has two buses, the expander is on both until it is written to.
    pub bus: Option<[usize; 2]>,
    /// The bus on which the expander was written to, or else on which it answered.
    pub own_bus: Option<[usize; 2]>,
    target: Target,
    pub calls: Calls,
}

impl Fitted {
    pub fn new(part: Option<Part>, bus: Option<[usize; 2]>) -> Self {
        let model = match part {
            None => Model::Nothing,
            Some(Part::OnBus(Expander::Pcf8574, _)) => Model::Pcf8574(None),
            Some(Part::OnBus(chip, _)) => {
                Model::Mcp230xx(Mcp230xx::new(chip == Expander::Mcp23017))
            }
            Some(Part::Hc595(chain)) => Model::Hc595(Hc595::new(chain)),
        };
        Self { part, model, bus, own_bus: None, target: Target::default(), calls: Calls::default() }
    }

    /// Takes the processor's `ports`, after any change.
    pub fn take(&mut self, time: Nanos, ports: &Ports) -> Effect {
        let effect = self.listen(time, ports);
        let Model::Hc595(chip) = &mut self.model else { return effect };
        if chip.take(ports) { Effect::Written } else { effect }
    }

    fn listen(&mut self, time: Nanos, ports: &Ports) -> Effect {
        let Some(bus) = self.bus else { return Effect::Nothing };
        let [scl, sda] = bus.map(|line| level(ports, line).unwrap_or(true));
        let is_elsewhere = self.calls.first_write.is_some() && self.own_bus != Some(bus);
        let is_own = |address| !is_elsewhere && self.part.is_some_and(|it| it.answers_at(address));
        match self.target.set_lines(scl, sda, is_own) {
            None => return Effect::Nothing,
            Some(Heard::Address { address, is_read }) if is_own(address) => {
                self.own_bus.get_or_insert(bus);
                self.calls.answer(address, is_read);
            }
            Some(Heard::Address { address, .. }) => self.calls.miss(time, address),
            Some(Heard::Byte { byte, is_first }) => {
                self.own_bus = Some(bus);
                self.calls.write(time, byte, is_first);
                match &mut self.model {
                    Model::Pcf8574(port) if port.is_some() || byte != 0xFF => *port = Some(byte),
                    Model::Mcp230xx(chip) => chip.write(byte, is_first),
                    _ => {}
                }
                return Effect::Written;
            }
            Some(Heard::More) => {}
        }
        if self.target.is_being_read() { Effect::Read } else { Effect::Nothing }
    }

    /// Sends the next byte of a read. `inputs` has the levels that the part's pins are given.
    pub fn send(&mut self, inputs: &LineSet) {
        let Some(part) = self.part else { return };
        let inputs = &inputs[part.ports()];
        self.target.send(match &mut self.model {
            Model::Pcf8574(port) => port.unwrap_or(0xFF) & inputs[0],
            Model::Mcp230xx(chip) => chip.read(inputs),
            _ => 0xFF,
        });
    }

    pub fn pulls_sda(&self) -> bool {
        self.target.pulls_sda
    }

    /// Each of its ports, with its number.
    pub fn ports(&self) -> impl Iterator<Item = (usize, Port)> + use<> {
        let ports = match &self.model {
            Model::Pcf8574(Some(highs)) => [Port { outputs: 0xFF, highs: *highs }; 2],
            Model::Mcp230xx(chip) => chip.ports(),
            Model::Hc595(chip) => chip.ports(),
            _ => Default::default(),
        };
        self.part.map_or(0..0, Part::ports).zip(ports)
    }
}
