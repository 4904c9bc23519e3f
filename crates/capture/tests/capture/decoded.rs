//! Tables of times and numbers, as Saleae's and sigrok's programs export them.

use crate::*;

const GREETING: &str = "bus 4bit; init; print \"Hello, \\\"0\\\" & 1\\nwarm world\"";
const SHOWN: &str = "Hello, \"0\" & 1|warm world";

/// Each way to show a number.
const RADIXES: [fn(u8) -> String; 6] = [
    |value| format!("0x{value:02X}"),
    |value| format!("{value}"),
    |value| format!("0b {:04b} {:04b}", value >> 4, value & 15),
    |value| match value {
        b',' => "COMMA".into(),
        b'!'..=b'~' => char::from(value).into(),
        b' ' => "' '".into(),
        _ => format!("'{value}'"),
    },
    |value| match value {
        b' '..=b'~' => format!("\"{}\"", char::from(value).to_string().replace('"', "\"\"")),
        _ => format!("\\x{value:02X}"),
    },
    |value| format!("? (0x{value:02X})"),
];

#[track_caller]
fn greets(file: String) {
    let played = play(&file, "");
    assert_eq!(text(&played), SHOWN, "{file}");
    assert!(codes(&played).iter().all(|&code| code == "assumption"), "{:?}", played.diagnostics());
}

fn seconds(time: u64) -> f64 {
    time as f64 / 1e9
}

/// What a driver for the common backpack writes to it.
fn port_bytes() -> Vec<(f64, u8)> {
    let map = lcdlab_core::pcf8574::Backpack::COMMON.map;
    let changes = changes(GREETING).into_iter().zip(0..);
    changes
        .map(|((time, pins), count)| (seconds(time + count * 200_000), map.port(pins, true)))
        .collect()
}

#[test]
fn a_list_of_i2c_bytes_in_any_radix_with_either_kind_of_address() {
    for (show, address) in
        RADIXES.into_iter().flat_map(|show| [0x27, 0x4E, 0x3F].map(|address| (show, address)))
    {
        let row = |(id, (time, byte))| {
            format!("{time:.9},{id},{},{},Write,ACK\n", show(address), show(byte))
        };
        let rows: String = port_bytes().into_iter().enumerate().map(row).collect();
        greets(format!("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n{rows}"));
    }
}

#[test]
fn a_table_of_i2c_frames_beside_another_chip() {
    for show in RADIXES {
        let frames = |(time, byte): (f64, u8)| {
            let at = |us: f64| format!("{:e},1e-7", time + us / 1e6);
            let transaction = |from, address, is_read: bool, byte| {
                format!(
                    "\"I2C\",\"start\",{},,,,\n\"I2C\",\"address\",{},true,{},{is_read},\n\
                     \"I2C\",\"data\",{},{},,,{}\n\"I2C\",\"stop\",{},,,,\n",
                    at(from),
                    at(from + 2.0),
                    show(address),
                    at(from + 25.0),
                    !is_read,
                    show(byte),
                    at(from + 50.0)
                )
            };
            transaction(0.0, 0x27, false, byte) + &transaction(90.0, 0x68, true, 0x15)
        };
        let rows: String = port_bytes().into_iter().map(frames).collect();
        greets(format!(
            "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n{rows}"
        ));
    }
}

#[test]
fn an_unanswered_address_in_a_list_is_reported() {
    let rows: String = (1..9).map(|time| format!("0.{time},,0x7E,,Write,NAK\n")).collect();
    let played = play(format!("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n{rows}"), "");
    assert!(
        played.diagnostics().iter().any(|it| it.message.contains("address 3F")),
        "{:?}",
        played.diagnostics()
    );
}

fn packed(pins: Pins) -> u8 {
    pins.db() >> 4 << 1 | u8::from(pins.get(Pin::Rs))
}

#[test]
fn a_value_for_each_strobe_in_any_radix() {
    for show in RADIXES {
        let changes = changes(GREETING);
        let falls =
            changes.windows(2).filter(|pair| pair[0].1.get(Pin::E) && !pair[1].1.get(Pin::E));
        let rows: String = falls
            .map(|pair| format!("{:.9},{}\n", seconds(pair[1].0), show(packed(pair[0].1))))
            .collect();
        greets(format!("Time [s],Value\n{rows}"));
    }
}

#[test]
fn all_the_channels_in_one_column() {
    let row = |(time, pins): (u64, Pins)| {
        format!(
            "{:.9}, {:X}\r\n",
            seconds(time),
            u16::from(pins.get(Pin::E)) << 9 | u16::from(packed(pins))
        )
    };
    let file = format!(
        "Time[s], Data[Hex]\r\n{}",
        changes(GREETING).into_iter().map(row).collect::<String>()
    );
    assert!(read(&file, "").unwrap().problems[0].message.contains("RS=Channel 0, E=Channel 9"));
    assert_eq!(
        read(file.clone() + "9.0, G\n9.1, 0\n", "")
            .unwrap_err()
            .message
            .split_once(": ")
            .unwrap()
            .1,
        "`G` is not a number."
    );
    assert_eq!(codes(&play(file.clone() + "9.0", ""))[1], "truncated-capture");
    greets(file);
}

#[test]
fn times_of_day_across_a_new_year() {
    let row = |(time, pins): (u64, Pins)| {
        let stamp = match time + 59_900_000_000 {
            time @ ..60_000_000_000 => format!("2023-12-31T23:59:{:012.9}+00:00", seconds(time)),
            time => format!("2024-01-01T01:00:{:012.9}+01:00", seconds(time - 60_000_000_000)),
        };
        format!("{stamp},{}\n", levels(pins, &NARROW, ","))
    };
    let rows: String = changes(GREETING).into_iter().map(row).collect();
    let plain = csv("Time [s],RS,E,D4,D5,D6,D7", &changes(GREETING), &NARROW);
    assert_eq!(
        read(format!("Time [s],RS,E,D4,D5,D6,D7\n{rows}"), "").unwrap().recording,
        read(plain, "").unwrap().recording
    );
    greets(format!("Time [s],a,b,c,f,g,h\n{rows}"));
}

#[test]
fn sigrok_counts_time_in_a_period_that_it_has_cut_short() {
    for (rate, hertz, period, title) in [
        ("400 kHz", 400_000, 2, "Time"),
        ("1 MHz", 1_000_000, 1, "Time"),
        ("24 MHz", 24_000_000, 41, "nanoseconds"),
    ] {
        let changes: Vec<_> =
            changes(GREETING).into_iter().map(|(time, pins)| (time * 10, pins)).collect();
        let row = |&(time, pins): &(u64, Pins)| {
            format!("{},{}\n", time * hertz / 1_000_000_000 * period, levels(pins, &NARROW, ","))
        };
        let table = format!(
            "{title},RS,E,DB4,DB5,DB6,DB7\n{}",
            changes.iter().map(row).collect::<String>()
        );
        let capture =
            read(format!("; CSV generated by libsigrok 0.5.2\n; Samplerate: {rate}\n{table}"), "")
                .unwrap();
        let end = capture.recording.changes.last().unwrap().time();
        assert!(end.abs_diff(changes.last().unwrap().0) < 3000, "{rate}: {end}");
        if title == "Time" {
            assert!(read(&table, "").unwrap_err().message.contains("no sample rate"));
            assert_eq!(read(&table, &format!("rate={rate}")).unwrap().recording, capture.recording);
        }
    }
}

#[test]
fn sigrok_s_counts_survive_a_spreadsheet() {
    let read_as = |spell: fn(u64) -> String| {
        let row = |(time, pins): (u64, Pins)| {
            format!("\"{}\",{}\n", spell(time / 100), levels(pins, &NARROW, ","))
        };
        let rows: String = changes(GREETING).into_iter().map(row).collect();
        let heading = "\"; CSV generated by libsigrok\"\n\"; Channels (6/6): RS\", E, DB4, DB5, \
                       DB6, DB7\n; Samplerate: 1 MHz\nTime,RS,E,DB4,DB5,DB6,DB7\n";
        read(format!("{heading}{rows}"), "").unwrap().recording
    };
    let plain = read_as(|count| count.to_string());
    assert_eq!(read_as(|count| format!("{count}.0")), plain);
    assert_eq!(read_as(|count| format!("{count:E}")), plain);
    let grouped = |count| match count {
        ..1000 => format!("{count}"),
        _ => format!("{},{:03}", count / 1000, count % 1000),
    };
    assert_eq!(read_as(grouped), plain);
}

#[test]
fn saleae_s_own_file_says_how_to_export() {
    let message = read(zip(&[("meta.json".into(), b"{}"), ("digital-0.bin".into(), b"")]), "")
        .unwrap_err()
        .message;
    assert!(message.contains("Export Data, then CSV"), "{message}");
}

#[test]
fn other_analysers_rows_are_left_out() {
    let serial = |time: f64| format!("\"Async Serial\",\"data\",{time},1e-5,,,,0x41\n");
    let frames = |(time, byte): (f64, u8)| {
        format!(
            "\"Panel\",\"address\",{time},1e-7,true,0x27,false,\n{}\
             \"Panel\",\"data\",{},1e-7,true,,,{byte:#04X}\n",
            serial(time),
            time + 25e-6
        )
    };
    let rows: String = port_bytes().into_iter().map(frames).collect();
    for chatter in [String::new(), serial(0.0).repeat(2500)] {
        greets(format!("name,type,start_time,duration,ack,address,read,data\n{chatter}{rows}"));
    }
}

#[test]
fn newer_sigrok_writes_true_times() {
    let changes = changes(GREETING);
    let row = |&(time, pins): &(u64, Pins)| {
        format!("{},{}\n", time / 2500 * 5 / 2, levels(pins, &NARROW, ","))
    };
    let heading = "; CSV generated by libsigrok 0.6.0-git\n; Samplerate: 400 kHz\nTime,RS,E,DB4,DB5,DB6,DB7\n";
    let capture =
        read(format!("{heading}{}", changes.iter().map(row).collect::<String>()), "").unwrap();
    let end = capture.recording.changes.last().unwrap().time();
    assert!(end.abs_diff(changes.last().unwrap().0) < 3000, "{end}");
}
