//! The controls of a running program.

use super::connection::use_connection;
use super::inputs::Inputs;
use super::serial::Serial;
use super::wiring::Wiring;
use crate::state::{Action, Firmware, State, use_store};
use crate::widgets::{Icon, IconButton, Segments, memo, prose, store_in};
use yew::prelude::*;

fn progress(firmware: &Firmware) -> String {
    let Some(status) = &firmware.status else { return "Looking for the display's pins…".into() };
    let tenths = status.time as u64 / 100_000_000;
    let how = if status.has_ended {
        "ended at"
    } else if firmware.is_stopped {
        "stopped at"
    } else {
        "running,"
    };
    match status.engine.as_str() {
        "" => "Not running".into(),
        engine => format!("{engine}, {how} {}.{} s", tenths / 10, tenths % 10),
    }
}

fn name(state: &State) -> String {
    let file = state.document.firmware.as_ref().and_then(|it| it.file.as_ref());
    file.map_or_else(|| state.name.to_string(), |file| file.name())
}

#[component]
pub fn FirmwarePanel() -> Html {
    let (store, state) = use_store();
    let side = use_state(|| 0);
    let oninput = use_connection(&store, &state.document);
    let Some(firmware) = state.document.firmware.clone() else { return Html::default() };
    let stop_or_run =
        store.on(|state, _| Some(Action::Stop(state.document.firmware.as_ref()?.is_running())));
    let restart = store
        .on(|state, _| Some(Action::Restart(state.document.firmware.as_ref()?.options.clone())));
    let doubt = firmware.wired.as_ref().and_then(|it| it.channels.doubt.as_deref());
    let wiring = memo(
        (firmware.wired.clone(), firmware.options.clone(), firmware.file.is_some()),
        {
            let onchange = store.on(|_, options| Action::Restart(options));
            move |(wired, options, is_avr)| html! { <Wiring wired={wired.clone()} options={options.clone()} is_avr={*is_avr} onchange={&onchange} /> }
        },
    );
    html! {
        <div class="capture firmware">
            if firmware.file.is_some() {
                <div class="title">
                    <h2>{ name(&state) }</h2>
                    <IconButton icon={Icon::CLOSE} label="Close the firmware" onclick={store.on(|_, _| Action::Close)} />
                </div>
            }
            <div class="row">
                <button type="button" class="primary" disabled={firmware.has_ended()} onclick={stop_or_run}>{ if firmware.is_running() { "Stop" } else { "Run" } }</button>
                <button type="button" onclick={restart}>{ "Restart" }</button>
                <span class="hint progress">{ progress(&firmware) }</span>
            </div>
            if let Some(doubt) = doubt {
                <p class="doubt" role="alert"><b>{ "Is this your glass? " }</b>{ prose(doubt) }{ " If not, change a pin under Wiring." }</p>
            }
            <div class="row">
                <Segments label="Part of the board" options={vec!["Inputs and serial".into(), "Wiring".into()]} chosen={*side} onchoose={store_in(&side)} />
                <button type="button" disabled={state.step_count() == 0} onclick={store.on(|state, _| state.as_script(&name(state)))}>{ "Convert to a script" }</button>
                if firmware.file.is_none() {
                    <button type="button" title="Read its calls to a known library, without running it" onclick={store.on(|_, _| Action::RunSource(false))}>{ "Read its calls" }</button>
                }
            </div>
            // Hidden, not removed, since the switches stay as they are set.
            <div class="board" hidden={*side != 0}>
                <Inputs key={firmware.start} status={firmware.status.clone().unwrap_or_default()} oninput={&oninput} />
                <Serial key="serial" printed={firmware.serial.clone()} {oninput} />
            </div>
            if *side == 1 { { wiring } }
        </div>
    }
}
