//! The top bar: the set-up, the examples, and the ways in and out.

use super::examples::menus;
use super::navigation::Navigation;
use super::setup::pickers;
use crate::state::{use_select, use_store};
use crate::widgets::DialogButton;
use yew::prelude::*;

/// The parts that other features give it.
#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    /// Given the callback that closes the dialog.
    pub open: Callback<Callback<()>, Html>,
    pub status: Html,
    pub save: Html,
    pub share: Html,
    pub export: Html,
}

#[component]
pub fn Header(HeaderProps { open, status, save, share, export }: &HeaderProps) -> Html {
    let store = use_store();
    let setup = use_select(|state| *state.lcd().setup());
    let is_recorded = use_select(|state| state.document.mode.is_recorded());
    let share = share.clone();
    let export = export.clone();
    html! {
        <header>
            <div class="brand"><h1>{ "lcdlab" }</h1>{ status.clone() }</div>
            <Navigation />
            <div class="setup">{ pickers(&store, &setup) }{ menus(&store) }</div>
            <div class="actions">
                <DialogButton label="Open" title="Open a script, source code, firmware or a capture" content={open} />
                { save.clone() }
                <fieldset disabled={is_recorded} title={is_recorded.then_some("Convert the run to a script first.")}>
                    <DialogButton label="Share" title="Share" content={move |_| share.clone()} />
                    <DialogButton label="Export" title="Export code" primary=true content={move |_| export.clone()} />
                </fieldset>
            </div>
        </header>
    }
}
