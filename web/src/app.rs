//! The page.

use crate::components::{Console, Editor, Header, Notice, Problems, Timeline};
use crate::panes::{Flags, Panes};
use crate::stage::Stage;
use crate::state::{State, Store};
use crate::{components, storage};
use yew::prelude::*;

#[component]
pub fn App() -> Html {
    let shelf = use_mut_ref(storage::Shelf::default);
    let store = use_reducer(|| State::new(shelf.borrow_mut().reopen(), storage::load_view()));
    storage::use_autosave(&store, shelf);
    components::use_dropped_files(&store);
    html! {
        <ContextProvider<Store> context={store}>
            <Header />
            <main>
                <section class="bench" aria-label="Module">
                    <Stage />
                    <Flags />
                </section>
                <section class="source" aria-label="Script">
                    <Editor />
                    <Problems />
                    <Console />
                </section>
                <Panes />
            </main>
            <Timeline />
            <Notice />
        </ContextProvider<Store>>
    }
}
