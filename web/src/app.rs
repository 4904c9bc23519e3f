//! The page.

use crate::components::{Console, Editor, Header, Notice, Problems, Timeline};
use crate::panes::{Flags, Panes};
use crate::stage::Stage;
use crate::state::{State, Store};
use crate::{import, storage};
use yew::prelude::*;

#[component]
pub fn App() -> Html {
    let shelf = use_mut_ref(storage::Shelf::default);
    let store = use_reducer(|| State::new(shelf.borrow_mut().reopen(), storage::load_view()));
    storage::use_autosave(&store, shelf);
    import::use_dropped_files(&store);
    let graphic = store.is_graphic();
    html! {
        <ContextProvider<Store> context={store}>
            <Header />
            <main class={graphic.then_some("graphic")}>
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
            <import::ImportDialog />
            <Notice />
        </ContextProvider<Store>>
    }
}
