//! A circuit's trials, with a program that is played here on pins 0 to 5.

use lcdlab_capture::ChannelMap;
use lcdlab_firmware::{Circuit, Processor};
use lcdlab_script::Settings;

const RS: u8 = 0x01;
const E: u8 = 0x02;
/// DB4 is on the pin after E.
const DATA_SHIFT: u8 = 2;
/// Longer than the chip ever needs.
const PAUSE: u64 = 50_000_000;

struct NoProcessor;

impl Processor for NoProcessor {
    fn counter(&self) -> u32 {
        0
    }

    fn stack(&self) -> Vec<u8> {
        Vec::new()
    }
}

fn circuit(map: &str, setup: &str) -> Circuit {
    let mut circuit = Circuit::new(None, ChannelMap::parse(map), Settings::parse(setup));
    for pin in 0..6 {
        circuit.names.add(&pin.to_string());
    }
    circuit
}

/// Initialises the display and prints `text`. Gives the time at its end.
fn play(circuit: &mut Circuit, text: &str) -> u64 {
    let instructions = [0x33, 0x32, 0x28, 0x08, 0x01, 0x06, 0x0C].map(|code| (0, code));
    let mut time = 0;
    for (rs, byte) in instructions.into_iter().chain(text.bytes().map(|code| (RS, code))) {
        for nibble in [byte >> 4, byte & 0x0F] {
            for enable in [0, E, 0] {
                time += PAUSE;
                circuit.set_port(time, 0, 0x3F, nibble << DATA_SHIFT | rs | enable, &NoProcessor);
            }
        }
    }
    time + PAUSE
}

fn attach(circuit: &mut Circuit, text: &str) -> Result<(), String> {
    loop {
        play(circuit, text);
        if circuit.end_trial()? {
            return Ok(());
        }
    }
}

#[test]
fn the_user_s_set_up_is_laid_over_what_is_found() {
    let mut circuit = circuit("rs=GP0", "rom a02; module 20x2");
    attach(&mut circuit, "The kettle is on").unwrap();
    assert_eq!(circuit.settings().to_string(), "module 20x2\nbus 4bit\nrom a02\n");
    let end = play(&mut circuit, "The kettle is on");
    assert_eq!(circuit.run(end, None).unwrap().report().rows[0].trim(), "The kettle is on");
}

#[test]
fn text_past_a_guessed_16x2_earns_another_look() {
    let mut circuit = circuit("", "");
    attach(&mut circuit, "The kettle is on").unwrap();
    play(&mut circuit, "The kettle is on");
    assert!(!circuit.has_more_to_go_on());

    let longer = "The kettle is on and the water is hot";
    play(&mut circuit, longer);
    assert!(circuit.has_more_to_go_on());
    circuit.restart_trials();
    attach(&mut circuit, longer).unwrap();
    assert_eq!(circuit.settings().script().setup().module.name, "20x4");
}

#[test]
fn a_wrong_map_or_set_up_is_refused_by_name() {
    for (map, setup, reason) in [
        ("RS=9", "", "There is no pin `9`."),
        ("RS=0, E=GP0", "", "The map puts two of the module's pins on `GP0`."),
        ("RS", "", "`RS` names no pin of the board."),
        ("VO=3", "", "`VO` is not a pin."),
        ("", "module 128x64", "The set-up is wrong, or does not suit the wiring."),
    ] {
        let error = attach(&mut circuit(map, setup), "The kettle is on").unwrap_err();
        assert!(error.starts_with(reason), "{error}");
    }
}
