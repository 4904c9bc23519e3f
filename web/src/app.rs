//! The page: the one place where features meet.

use crate::browser::url;
use crate::capture::{CapturePanel, ReadingDialog};
use crate::console::Console;
use crate::designer::{Designer, SlotEditor};
use crate::editor::Editor;
use crate::export::{Export, GlyphCode};
use crate::firmware::FirmwarePanel;
use crate::header::Header;
use crate::import::{self, ImportDialog};
use crate::open::Open;
use crate::panes::{Flags, Panes};
use crate::problems::Problems;
use crate::route;
use crate::screens::Screens;
use crate::share::Share;
use crate::source::{self, Listing};
use crate::stage::Stage;
use crate::state::storage::{self, StoredScripts};
use crate::state::{State, Store, examples, use_store};
use crate::symptom::MyDisplay;
use crate::timeline::Timeline;
use crate::widgets::Notice;
use yew::prelude::*;

fn start() -> Store {
    let designing = url::is_designer();
    let example = if designing { &examples::GLYPHS } else { &examples::WORKING[0] };
    let store =
        Store::new(State::new(StoredScripts::reopen(example), storage::load_view(), designing));
    route::follow_link(&store);
    store
}

#[component]
fn Page() -> Html {
    let (store, state) = use_store();
    route::use_route(&store);
    import::use_dropped_files(&store);
    source::use_translation(&store);
    let onfiles = Callback::from(move |files| import::open_files(&store, files));
    let designing = state.designing;
    let capture = state.document.capture.is_some();
    let pasted = state.document.source.is_some();
    let firmware = state.document.firmware.is_some();
    let label = if capture {
        "Capture"
    } else if firmware {
        "Firmware"
    } else {
        "Script"
    };
    let class = match designing {
        true => classes!("designing"),
        false => classes!(state.is_graphic().then_some("graphic"), pasted.then_some("pasted")),
    };
    html! {
        <>
            <Header open={move |close| html! { <Open {close} onfiles={&onfiles} /> }} share={html! { <Share /> }} export={html! { <Export /> }} />
            <main {class}>
                <section class="module-area" aria-label="Module">
                    <Stage />
                    if !designing { <Screens /><Flags /> }
                </section>
                // Hidden in the designer, where the editor still keeps the history.
                <section class={classes!("source", state.document.hides_editor().then_some("captured"), firmware.then_some("running"))} aria-label={label}>
                    <Editor />
                    if capture { <CapturePanel /> }
                    if firmware { <FirmwarePanel /> } else if pasted { <Listing /> }
                    <Problems><MyDisplay /></Problems>
                    <Console />
                </section>
                if designing { <Designer code={html! { <GlyphCode /> }} /> } else { <Panes glyphs={html! { <SlotEditor /> }} /> }
            </main>
            if !designing { <Timeline /> }
            <ImportDialog />
            <ReadingDialog />
            <Notice />
        </>
    }
}

#[component]
pub fn App() -> Html {
    let store = use_memo((), |()| start());
    html! { <ContextProvider<Store> context={(*store).clone()}><Page /></ContextProvider<Store>> }
}
