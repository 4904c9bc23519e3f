//! Which pin is which, and the rest of how the program is run. A change starts it again.

use crate::browser;
use crate::state::{Action, DocumentAction, RunOptions, Store, use_select, use_store};
use crate::widgets::{ChannelList, assign, channel_map};
use lcdlab_capture::{ChannelMap, ChannelRef};
use lcdlab_script::Settings;
use yew::prelude::*;

fn change<E: 'static>(store: &Store, apply: fn(&mut RunOptions, E)) -> Callback<E> {
    store.on(move |state, value| {
        let mut options = state.document.mode.firmware()?.options.clone();
        apply(&mut options, value);
        Some(DocumentAction::Restart(options))
    })
}

fn field(
    label: &'static str,
    example: &'static str,
    value: String,
    onchange: Callback<String>,
) -> Html {
    let onchange = onchange.reform(|event: Event| browser::input_value(&event));
    html! {
        <label class="picker">
            <span>{ label }</span>
            <input placeholder={example} {value} autocapitalize="off" spellcheck="false" {onchange} />
        </label>
    }
}

/// It does not follow the run, or each frame would put back the text of a field that is being typed in.
#[component]
pub fn WiringForm() -> Html {
    let store = use_store();
    let wired = use_select(|state| state.document.mode.firmware()?.wired.clone());
    let options = use_select(|state| Some(state.document.mode.firmware()?.options.clone()))
        .unwrap_or_default();
    let settings = use_select(|state| state.document.mode.settings().cloned()).unwrap_or_default();
    let is_avr = use_select(|state| state.document.mode.file_in_front().is_some());
    let set_map = change(&store, |options, map| options.map = map);
    let list = wired.map(|wired| {
        let channels = wired.channels.clone();
        let onchoose = set_map.reform(move |choice| {
            let mut channels = wired.channels.clone();
            assign(&mut channels, choice);
            channel_map(&channels, |channel| ChannelRef::Name(channel.name.clone()))
        });
        html! { <ChannelList {channels} {onchoose} /> }
    });
    let statements = settings.statements().collect::<Vec<_>>().join("; ").replace('\n', "; ");
    let set_up = store.on(|_, text: String| Action::SetUp(Settings::parse(&text)));
    html! {
        <div class="wiring">
            { list }
            <div class="options">
                if is_avr {
                    { field("Chip", "as the file shows", options.chip, change(&store, |options, text| options.chip = text)) }
                    { field("Clock", "16MHz", options.clock, change(&store, |options, text| options.clock = text)) }
                }
                { field("Starts after", "65ms", options.start, change(&store, |options, text| options.start = text)) }
                { field("Set-up", "such as fault swap DB4 DB5", statements, set_up) }
                if !options.map.entries().is_empty() {
                    <button type="button" onclick={set_map.reform(|_| ChannelMap::default())}>{ "Find the pins again" }</button>
                }
            </div>
        </div>
    }
}
