//! The top bar: the set-up, the examples, and the ways in and out.

use super::export::Export;
use super::open::Open;
use super::share::Share;
use super::{DialogButton, Menu, Picker};
use crate::route::Navigation;
use crate::state::{Action, Author, Store, on, rewrite, use_store};
use crate::storage::Opened;
use crate::{browser, examples};
use lcdlab_core::pcf8574::Backpack;
use lcdlab_core::{Bus, Module, Rom};
use lcdlab_script::{Script, Setting, edit};
use std::mem::discriminant;
use yew::prelude::*;

const BUSES: [(Bus, &str, &str); 3] = [
    (Bus::EightBit, "8-bit", "8bit"),
    (Bus::FourBit, "4-bit", "4bit"),
    (Bus::I2c(Backpack::COMMON), "I²C", "i2c 0x27"),
];

/// Writes the option chosen into the script; `None` is the default, which needs no line.
fn setter(
    store: &Store,
    setting: Setting,
    value: impl Fn(usize) -> Option<&'static str> + 'static,
) -> Callback<usize> {
    rewrite(store, move |document, index| Some(edit::set(&document.text, setting, value(index))))
}

/// An untouched example that does not suit `module` gives way to a script that does.
fn change_module(text: &str, module: &Module) -> Action {
    let changed = edit::set_module(text, module);
    let is_example = examples::WORKING.iter().any(|example| example.text == text);
    if is_example && !Script::parse(&changed).errors().is_empty() {
        let script = format!("module {}\ninit\nprint \"Hello\"\n", module.name);
        return Action::Open(Opened::new("New script", &script));
    }
    Action::Edit(changed, Author::Control)
}

fn pickers(store: &Store) -> Html {
    let setup = *store.lcd().setup();
    let modules = Module::all();
    let own_rom = setup.module.rom;
    let buses = BUSES.iter().take_while(|(bus, ..)| setup.module.can_use(*bus));
    html! {
        <>
            <Picker label="Module" options={modules.iter().map(|module| module.name.into()).collect::<Vec<_>>()}
                chosen={modules.iter().position(|module| module == setup.module).unwrap_or(0)}
                onchoose={let latest = store.clone(); on(store, move |index: usize| change_module(&latest.document.text, &modules[index]))} />
            <Picker label="Bus" options={buses.map(|&(_, title, _)| title.into()).collect::<Vec<_>>()}
                chosen={BUSES.iter().position(|(bus, ..)| discriminant(bus) == discriminant(&setup.bus)).unwrap_or(0)}
                onchoose={setter(store, Setting::Bus, |index| Some(BUSES[index].2))} />
            <Picker label={if store.is_graphic() { "Font" } else { "ROM" }} options={Rom::ALL.iter().map(|rom| rom.name().into()).collect::<Vec<_>>()}
                chosen={Rom::ALL.iter().position(|rom| *rom == setup.rom).unwrap_or(0)}
                onchoose={setter(store, Setting::Rom, move |index| Some(Rom::ALL[index]).filter(|rom| *rom != own_rom).map(Rom::name))} />
        </>
    }
}

fn menus(store: &Store) -> Html {
    let menu = |label: &'static str, list: &'static [examples::Example]| {
        let onchoose = on(store, |index: usize| Action::Open(Opened::example(&list[index])));
        html! { <Menu {label} options={list.iter().map(|it| it.title.into()).collect::<Vec<_>>()} {onchoose} /> }
    };
    html! { <div class="menus">{ menu("Examples", examples::WORKING) }{ menu("Faults", examples::FAULTS) }</div> }
}

#[component]
pub fn Header() -> Html {
    let store = use_store();
    let setup =
        use_memo(*store.lcd().setup(), |_| html! { <>{ pickers(&store) }{ menus(&store) }</> });
    let save = {
        let store = store.clone();
        move |_| {
            let stem = Some(store.name.trim().trim_end_matches(".lcd")).filter(|it| !it.is_empty());
            let name = format!("{}.lcd", stem.unwrap_or("screen"));
            browser::download(&name, "application/octet-stream", store.document.text.as_bytes());
        }
    };
    html! {
        <header>
            <h1>{ "lcdlab" }</h1>
            <Navigation />
            <div class="setup">{ (*setup).clone() }</div>
            <div class="actions">
                <DialogButton label="Open" title="Open a script or a capture" content={|close| html! { <Open {close} /> }} />
                <fieldset disabled={store.document.capture.is_some()} title={store.document.capture.as_ref().map(|_| "Convert the capture to a script first.")}>
                    <button type="button" onclick={save}>{ "Save" }</button>
                    <DialogButton label="Share" title="Share" content={|_| html! { <Share /> }} />
                    <DialogButton label="Export" title="Export code" primary=true content={|_| html! { <Export /> }} />
                </fieldset>
            </div>
        </header>
    }
}
