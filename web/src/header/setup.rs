//! The pickers of the module, the bus and the ROM.

use crate::state::{Action, Author, Document, OpenedScript, Store, examples};
use crate::widgets::Picker;
use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Bus, Module, Rom, Setup};
use lcdlab_editing::edit;
use lcdlab_script::Script;
use lcdlab_script::syntax::Setting;
use std::mem::discriminant;
use yew::prelude::*;

const BUSES: [(Bus, &str, &str); 3] = [
    (Bus::EightBit, "8-bit", "8bit"),
    (Bus::FourBit, "4-bit", "4bit"),
    (Bus::I2c(Backpack::COMMON), "I²C", "i2c 0x27"),
];

/// An untouched example that does not suit `module` gives way to a script that does.
fn change_module(
    Document { text, script, source, firmware, .. }: &Document,
    module: &'static Module,
) -> Action {
    if source.is_some() || firmware.is_some() {
        return Action::SetUp(Setting::Module, Some(module.name));
    }
    let changed = edit::set_module(text, module);
    let is_example = examples::WORKING.iter().any(|example| *example.text == **text);
    if is_example && !Script::parse(&changed).errors().is_empty() {
        let bus = script
            .setting(Setting::Bus)
            .map_or(String::new(), |span| format!("{}\n", &text[span.range()]));
        let script = edit::set_module(&format!("{bus}init\nprint \"Hello\"\n"), module);
        return Action::Open(OpenedScript::new("New script", &script));
    }
    Action::Edit(changed, Author::Control)
}

fn change(document: &Document, setting: Setting, value: Option<&'static str>) -> Action {
    if document.source.is_some() || document.firmware.is_some() {
        return Action::SetUp(setting, value);
    }
    Action::Edit(edit::set(&document.text, setting, value), Author::Control)
}

pub fn pickers(store: &Store, setup: &Setup) -> Html {
    let modules = Module::all();
    let choose_module =
        store.on(|state, index: usize| change_module(&state.document, &Module::all()[index]));
    let choose_bus = store.on(|state, index: usize| {
        let (bus, _, value) = BUSES[index];
        let fits = state.lcd().setup().module.can_use(bus);
        fits.then(|| change(&state.document, Setting::Bus, Some(value)))
    });
    let choose_rom = store.on(|state, index: usize| {
        // The module's own ROM needs no line, unless a source implies another.
        let is_needed =
            |rom: &Rom| *rom != state.lcd().setup().module.rom || state.document.source.is_some();
        change(
            &state.document,
            Setting::Rom,
            Some(Rom::ALL[index]).filter(is_needed).map(Rom::name),
        )
    });
    let buses = BUSES.iter().take_while(|(bus, ..)| setup.module.can_use(*bus));
    html! {
        <>
            <Picker label="Module" options={modules.iter().map(|module| module.name.into()).collect::<Vec<_>>()}
                chosen={modules.iter().position(|module| module.name == setup.module.name).unwrap_or(0)}
                onchoose={choose_module} />
            <Picker label="Bus" options={buses.map(|&(_, title, _)| title.into()).collect::<Vec<_>>()}
                chosen={BUSES.iter().position(|(bus, ..)| discriminant(bus) == discriminant(&setup.bus)).unwrap_or(0)}
                onchoose={choose_bus} />
            <Picker label={if setup.module.glass.is_graphic() { "Font" } else { "ROM" }} options={Rom::ALL.iter().map(|rom| rom.name().into()).collect::<Vec<_>>()}
                chosen={Rom::ALL.iter().position(|rom| *rom == setup.rom).unwrap_or(0)}
                onchoose={choose_rom} />
        </>
    }
}
