//! The top bar: the set-up, the examples, and the ways in and out.

use super::examples::menus;
use super::navigation::Navigation;
use super::setup::pickers;
use crate::browser;
use crate::state::{State, use_store};
use crate::widgets::DialogButton;
use lcdlab_script::Language;
use yew::prelude::*;

fn save(state: &State) {
    let name = Some(state.name.trim()).filter(|it| !it.is_empty()).unwrap_or("screen");
    let name = match &state.document.source {
        Some(_) if Language::of_file(name).is_some() => name.into(),
        Some(source) => format!("{name}.{}", source.dialect.language.ending()),
        None => format!("{}.lcd", name.trim_end_matches(".lcd")),
    };
    browser::download(&name, "application/octet-stream", state.document.typed().as_bytes());
}

/// What its dialogs hold.
#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    /// Given the callback that closes the dialog.
    pub open: Callback<Callback<()>, Html>,
    pub share: Html,
    pub export: Html,
}

#[component]
pub fn Header(HeaderProps { open, share, export }: &HeaderProps) -> Html {
    let (store, state) = use_store();
    let setup = use_memo(
        *state.lcd().setup(),
        |setup| html! { <>{ pickers(&store, setup) }{ menus(&store) }</> },
    );
    let share = share.clone();
    let export = export.clone();
    html! {
        <header>
            <h1>{ "lcdlab" }</h1>
            <Navigation />
            <div class="setup">{ (*setup).clone() }</div>
            <div class="actions">
                <DialogButton label="Open" title="Open a script, source code, firmware or a capture" content={open} />
                <button type="button" disabled={state.document.hides_editor()} onclick={move |_| save(&store.state())}>{ "Save" }</button>
                <fieldset disabled={state.document.is_recorded()} title={state.document.is_recorded().then_some("Convert the run to a script first.")}>
                    <DialogButton label="Share" title="Share" content={move |_| share.clone()} />
                    <DialogButton label="Export" title="Export code" primary=true content={move |_| export.clone()} />
                </fieldset>
            </div>
        </header>
    }
}
