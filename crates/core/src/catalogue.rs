//! The modules. Lengths are in hundredths of a millimetre.
//!
//! The generic sizes have no datasheet: their figures are typical of the trade's standard boards.

use crate::Controller;
use crate::glass::Arrangement;
use crate::{Geometry, Glass, Header, Module, Panel, Rom, Size};

const fn size([width, height]: [u16; 2]) -> Size {
    Size { width, height }
}

/// Dot size, dot pitch and character pitch.
type Dots = [[u16; 2]; 3];

const COMMON: Dots = [[56, 66], [60, 70], [355, 594]];
const SQUARE: Dots = [[55, 55], [60, 60], [355, 535]];
const TALL: Dots = [[55, 75], [63, 83], [377, 656]];
const WIDE: Dots = [[60, 65], [65, 70], [370, 595]];

const fn geometry(board: [u16; 2], view: [u16; 2], [dot, pitch, cell]: Dots) -> Geometry {
    Geometry {
        board: size(board),
        view: size(view),
        dot: size(dot),
        dot_pitch: size(pitch),
        cell_pitch: size(cell),
        cursor_gap: 0,
        header: Header::Top,
    }
}

const fn glass(columns: u8, rows: u8) -> Glass {
    Glass { columns, rows, arrangement: Arrangement::Rows }
}

const fn generic(name: &'static str, glass: Glass, geometry: Geometry) -> Module {
    Module {
        name,
        order_code: None,
        generic: true,
        controller: Controller::Hd44780u,
        rom: Rom::A00,
        glass,
        geometry,
        panel: Panel::YellowGreen,
        response_ms: [150, 150],
        supply_mv: None,
        backlit: true,
        pins: "VSS VDD VO RS R/W E DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 A K",
    }
}

const fn part(name: &'static str, glass: Glass, geometry: Geometry) -> Module {
    Module { generic: false, supply_mv: Some([4750, 5250]), ..generic(name, glass, geometry) }
}

const SPLIT_16X1: Glass = Glass { arrangement: Arrangement::Split, ..glass(16, 1) };

pub(crate) static MODULES: [Module; 16] = [
    Module {
        order_code: Some("BC1601D-YPLEH"),
        controller: Controller::St7066u,
        rom: Rom::European,
        response_ms: [200, 200],
        ..part(
            "BC1601D",
            SPLIT_16X1,
            // Its 9.7 mm character is taller than eight rows at their pitch.
            Geometry {
                cursor_gap: 48,
                ..geometry([12200, 3300], [9900, 1300], [[92, 110], [98, 116], [600, 970]])
            },
        )
    },
    Module {
        order_code: Some("BC1602HYRNCB"),
        controller: Controller::St7066u,
        rom: Rom::Cyrillic,
        panel: Panel::Reflective,
        backlit: false,
        response_ms: [200, 200],
        pins: "VSS VDD VO RS R/W E DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 NC NC",
        ..part(
            "BC1602H",
            glass(16, 2),
            Geometry {
                header: Header::Bottom,
                ..geometry([8400, 4400], [6600, 1600], [[55, 65], [60, 70], [355, 595]])
            },
        )
    },
    Module {
        controller: Controller::Ks0066,
        panel: Panel::Grey,
        response_ms: [100, 150],
        supply_mv: Some([3000, 5500]),
        ..part("bolymin-1602", glass(16, 2), geometry([8000, 3600], [6600, 1600], COMMON))
    },
    Module {
        order_code: Some("TC1602D-02WA1"),
        controller: Controller::Splc780d,
        panel: Panel::Blue,
        response_ms: [200, 150],
        supply_mv: Some([4500, 5500]),
        ..part(
            "TC1602D",
            glass(16, 2),
            Geometry { header: Header::Both, ..geometry([8000, 3600], [6500, 1600], COMMON) },
        )
    },
    Module {
        order_code: Some("BG12864A-BNHNHNP"),
        controller: Controller::Nt7108,
        panel: Panel::Blue,
        response_ms: [200, 200],
        pins: "VSS VDD VO D/I R/W E DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 CS1 CS2 RST VEE A K",
        ..part(
            "BG12864A",
            Glass { arrangement: Arrangement::Graphic, ..glass(21, 8) },
            Geometry {
                header: Header::Bottom,
                ..geometry([9300, 7000], [7200, 4000], [[48, 48], [52, 52], [52, 52]])
            },
        )
    },
    generic("8x1", glass(8, 1), geometry([5800, 3200], [3800, 1400], TALL)),
    generic("8x2", glass(8, 2), geometry([5800, 3200], [3800, 1600], COMMON)),
    generic("16x1", SPLIT_16X1, geometry([8000, 3600], [6600, 1400], TALL)),
    generic("16x1-linear", glass(16, 1), geometry([8000, 3600], [6600, 1400], TALL)),
    generic("16x2", glass(16, 2), geometry([8000, 3600], [6600, 1600], COMMON)),
    generic("16x4", glass(16, 4), geometry([8700, 6000], [6200, 2600], SQUARE)),
    generic("20x2", glass(20, 2), geometry([11600, 3700], [8500, 1860], WIDE)),
    generic("20x4", glass(20, 4), geometry([9800, 6000], [7700, 2520], SQUARE)),
    generic("24x2", glass(24, 2), geometry([11800, 3600], [9450, 1600], WIDE)),
    generic("40x2", glass(40, 2), geometry([18200, 3350], [15440, 1650], WIDE)),
    Module {
        pins: "DB7 DB6 DB5 DB4 DB3 DB2 DB1 DB0 E1 R/W RS VO VSS VDD E2 NC A K",
        ..generic(
            "40x4",
            Glass { arrangement: Arrangement::Halves, ..glass(40, 4) },
            geometry([19000, 5400], [14700, 2950], [[50, 55], [57, 62], [353, 549]]),
        )
    },
];

pub(crate) static DEFAULT: &Module = &MODULES[9];

impl Module {
    /// Every module: those with datasheets, then the generic sizes.
    pub fn all() -> &'static [Self] {
        &MODULES
    }
}
