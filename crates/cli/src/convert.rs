//! `lcdlab convert`: a run as a VCD, or a capture as a script.

use crate::input::Input;
use crate::verdict::Failure;
use lcdlab_capture::write_vcd;
use lcdlab_script::Run;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

pub fn write(input: &Input, run: &Run, path: &Path) -> Result<(), Failure> {
    let written = match path.extension().map(|ending| ending.to_ascii_lowercase()) {
        Some(ending) if ending == "lcd" => fs::write(path, input.as_script(run)?),
        Some(ending) if ending == "vcd" => File::create(path)
            .map(BufWriter::new)
            .and_then(|mut file| write_vcd(run, &mut file).and_then(|()| file.flush())),
        _ => return Err(format!("{} must end in .vcd or .lcd", path.display())),
    };
    written.map_err(|error| format!("cannot write {}: {error}", path.display()))
}
