//! Writing a run as a VCD.

use crate::capture::read_or_guess;
use lcdlab_capture::{MAX_BYTES, write_vcd};
use lcdlab_script::{Run, Script};
use lcdlab_wasm_messages::{CaptureFile, Response};
use std::io::{self, Write};

const TOO_LARGE: &str =
    "The VCD would be larger than the limit of 256 MiB. `lcdlab convert` has no such limit.";

/// A file that is refused once it is larger than a capture may be.
struct Bounded(Vec<u8>);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if (self.0.len() + bytes.len()) as u64 > MAX_BYTES {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The run of `source`; or of `capture`, with `source` as its set-up.
pub fn write(source: &str, capture: Option<CaptureFile>) -> Result<Response, String> {
    let script = Script::parse(source);
    let mut out = Bounded(Vec::new());
    let run = match capture.as_ref().map(read_or_guess) {
        Some(capture) => capture.map_err(|error| error.message)?.0.run_unchecked(*script.setup()),
        None => Run::unchecked(&script),
    };
    write_vcd(&run, &mut out).map_err(|_| TOO_LARGE)?;
    Ok(Response::Vcd(out.0[..].into()))
}
