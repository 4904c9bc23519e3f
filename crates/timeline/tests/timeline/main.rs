//! Timelines, through the crate's public API. Times are those of the HD44780U's datasheet, at 5 V and 270 kHz.

/// Makes a named test of each row, which calls `$check` with the row's values.
macro_rules! cases {
    ($check:ident; $($name:ident: $($value:expr),+;)+) => {
        $(#[test]
        fn $name() {
            $check($($value),+);
        })+
    };
}

mod forgetting;
mod limits;
mod moments;
mod ops;
mod pins;
mod rig;
mod shown;
mod snapshots;
mod waveforms;
