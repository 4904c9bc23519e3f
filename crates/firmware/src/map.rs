//! The user's map, in the board's lines.

use crate::names::PinNames;
use lcdlab_capture::{ChannelMap, ChannelRef, MapEntry};
use lcdlab_core::Pin;

#[derive(Clone, Debug, Default)]
pub struct LineMap {
    /// With each line under its usual name.
    pub map: ChannelMap,
    pub wires: Vec<(Pin, usize)>,
}

pub fn usual_name(line: usize, names: &PinNames) -> ChannelRef {
    ChannelRef::Name(names.name(line))
}

impl LineMap {
    /// Of the entries for the pins that `is_wanted`.
    pub fn new(
        map: &ChannelMap,
        names: &PinNames,
        is_wanted: fn(Pin) -> bool,
    ) -> Result<Self, String> {
        let mut resolved = map.clone();
        let mut wires: Vec<(Pin, usize)> = Vec::new();
        for entry in map.entries() {
            let (pin, channel) = match entry {
                MapEntry::Pin(pin, channel) => (*pin, channel),
                // Reading the levels refuses these by name.
                MapEntry::Unknown(..) | MapEntry::Data(_) => continue,
                _ => {
                    return Err(format!(
                        "`{entry}` names no pin of the board. Write the map as `RS=D12,E=D11,DB4=D5`."
                    ));
                }
            };
            let Some(name) = channel.as_ref().filter(|_| is_wanted(pin)).map(ChannelRef::to_string)
            else {
                resolved.set(pin, None);
                continue;
            };
            let Some(line) = names.find(&name) else {
                let known: Vec<String> = names.header().map(|line| names.name(line)).collect();
                return Err(format!(
                    "There is no pin `{name}`. The pins are: {}. An expander's outputs are named as in \
                     PCF_P0, MCP_GP0, MCP_GPA0 and SR_QA.",
                    known.join(", ")
                ));
            };
            if wires.iter().any(|it| it.1 == line) {
                return Err(format!("The map puts two of the module's pins on `{name}`."));
            }
            resolved.set(pin, Some(usual_name(line, names)));
            wires.push((pin, line));
        }
        Ok(Self { map: resolved, wires })
    }

    pub fn has(&self, line: usize) -> bool {
        self.wires.iter().any(|it| it.1 == line)
    }
}
