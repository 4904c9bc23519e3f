//! Logic-analyser files to pin changes: VCD, sigrok `.sr`, and analysers' CSV.
//!
//! Files are read as a stream, and only the changes of the module's own pins are kept. Which
//! channels those are is settled from their names and from the start of their traffic.
//!
//! ```
//! use lcdlab_capture::{Capture, write_vcd};
//! use lcdlab_script::{Run, Script};
//!
//! let mut vcd = Vec::new();
//! write_vcd(&Run::new(&Script::parse("init; print \"Hi\"")), &mut vcd).unwrap();
//!
//! let capture = Capture::read(std::io::Cursor::new(vcd), "").unwrap();
//! let setup = *capture.settings.script().setup();
//! assert_eq!(capture.run(setup).report().rows[0].trim(), "Hi");
//! ```

mod capture;
mod channel_map;
mod clock;
mod conclusion;
mod csv;
mod decoded;
mod error;
mod levels;
mod lines;
mod named;
mod names;
mod preview;
mod read;
mod setup;
mod sigrok;
mod sink;
mod stated;
mod survey;
mod vcd;
mod write;

pub use capture::Capture;
pub use channel_map::{ChannelMap, ChannelRef, MapEntry};
pub use error::Error;
pub use names::guess as pin_named;
pub use preview::Preview;
pub use read::{MAX_BYTES, is_capture, is_firmware};
pub use write::write_vcd;

/// The earlier name of [`MAX_BYTES`].
pub const MOST_BYTES: u64 = MAX_BYTES;
