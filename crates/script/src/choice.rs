//! One set-up statement, as a value.

use crate::syntax::Setting;
use crate::text;
use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Bus, Controller, Fault, Module, Rom};
use std::fmt;

/// What a set-up statement says. It is displayed as that statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Choice {
    /// `module`. It is written by its name, which leaves out what an order code adds.
    Module(&'static Module),
    /// `controller`
    Controller(Controller),
    /// `rom`
    Rom(Rom),
    /// `bus`
    Bus(Bus),
    /// `bus i2c` with this address, and no board named.
    BackpackAt(u8),
    /// `osc`, in hertz.
    Oscillator(u32),
    /// `supply`, in millivolts.
    Supply(u16),
    /// `selects`: whether they are active-high.
    SelectsHigh(bool),
    /// `fault`
    Fault(Fault),
    /// `timing`: whether it is ideal.
    IdealTiming(bool),
}

impl Choice {
    /// The statement that it is a value of.
    pub fn setting(self) -> Setting {
        match self {
            Self::Module(_) => Setting::Module,
            Self::Controller(_) => Setting::Controller,
            Self::Rom(_) => Setting::Rom,
            Self::Bus(_) | Self::BackpackAt(_) => Setting::Bus,
            Self::Oscillator(_) => Setting::Osc,
            Self::Supply(_) => Setting::Supply,
            Self::SelectsHigh(_) => Setting::Selects,
            Self::Fault(_) => Setting::Fault,
            Self::IdealTiming(_) => Setting::Timing,
        }
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Module(module) => write!(out, "module {}", module.name),
            Self::Controller(controller) => write!(out, "controller {}", controller.name()),
            Self::Rom(rom) => write!(out, "rom {}", rom.name()),
            Self::Bus(Bus::I2c(Backpack { address, map })) => {
                write!(out, "bus i2c 0x{address:02X} {}", map.names[0])
            }
            Self::Bus(Bus::FourBit) => out.write_str("bus 4bit"),
            Self::Bus(_) => out.write_str("bus 8bit"),
            Self::BackpackAt(address) => write!(out, "bus i2c 0x{address:02X}"),
            Self::Oscillator(hz) => write!(out, "osc {hz}Hz"),
            Self::Supply(mv) => write!(out, "supply {mv}mV"),
            Self::SelectsHigh(true) => out.write_str("selects active-high"),
            Self::SelectsHigh(false) => out.write_str("selects active-low"),
            Self::Fault(fault) => out.write_str(&text::fault(fault)),
            Self::IdealTiming(true) => out.write_str("timing ideal"),
            Self::IdealTiming(false) => out.write_str("timing real"),
        }
    }
}
