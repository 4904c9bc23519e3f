//! How the controllers differ in time: a row of figures each.

use crate::{BusTiming, Nanos};

/// A controller chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Controller {
    /// Hitachi's original character controller.
    Hd44780u,
    /// Sitronix's clone of it.
    St7066u,
    /// Samsung's clone of it.
    Ks0066,
    /// Sunplus's clone of it.
    Splc780d,
    /// Neotec's clone of the KS0108, for graphic modules.
    Nt7108,
}

/// How long a chip takes over things, at one oscillator frequency and supply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Times {
    /// Clear display and Return home.
    pub clear: Nanos,
    /// Every other instruction write.
    pub instruction: Nanos,
    /// A data write or read.
    pub data: Nanos,
    /// From BF falling after a data transfer to AC moving.
    pub t_add: Nanos,
    /// Each phase of the blinking cursor.
    pub blink: Nanos,
    /// The waits after power-on, and after the first and the second function set.
    pub init: [Nanos; 3],
}

impl Times {
    /// Of a chip that is never busy. Its cursor still blinks.
    pub(crate) fn instant(self) -> Self {
        Self { clear: 0, instruction: 0, data: 0, t_add: 0, init: [0; 3], ..self }
    }

    #[inline]
    pub(crate) fn init_wait(&self, function_sets: u8) -> Nanos {
        self.init[usize::from(function_sets)]
    }
}

struct Datasheet {
    name: &'static str,
    osc_hz: u32,
    /// Clear, other instructions, data and tADD, at that frequency.
    execution_us: [u16; 4],
    init_us: [u16; 3],
    bus: BusTiming,
}

const HITACHI_INIT: [u16; 3] = [15_000, 4_100, 100];
const HITACHI_5V: BusTiming = BusTiming {
    t_cyc_e: 500,
    pw_eh: 230,
    pw_el: 0,
    t_as: 40,
    t_ah: 10,
    t_dsw: 80,
    t_h: 10,
    t_ddr: 160,
};
const HITACHI_3V: BusTiming = BusTiming {
    t_cyc_e: 1000,
    pw_eh: 450,
    pw_el: 0,
    t_as: 60,
    t_ah: 20,
    t_dsw: 195,
    t_h: 10,
    t_ddr: 360,
};

static DATASHEETS: [Datasheet; 5] = [
    Datasheet {
        name: "HD44780U",
        osc_hz: 270_000,
        execution_us: [1520, 37, 37, 4],
        init_us: HITACHI_INIT,
        bus: HITACHI_5V,
    },
    Datasheet {
        name: "ST7066U",
        osc_hz: 270_000,
        execution_us: [1520, 37, 37, 0],
        init_us: [40_000, 0, 0],
        bus: BusTiming { t_cyc_e: 1200, pw_eh: 140, t_as: 0, t_dsw: 40, t_ddr: 100, ..HITACHI_5V },
    },
    Datasheet {
        name: "KS0066",
        osc_hz: 270_000,
        execution_us: [1530, 39, 43, 0],
        init_us: HITACHI_INIT,
        bus: BusTiming { t_ddr: 100, ..HITACHI_5V },
    },
    Datasheet {
        name: "SPLC780D",
        osc_hz: 270_000,
        execution_us: [1520, 37, 43, 0],
        init_us: HITACHI_INIT,
        bus: BusTiming { t_ddr: 120, ..HITACHI_5V },
    },
    Datasheet {
        name: "NT7108",
        osc_hz: 250_000,
        // Three clocks.
        execution_us: [12, 12, 12, 0],
        init_us: [0; 3],
        bus: BusTiming {
            t_cyc_e: 1000,
            pw_eh: 450,
            pw_el: 450,
            t_as: 140,
            t_ah: 10,
            t_dsw: 200,
            t_h: 10,
            t_ddr: 320,
        },
    },
];

/// Below this, the slower bus table and the longer power-on wait apply.
const FIVE_VOLT_MINIMUM_MV: u16 = 4500;
const BLINK_CLOCKS: u64 = 102_400;

impl Controller {
    /// The HD44780 family, any of which a character module may have.
    pub const CHARACTER: &[Self] = &[Self::Hd44780u, Self::St7066u, Self::Ks0066, Self::Splc780d];

    /// The slowest oscillator that is still within its tolerance.
    pub const SLOWEST_HZ: u32 = 190_000;

    /// Its part number.
    pub fn name(self) -> &'static str {
        DATASHEETS[self as usize].name
    }

    /// The oscillator frequency for which its times are given.
    pub fn nominal_hz(self) -> u32 {
        DATASHEETS[self as usize].osc_hz
    }

    /// The character controller with this part number, in any case.
    pub fn named(name: &str) -> Option<Self> {
        Self::CHARACTER.iter().copied().find(|chip| chip.name().eq_ignore_ascii_case(name))
    }

    /// Its times, scaled to an oscillator.
    pub fn times(self, osc_hz: u32, supply_mv: u16) -> Times {
        let sheet = &DATASHEETS[self as usize];
        let osc_hz = u64::from(osc_hz.max(1));
        let [clear, instruction, data, t_add] = sheet
            .execution_us
            .map(|us| (u64::from(us) * 1000 * u64::from(sheet.osc_hz)).div_ceil(osc_hz));
        let mut init = sheet.init_us.map(|us| u64::from(us) * 1000);
        if supply_mv < FIVE_VOLT_MINIMUM_MV {
            init[0] = 40_000_000;
        }
        Times {
            clear,
            instruction,
            data,
            t_add,
            blink: BLINK_CLOCKS * 1_000_000_000 / osc_hz,
            init,
        }
    }

    /// Its bus timing table at a supply voltage.
    pub fn bus_timing(self, supply_mv: u16) -> BusTiming {
        let own = DATASHEETS[self as usize].bus;
        if supply_mv >= FIVE_VOLT_MINIMUM_MV {
            return own;
        }
        // The other sheets have no low-voltage table, so they get Hitachi's where it is slower.
        let slower = |figure: fn(&BusTiming) -> u16| figure(&own).max(figure(&HITACHI_3V));
        BusTiming {
            t_cyc_e: slower(|it| it.t_cyc_e),
            pw_el: own.pw_el,
            t_as: slower(|it| it.t_as),
            t_dsw: slower(|it| it.t_dsw),
            ..HITACHI_3V
        }
    }
}
