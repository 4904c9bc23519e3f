//! A thumbnail for each screen. A click goes to the moment at which it is whole.

use super::values::Values;
use crate::state::{Action, Author, State, use_store};
use crate::widgets::thumbnail;
use lcdlab_script::Span;
use lcdlab_script::syntax::Kind;
use std::ops::Range;
use yew::prelude::*;

const MAX_SHOWN: usize = 40;

fn pictures(State { document, .. }: &State) -> Vec<(String, Html)> {
    let picture = |(span, steps): &(Span, Range<usize>)| match &document
        .script
        .statement_at(span.start)?
        .kind
    {
        Kind::Screen { name, .. } => {
            Some((name.clone(), thumbnail(document.run.moment(steps.end).lcd())))
        }
        _ => None,
    };
    document.run.screens().iter().take(MAX_SHOWN).map_while(picture).collect()
}

#[component]
pub fn Screens() -> Html {
    let (store, state) = use_store();
    // While the text has an error, they stay as they last were.
    let kept = use_mut_ref(Vec::new);
    use_memo((state.document.revision, state.document.finished), |_| {
        if !state.document.is_stale {
            kept.replace(pictures(&state));
        }
    });
    let pictures = kept.borrow();
    let screens = state.document.run.screens();
    if pictures.is_empty() && state.document.script.fields().is_empty() {
        return Html::default();
    }
    let current = screens.iter().rposition(|(_, steps)| steps.start < state.position);
    let button = |(index, (name, picture)): (usize, &(String, Html))| {
        let onclick = store
            .on(move |state, _| Some(Action::Seek(state.document.run.screens().get(index)?.1.end)));
        html! { <button type="button" aria-pressed={(current == Some(index)).to_string()} {onclick}>{ picture.clone() }<small>{ name }</small></button> }
    };
    let add = store.on(|state, _| match state.scene() {
        Ok(scene) => Action::Edit(scene.with_new_screen(), Author::Control),
        Err(reason) => Action::Notify(Some(reason.into())),
    });
    html! {
        <div class="screens" role="group" aria-label="Screens and fields">
            <div class="strip">
                { for pictures.iter().enumerate().map(button) }
                <button type="button" class="add" onclick={add}>{ "New screen" }</button>
            </div>
            <Values />
        </div>
    }
}
