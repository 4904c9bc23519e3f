//! Set-up that is chosen apart from a script.

use lcdlab_core::{Bus, Rom, Setup};
use lcdlab_script::syntax::Setting;
use lcdlab_script::{Choice, Script, Settings};

fn first_error(settings: &Settings) -> String {
    settings.script().errors()[0].message.clone()
}

#[test]
fn they_set_up_what_their_text_does() {
    for text in [
        "",
        "rom a02; module 20x4; controller ST7066U; osc 190kHz; supply 3.3V",
        "bus i2c 39 mjkdz; fault swap DB4 DB5; fault stuck RW 1; timing ideal",
        "module 128x64; selects active-high",
        "module 20x4; module 8x2; seen row 0 \"Hi\"",
    ] {
        let settings = Settings::parse(text);
        let script = Script::parse(text);
        assert_eq!(settings.script().setup(), script.setup(), "{text}");
        assert_eq!(Script::parse(&settings.to_string()).setup(), script.setup(), "{text}");
        assert_eq!(settings.script().statements().len(), script.statements().len(), "{text}");
    }
}

#[test]
fn a_choice_replaces_its_own_setting_and_no_other() {
    let mut settings = Settings::parse("bus 4bit; osc 190kHz");
    settings.set(Choice::Bus(Bus::EightBit));
    settings.set(Choice::Rom(Rom::A02));
    assert_eq!(settings.to_string(), "bus 8bit\nosc 190kHz\nrom a02\n");
    settings.remove(Setting::Osc);
    assert_eq!(settings.get(Setting::Osc), None);
    assert_eq!(settings.apply(Setup::default()).rom, Rom::A02);
}

#[test]
fn a_statement_is_judged_with_the_guess_under_it() {
    let chosen = Settings::parse("selects active-high");
    assert!(chosen.over(&Settings::parse("module 128x64")).script().errors().is_empty());
    assert!(first_error(&chosen).starts_with("`selects` is for graphic modules"));
}

#[test]
fn a_module_may_not_suit_the_guessed_bus() {
    let both = Settings::parse("module 128x64").over(&Settings::parse("bus 4bit"));
    assert_eq!(first_error(&both), "The BG12864A cannot be wired this way.");
}

#[test]
fn faults_add_up_to_their_limit() {
    let five = Settings::parse(&"fault swap DB4 DB5;".repeat(5));
    assert_eq!(five.script().setup().faults.iter().count(), 5);
    assert_eq!(first_error(&five.over(&five)), "There are more faults than the limit of 8.");
}

#[test]
fn wrong_text_is_kept_with_its_error() {
    let settings = Settings::parse("osc 1Hz").over(&Settings::parse("module 8x2"));
    assert_eq!(settings.to_string(), "module 8x2\nosc 1Hz\n");
    assert_eq!(first_error(&settings), "No controller runs at this frequency.");
}
