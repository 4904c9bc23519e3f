//! The pickers of the module, the bus and the ROM.

use crate::state::{Action, Document, ScriptEdit, Store, Work, WorkspaceAction, examples};
use crate::widgets::Picker;
use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Bus, Module, Rom, Setup};
use lcdlab_editing::edit;
use lcdlab_script::syntax::Setting;
use lcdlab_script::{Choice, Script, Settings};
use std::mem::discriminant;
use yew::prelude::*;

/// Each with its title, and what chooses it.
const BUSES: [(Bus, &str, Choice); 3] = [
    (Bus::EightBit, "8-bit", Choice::Bus(Bus::EightBit)),
    (Bus::FourBit, "4-bit", Choice::Bus(Bus::FourBit)),
    (Bus::I2c(Backpack::COMMON), "I²C", Choice::BackpackAt(0x27)),
];

/// An untouched example that does not suit `module` gives way to a script that does.
fn change_scripts_module(
    Document { text, script, .. }: &Document,
    module: &'static Module,
) -> Action {
    let changed = edit::set_module(text, module);
    let is_example = examples::WORKING.iter().any(|example| *example.text == **text);
    if is_example && !Script::parse(&changed).errors().is_empty() {
        let bus = script
            .setting(Setting::Bus)
            .map_or(String::new(), |span| format!("{}\n", &text[span.range()]));
        let script = edit::set_module(&format!("{bus}init\nprint \"Hello\"\n"), module);
        return WorkspaceAction::Open(Work::borrowed_script("New script", &script)).into();
    }
    ScriptEdit::new(changed).into()
}

fn choose(document: &Document, choice: Choice) -> Action {
    if let Some(settings) = document.mode.settings() {
        return Action::SetUp(Settings::from_iter([choice]).over(settings));
    }
    let text = match choice {
        Choice::Module(module) => return change_scripts_module(document, module),
        // The module's own ROM needs no line.
        Choice::Rom(rom) if rom == document.run.end().lcd().setup().module.rom => {
            edit::set(&document.text, Setting::Rom, None)
        }
        _ => document.script.with_choice(&document.text, choice),
    };
    ScriptEdit::new(text).into()
}

pub fn pickers(store: &Store, setup: &Setup) -> Html {
    let modules = Module::all();
    let choose_module = store
        .on(|state, index: usize| choose(&state.document, Choice::Module(&Module::all()[index])));
    let choose_bus = store.on(|state, index: usize| {
        let (bus, _, choice) = BUSES[index];
        state.lcd().setup().module.can_use(bus).then(|| choose(&state.document, choice))
    });
    let choose_rom =
        store.on(|state, index: usize| choose(&state.document, Choice::Rom(Rom::ALL[index])));
    let buses = BUSES.iter().take_while(|(bus, ..)| setup.module.can_use(*bus));
    html! {
        <>
            <Picker label="Module" options={modules.iter().map(|module| module.name.into()).collect::<Vec<_>>()}
                chosen={modules.iter().position(|module| module.name == setup.module.name).unwrap_or(0)}
                onchoose={choose_module} />
            <Picker label="Bus" options={buses.map(|&(_, title, _)| title.into()).collect::<Vec<_>>()}
                chosen={BUSES.iter().position(|(bus, ..)| discriminant(bus) == discriminant(&setup.bus)).unwrap_or(0)}
                onchoose={choose_bus} />
            <Picker label={if setup.module.glass.is_graphic() { "Font" } else { "ROM" }}
                options={Rom::ALL.iter().map(|rom| rom.name().into()).collect::<Vec<_>>()}
                chosen={Rom::ALL.iter().position(|rom| *rom == setup.rom).unwrap_or(0)}
                onchoose={choose_rom} />
        </>
    }
}
