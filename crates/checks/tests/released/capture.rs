use lcdlab_capture::*;
use lcdlab_core::{Pin, Setup};
use lcdlab_script::{Run, Script};
use std::fmt::Debug;
use std::io::{Cursor, Write};

const _: () = {
    let _: fn(&Run, &mut dyn Write) -> std::io::Result<()> = write_vcd;
    let _: u64 = MOST_BYTES;

    implements!(Error: Send + Sync + Clone + Debug + PartialEq + Eq);
    fields!(Error { message: String, channels: Vec<String>, mapping: Vec<(Pin,usize)> });

    implements!(Capture: Send + Sync + Clone + Debug);
    fields!(Capture { channels: Vec<String>, mapping: Vec<(Pin,usize)>, setup: String });
    let _: fn(&Capture, Setup) -> Run = Capture::run;
    let _: fn(&str, &[u8]) -> bool = is_capture;
};

#[test]
fn a_run_comes_back_from_its_vcd() {
    let mut vcd = Vec::new();
    write_vcd(&Run::new(&Script::parse("init; print \"Hi\"")), &mut vcd).unwrap();
    let capture = Capture::read(Cursor::new(vcd), "").unwrap();
    assert_eq!(capture.run(*Script::parse(&capture.setup).setup()).report().rows[0].trim(), "Hi");
    assert_eq!(Error::from("Why.").message, "Why.");
}
