use crate::*;
use std::io::{Read, Seek, SeekFrom};

#[track_caller]
fn refused(file: impl AsRef<[u8]>, reason: &str) {
    let message = read(file, "").unwrap_err().message;
    assert!(message.contains(reason), "{message}");
}

#[test]
fn a_fault_is_named_with_its_line() {
    let table = "Time,SCL,SDA\n0,1,1\n2,0,1\n";
    refused(format!("{table}1,1,1\n"), "Line 4: `1` is earlier than the time before it.");
    refused(format!("{table}3,high,1\n4,1,1\n"), "Line 4: `high` is not a level.");
    refused(format!("{table}3,1\n4,1,1\n"), "Line 4: the row has too few columns.");
    refused(format!("{table}1e6,1,1\n"), "39 hours");
    refused("Time,SCL,SDA\n0,n/a,1\n1,1,1\n", "Line 2: `n/a` is not a level.");
    refused("Time,SCL,SDA\n,1,1\n1,1,1\n", "Line 2: an empty cell is not a time.");
    let dump = "$var wire 1 a SCL $end $var wire 1 b SDA $end\n$enddefinitions $end\n#5 1a\n";
    refused(format!("{dump}#4\n"), "Line 4: `#4` is earlier");
    refused(format!("{dump}what\n"), "Line 4: `what` is not a value change.");
    refused("$timescale 1 fortnight $end", "Line 1: `1fortnight` is not a timescale.");
    refused("$date today $end", "holds no values");
    refused("", "no rows of numbers");
    refused(zip(&[("notes.txt".into(), b"hello")]), "no sigrok `metadata`");
}

#[test]
fn a_file_over_256_mib_is_not_even_read() {
    struct Huge;
    impl Read for Huge {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            panic!("it was read")
        }
    }
    impl Seek for Huge {
        fn seek(&mut self, _: SeekFrom) -> std::io::Result<u64> {
            Ok((256 << 20) + 1)
        }
    }
    assert!(Capture::read(Huge, "").unwrap_err().message.contains("256 MiB"));
}

#[test]
fn chunks_that_would_unpack_past_4_gib_are_not_unpacked() {
    let mut file = sigrok(&changes(HELLO), 1);
    let entries: Vec<_> =
        (0..file.len()).filter(|&at| file[at..].starts_with(b"PK\x01\x02")).collect();
    for at in &entries[1..] {
        file[at + 24..][..4].copy_from_slice(&(1u32 << 30).to_le_bytes());
    }
    refused(file, "4 GiB");
}
