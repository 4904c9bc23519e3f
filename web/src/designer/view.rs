//! The designer's slots, and the tabs of its sources and tools.

use super::frames::Frames;
use super::gallery::Gallery;
use super::paste::Paste;
use super::picture::PictureEditor;
use super::rom_source::RomSource;
use super::slots::SlotEditor;
use crate::state::{Action, OpenedScript, examples, use_store};
use crate::widgets::{Tab, Tabs, prose};
use lcdlab_script::Severity;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct DesignerProps {
    /// Stands beside the grid.
    pub code: Html,
}

#[component]
pub fn Designer(DesignerProps { code }: &DesignerProps) -> Html {
    let (store, state) = use_store();
    if state.slots().is_none() {
        let why =
            state.document.blocked().filter(|_| !state.is_graphic()).map_or(
                "This script is for a graphic module, which has no CGRAM.".into(),
                |reason| format!("In the playground: {reason}"),
            );
        return html! {
            <section class="slots unavailable" aria-label="Glyphs">
                <p>{ why }</p>
                <button type="button" class="primary" onclick={store.on(|_, _| Action::Open(OpenedScript::example(&examples::GLYPHS)))}>{ "Start a new set of glyphs" }</button>
            </section>
        };
    }
    let tabs = vec![
        Tab("Gallery", html! { <Gallery /> }),
        Tab("ROM", html! { <RomSource /> }),
        Tab("Picture", html! { <PictureEditor /> }),
        Tab("Animate", html! { <Frames /> }),
        Tab("Paste", html! { <Paste /> }),
    ];
    let problem =
        state.document.diagnostics().iter().find(|found| found.severity() != Severity::Note);
    html! {
        <>
            <section class="slots" aria-label="Glyphs">
                <SlotEditor />
                <p class="first-problem" role="status">{ problem.map(|found| prose(&found.text())) }</p>
            </section>
            { code.clone() }
            <Tabs label="Sources and tools" {tabs} />
        </>
    }
}
