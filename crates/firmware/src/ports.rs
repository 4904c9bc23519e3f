//! A microcontroller's pins, eight to a port. A line's number is its port times eight, plus its
//! bit.

/// The ATmega2560 has eleven.
pub const PORTS: usize = 11;
/// With those of the parts that may stand between it and the module.
pub const ALL_PORTS: usize = PORTS + 6;

/// What a program does with eight pins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Port {
    pub outputs: u8,
    /// The outputs that are high, and the inputs that are pulled up.
    pub highs: u8,
}

pub type Ports = [Port; ALL_PORTS];

/// A bit for each line.
pub type LineSet = [u8; ALL_PORTS];

/// The port of a line, and its bit there.
pub const fn place(line: usize) -> (usize, u8) {
    (line / 8, 1 << (line % 8))
}

pub const fn has(set: &LineSet, line: usize) -> bool {
    set[line / 8] & place(line).1 != 0
}

pub fn count(set: &LineSet) -> u32 {
    set.iter().map(|port| port.count_ones()).sum()
}

pub fn put(set: &mut LineSet, line: usize, high: bool) {
    let (port, bit) = place(line);
    set[port] = set[port] & !bit | if high { bit } else { 0 };
}

/// The level that the program gives `line`; `None` if it floats.
#[inline]
pub fn level(ports: &Ports, line: usize) -> Option<bool> {
    let (port, bit) = place(line);
    let Port { outputs, highs } = ports[port];
    ((outputs | highs) & bit != 0).then_some(highs & bit != 0)
}

#[inline]
pub fn is_output(ports: &Ports, line: usize) -> bool {
    ports[line / 8].outputs & place(line).1 != 0
}
