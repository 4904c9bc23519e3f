//! The page.

use crate::capture::{CapturePanel, ReadingDialog};
use crate::components::{Console, Editor, Header, Notice, Problems, Timeline};
use crate::designer::Designer;
use crate::panes::{Flags, Panes};
use crate::stage::Stage;
use crate::state::{State, Store};
use crate::{examples, import, route, storage};
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn App() -> Html {
    let store = use_reducer(|| {
        let designing = route::is_designer();
        let opened = storage::Shelf::reopen(if designing {
            &examples::GLYPHS
        } else {
            &examples::WORKING[0]
        });
        let state = Rc::new(State::new(opened, storage::load_view(), designing));
        Rc::unwrap_or_clone(route::follow_link().into_iter().fold(state, Reducible::reduce))
    });
    import::use_dropped_files(&store);
    let (designing, capture) = (store.designing, store.document.capture.is_some());
    let class = if designing { Some("designing") } else { store.is_graphic().then_some("graphic") };
    html! {
        <ContextProvider<Store> context={store}>
            <Header />
            <main {class}>
                <section class="bench" aria-label="Module">
                    <Stage />
                    if !designing { <Flags /> }
                </section>
                // Hidden in the designer, where the editor still keeps the history.
                <section class={classes!("source", capture.then_some("captured"))} aria-label={if capture { "Capture" } else { "Script" }}>
                    <Editor />
                    if capture { <CapturePanel /> }
                    <Problems />
                    <Console />
                </section>
                if designing { <Designer /> } else { <Panes /> }
            </main>
            if !designing { <Timeline /> }
            <import::ImportDialog />
            <ReadingDialog />
            <Notice />
        </ContextProvider<Store>>
    }
}
