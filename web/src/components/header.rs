//! The top bar: the set-up, the examples, and the ways in and out.

use super::export::Export;
use super::open::Open;
use super::{DialogButton, Picker};
use crate::state::{Action, Author, Store, on, use_store};
use crate::storage::Opened;
use crate::{browser, examples};
use lcdlab_core::{Bus, Module, Rom};
use lcdlab_script::{Setting, edit};
use yew::prelude::*;

const BUSES: [(Bus, &str, &str); 2] =
    [(Bus::EightBit, "8-bit", "8bit"), (Bus::FourBit, "4-bit", "4bit")];

/// Writes the option chosen into the script; `None` is the default, which needs no line.
fn setter(
    store: &Store,
    setting: Setting,
    value: impl Fn(usize) -> Option<&'static str> + 'static,
) -> Callback<usize> {
    let text = store.document.text.clone();
    on(store, move |index| Action::Edit(edit::set(&text, setting, value(index)), Author::Control))
}

#[component]
fn SetupPickers() -> Html {
    let store = use_store();
    let setup = *store.lcd().setup();
    let modules = Module::all();
    let (own_rom, text) = (setup.module.rom, store.document.text.clone());
    let buses = if store.is_graphic() { &BUSES[..1] } else { &BUSES };
    html! {
        <>
            <Picker label="Module" options={modules.iter().map(|module| module.name.into()).collect::<Vec<_>>()}
                chosen={modules.iter().position(|module| module == setup.module).unwrap_or(0)}
                onchoose={on(&store, move |index: usize| Action::Edit(edit::set_module(&text, &modules[index]), Author::Control))} />
            <Picker label="Bus" options={buses.iter().map(|&(_, title, _)| title.into()).collect::<Vec<_>>()}
                chosen={BUSES.iter().position(|(bus, ..)| *bus == setup.bus).unwrap_or(0)}
                onchoose={setter(&store, Setting::Bus, |index| Some(BUSES[index].2))} />
            <Picker label={if store.is_graphic() { "Font" } else { "ROM" }} options={Rom::ALL.iter().map(|rom| rom.name().into()).collect::<Vec<_>>()}
                chosen={Rom::ALL.iter().position(|rom| *rom == setup.rom).unwrap_or(0)}
                onchoose={setter(&store, Setting::Rom, move |index| Some(Rom::ALL[index]).filter(|rom| *rom != own_rom).map(Rom::name))} />
        </>
    }
}

#[component]
fn Examples() -> Html {
    let store = use_store();
    let onchange = on(&store, |event: Event| {
        let example = &examples::WORKING[browser::selected_index(&event).saturating_sub(1)];
        event.target_unchecked_into::<web_sys::HtmlSelectElement>().set_selected_index(0);
        Action::Open(Opened::new(example.title, example.text))
    });
    html! {
        <select class="examples" aria-label="Examples" {onchange}>
            <option selected=true hidden=true>{ "Examples" }</option>
            for example in examples::WORKING { <option>{ example.title }</option> }
        </select>
    }
}

#[component]
pub fn Header() -> Html {
    let store = use_store();
    let save = {
        let (text, opened) = (store.document.text.clone(), store.opened.clone());
        move |_| {
            let name = if opened.name.ends_with(".lcd") { &opened.name } else { "screen.lcd" };
            browser::download(name, "application/octet-stream", text.as_bytes());
        }
    };
    html! {
        <header>
            <h1>{ "lcdlab" }</h1>
            <div class="setup"><SetupPickers /><Examples /></div>
            <div class="actions">
                <DialogButton label="Open" title="Open a script" content={|close| html! { <Open {close} /> }} />
                <button type="button" onclick={save}>{ "Save" }</button>
                <DialogButton label="Export" title="Export code" primary=true content={|_| html! { <Export /> }} />
            </div>
        </header>
    }
}
