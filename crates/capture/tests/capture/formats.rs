use crate::*;

const HEADER: &str = "Time [s],RS,EN,DB4,DB5,DB6,DB7";

#[track_caller]
fn greets(file: impl AsRef<[u8]>, map: &str) {
    let run = play(file, map);
    assert_eq!((text(&run), codes(&run)), ("Hello|world".into(), vec!["assumption"]));
}

#[test]
fn a_csv_of_changes_as_people_save_it() {
    let clean = csv(HEADER, &changes(HELLO), &NARROW);
    let quoted = clean
        .lines()
        .map(|line| format!("\"{}\"\n", line.replace(',', "\",\"")))
        .collect::<String>();
    for file in [
        clean.clone(),
        quoted,
        format!("\u{FEFF}{clean}"),
        format!("Bench log, 2 channels spare\n\n{clean}\n\n"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace(',', ", "),
        clean.replace(',', ",\u{A0}"),
        clean.replace(',', "\t"),
        clean.replace(',', ";").replace('.', ","),
        clean.to_lowercase(),
        clean.trim_end().into(),
        clean.replace("RS,EN", "“RS”,“EN”"),
    ] {
        greets(file, "");
    }
    let units = || "\u{FEFF}".encode_utf16().chain(clean.encode_utf16());
    greets(units().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), "");
    greets(units().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), "");
}

#[test]
fn times_may_be_negative_and_in_other_units() {
    let row = |&(time, pins): &(u64, Pins)| {
        format!("{:e},{}\n", (time as f64 - 3e8) / 1e3, levels(pins, &NARROW, ","))
    };
    let rows: String = changes(HELLO).iter().map(row).collect();
    greets([&b"Time (\xB5s),RS,E,D4,D5,D6,D7\n"[..], rows.as_bytes()].concat(), "");
}

#[test]
fn a_csv_of_samples_needs_its_rate_from_somewhere() {
    let rows: String = samples(&changes(HELLO), 2000)
        .iter()
        .map(|&pins| levels(pins, &NARROW, ",") + "\n")
        .collect();
    greets(
        format!(
            "; Channels (6/8): RS, E, D4, D5, D6, D7\n; Samplerate: 500 kHz\n{}\n{rows}",
            ["logic"; 6].join(",")
        ),
        "",
    );
    let bare = format!("RS,E,D4,D5,D6,D7\n{rows}");
    assert!(read(&bare, "").unwrap_err().message.contains("no sample rate"));
    greets(bare, "rate=500kHz");
}

#[test]
fn channels_go_by_their_usual_names_or_by_the_map() {
    let file = |names: &str| csv(&format!("Time[s],{names}"), &changes(HELLO), &NARROW);
    greets(file("LCD_RS,LCD_EN,LCD_D4,LCD_D5,LCD_D6,LCD_D7"), "");
    greets(file("D/I,Enable,data0,data1,data2,data3"), "");
    greets(file("D0 (RS),D1 (E),DB4,DB5,DB6,DB7"), "");
    let unnamed = file("red,green,a,b,c,DB7");
    let error = read(&unnamed, "E=").unwrap_err();
    assert!(
        error
            .message
            .starts_with("No channel was found for RS, E, DB4, DB5, DB6, nor for SDA and SCL")
    );
    assert_eq!((error.channels.len(), error.mapping), (6, vec![(Pin::Db(7), 5)]));
    greets(&unnamed, "rs=red, E=Green, DB4=a, D5=#3, DB6=c");
    assert_eq!(read(&unnamed, "RS=blue").unwrap_err().message, "There is no channel `blue`.");
}

#[test]
fn a_vcd_with_a_vector_long_codes_and_unknown_levels() {
    let header = "$date today $end\n$timescale\n 100 ps\n$end\n$scope module top $end\n$var reg 8 \
                  d! lcd_data [7:0] $end\n$var wire 1 # lcd_rs $end\n$var wire 1 $ lcd_e $end\n\
                  $var real 64 v volts $end\n$upscope $end\n$enddefinitions $end\n$dumpvars \
                  bxxxxxxxx d! x# z$ r4.9 v $end\n";
    let change = |&(time, pins): &(u64, Pins)| {
        format!(
            "#{} b{:b} d! {}# {}$\n",
            time * 10,
            pins.db(),
            u8::from(pins.get(Pin::Rs)),
            u8::from(pins.get(Pin::E))
        )
    };
    greets(
        header.to_owned()
            + &changes(&HELLO.replace("4bit", "8bit")).iter().map(change).collect::<String>(),
        "",
    );
}

#[test]
fn sigrok_files_of_any_sample_size() {
    [1, 2, 3].into_iter().for_each(|unit| greets(sigrok(&changes(HELLO), unit), ""));
}

#[test]
fn a_backpack_s_address_and_wiring_are_found() {
    for bus in ["bus i2c 0x27 ywrobot", "bus i2c 0x3F ywrobot", "bus i2c 0x20 mjkdz"] {
        let file = csv(
            "Time [s],SCL,SDA",
            &changes(&HELLO.replace("bus 4bit", bus)),
            &[Pin::Scl, Pin::Sda],
        );
        assert!(read(&file, "").unwrap().setup.contains(bus));
        greets(file, "");
    }
}

#[test]
fn a_file_that_is_cut_short_gives_what_it_holds() {
    let source =
        "bus 4bit; init; print \"Hello\"; repeat 300 { cmd 0C }; goto 0 1; print \"world\"; cmd 0C";
    let cut = |file: &[u8], mark: u8| {
        let at = file.len() / 2;
        file[..=at + file[at..].iter().position(|&byte| byte == mark).unwrap()].to_vec()
    };
    let changes = changes(source);
    for file in [
        cut(csv(HEADER, &changes, &NARROW).as_bytes(), b'.'),
        cut(&vcd(&run(source)), b'#'),
        cut(&sigrok(&changes, 1), b'K'),
    ] {
        let run = play(file, "");
        assert_eq!((text(&run), codes(&run)[0]), ("Hello|".into(), "truncated-capture"));
    }
}

#[test]
fn columns_may_be_in_any_order_among_others_and_have_a_row_of_units() {
    let row = |&(time, pins): &(u64, Pins)| {
        format!("{},seen,{},ok\n", levels(pins, &NARROW, ","), time as f64 / 1e6 - 200.0)
    };
    let rows: String = changes(HELLO).iter().map(row).collect();
    greets(format!("R/S,E,D4,D5,D6,D7,Note,Time,More\n,,,,,,,ms,\n{}", rows.replace('-', "−")), "");
}

#[test]
fn no_break_spaces_are_spaces_in_any_encoding() {
    let clean = String::from_utf8(vcd(&run(HELLO))).unwrap();
    let pasted = clean.replace(' ', "\u{A0}");
    let latin_1: Vec<u8> = pasted.chars().map(|c| c as u8).collect();
    let utf_16 = pasted.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [pasted.into_bytes(), latin_1, utf_16] {
        assert_eq!(play(file, "").report(), play(&clean, "").report());
    }
    let table = csv("Time\u{A0}[s],voilà\u{A0}1,E,D4,D5,D6,\u{A0}D7", &changes(HELLO), &NARROW);
    assert_eq!(text(&play(table, "RS=voilà 1")), "Hello|world");
}
