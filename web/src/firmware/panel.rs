//! The controls of a running program.

use super::connection::use_connection;
use super::inputs::Inputs;
use super::serial::Serial;
use super::wiring::WiringForm;
use crate::state::{
    Action, DocumentAction, Firmware, State, Usage, WorkspaceAction, use_document, use_store,
};
use crate::widgets::{Icon, IconButton, Segments, prose, seconds, store_in};
use lcdlab_script::Language;
use yew::prelude::*;

fn progress(firmware: &Firmware) -> String {
    let Some(status) = &firmware.status else { return "Looking for the display's pins…".into() };
    if firmware.is_searching {
        return "Looking for the display's pins again…".into();
    }
    let how = if status.has_ended {
        "ended at"
    } else if firmware.is_stopped {
        "stopped at"
    } else {
        "running,"
    };
    match status.engine.as_str() {
        "" => "Not running".into(),
        engine => format!("{engine}, {how} {}", seconds(status.time as u64)),
    }
}

fn stop_or_run(state: &State, _: MouseEvent) -> Option<DocumentAction> {
    let is_running = state.document.mode.firmware()?.is_running();
    Some(if is_running { DocumentAction::Stop } else { DocumentAction::Resume })
}

fn restart(state: &State, _: MouseEvent) -> Option<DocumentAction> {
    Some(DocumentAction::Restart(state.document.mode.firmware()?.options.clone()))
}

#[component]
pub fn FirmwarePanel() -> Html {
    let store = use_store();
    let document = use_document();
    let side = use_state(|| 0);
    let oninput = use_connection(&store, &document.mode);
    let Some(firmware) = document.mode.firmware() else { return Html::default() };
    let file = document.mode.file_in_front();
    let doubt = firmware.wired.as_ref().and_then(|wired| wired.channels.doubt.as_deref());
    let is_guessed = firmware.wired.as_ref().is_some_and(|wired| wired.is_size_guessed);
    let read_calls = store.on(|_, _| WorkspaceAction::SetUsage(Usage::Read(Language::Python)));
    html! {
        <div class="capture firmware">
            if let Some(file) = file {
                <div class="title">
                    <h2>{ file.name() }</h2>
                    <IconButton icon={Icon::CLOSE} label="Close the firmware" onclick={store.on(|_, _| Action::Close)} />
                </div>
            } else {
                <h2 class="unseen">{ "The running program" }</h2>
            }
            <div class="row">
                <button type="button" class="primary" disabled={firmware.has_ended()} onclick={store.on(stop_or_run)}>
                    { if firmware.is_running() { "Stop" } else { "Run" } }
                </button>
                <button type="button" onclick={store.on(restart)}>{ "Restart" }</button>
                <span class="hint progress">{ progress(firmware) }</span>
            </div>
            if is_guessed { <p class="hint">{ "The module is a guess: check it above." }</p> }
            if let Some(doubt) = doubt {
                <p class="doubt" role="alert">
                    <b>{ "Is this your glass? " }</b>{ prose(doubt) }{ " If not, change a pin under Wiring." }
                </p>
            }
            <div class="row">
                <Segments label="Part of the board" options={vec!["Inputs and serial".into(), "Wiring".into()]}
                    chosen={*side} onchoose={store_in(&side)} />
                <button type="button" disabled={document.run.step_count() == 0}
                    onclick={store.on(|state, _| state.convert_to_script())}>{ "Convert to a script" }</button>
                if file.is_none() {
                    <button type="button" title="Read its calls to a known library, without running it" onclick={read_calls}>
                        { "Read its calls" }
                    </button>
                }
            </div>
            // Hidden, not removed, since the switches stay as they are set.
            <div class="board" hidden={*side != 0}>
                <Inputs key={firmware.start} status={firmware.status.clone().unwrap_or_default()} oninput={&oninput} />
                <Serial key="serial" printed={firmware.serial.clone()} {oninput} />
            </div>
            if *side == 1 { <WiringForm /> }
        </div>
    }
}
