//! Logic-analyser files to pin changes: VCD, sigrok `.sr`, and analysers' CSV.
//!
//! Files are read as a stream, and only the changes of the module's own pins are kept.
//!
//! ```
//! use lcdlab_capture::{Capture, write_vcd};
//! use lcdlab_script::{Run, Script};
//!
//! let mut vcd = Vec::new();
//! write_vcd(&Run::new(&Script::parse("init; print \"Hi\"")), &mut vcd).unwrap();
//!
//! let capture = Capture::read(std::io::Cursor::new(vcd), "").unwrap();
//! let script = Script::parse(&capture.setup);
//! assert_eq!(capture.run(*script.setup()).report().rows[0].trim(), "Hi");
//! ```

mod capture;
mod channels;
mod csv;
mod error;
mod lines;
mod read;
mod setup;
mod sigrok;
mod sink;
mod vcd;
mod write;

pub use capture::Capture;
pub use error::Error;
pub use read::{MOST_BYTES, is_capture};
pub use write::write_vcd;
