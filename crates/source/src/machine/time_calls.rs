//! The calls of Arduino's TimeLib.

use super::state::Machine;
use super::time_library::SetTime;
use crate::value::{Value, Width};

impl Machine<'_> {
    /// `None` unless it reads a time that is known.
    pub fn time_function(&mut self, name: &str, values: &[Value]) -> Option<Value> {
        match name {
            "setTime" => self.set_time = SetTime::new(values, self.traffic.now),
            "adjustTime" | "setSyncProvider" => self.set_time = None,
            _ if values.is_empty() => {
                let number = self.set_time?.part(name, self.traffic.now)?;
                self.clock_reads += 1;
                return Some(Value::Int(number, Width::Int));
            }
            _ => {}
        }
        None
    }
}
