//! The causes that would give what is seen, each with the glass that it gives.

use super::seen::{ALL_DARK, Seen};
use crate::browser::time_slice;
use crate::state::{use_document, use_select, use_store};
use crate::widgets::{GlassView, prose, set};
use gloo::timers::future::TimeoutFuture;
use lcdlab_diagnosis::Cause;
use lcdlab_diagnosis::symptom::{Explanation, Search, Sighting};
use lcdlab_render::Look;
use lcdlab_script::{Fix, Severity};
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

const FIRST_FEW: usize = 5;
/// The search waits for a pause in the typing, in milliseconds.
const PAUSE: u32 = 150;

/// `None` until the search for this very thing has ended.
#[hook]
fn use_search(seen: &Seen) -> Option<Rc<Search>> {
    let document = use_document();
    let ended = use_state(|| None::<(Seen, Rc<Search>)>);
    let run = document.run.clone();
    let step = use_select(|state| state.playback.position);
    let setter = ended.setter();
    use_effect_with((seen.clone(), document.revision, step), move |(seen, ..)| {
        let wanted = Rc::new(());
        let seen = seen.clone();
        let still_wanted = Rc::downgrade(&wanted);
        spawn_local(async move {
            TimeoutFuture::new(PAUSE).await;
            let sightings = seen.symptoms().into_iter().map(|symptom| Sighting { step, symptom });
            let Some(mut search) = still_wanted.upgrade().map(|_| run.search(sightings.collect()))
            else {
                return;
            };
            while still_wanted.strong_count() > 0 {
                if search.advance(&time_slice()) {
                    return setter.set(Some((seen, search.into())));
                }
                TimeoutFuture::new(0).await;
            }
        });
        move || drop(wanted)
    });
    ended.as_ref().filter(|(of, _)| of == seen).map(|(_, search)| search.clone())
}

#[derive(Properties, PartialEq)]
pub struct CausesProps {
    pub seen: Seen,
    /// How the user's glass is drawn.
    pub look: Look,
    pub close: Callback<()>,
}

fn sentence(clause: &str) -> String {
    let mut rest = clause.chars();
    rest.next()
        .map_or(String::new(), |first| format!("{}{}", first.to_ascii_uppercase(), rest.as_str()))
}

#[component]
pub fn Causes(&CausesProps { ref seen, look, ref close }: &CausesProps) -> Html {
    let store = use_store();
    let document = use_document();
    let shows_all = use_state(|| false);
    let Some(search) = use_search(seen) else {
        return html! { <p class="hint">{ "Trying faults…" }</p> };
    };
    let item = |&Explanation { cause, ref lcd, .. }: &Explanation| {
        let mut look = look;
        if let Cause::Contrast { high } = cause {
            look.contrast = if high { ALL_DARK } else { 0 };
        }
        let fix =
            Fix::reproducing(cause, &document.script).filter(|_| document.blocked().is_none());
        let button = fix.map(|fix| {
            let title = prose(&fix.title);
            let close = close.clone();
            let onclick = store.rewrite(move |state, _| {
                close.emit(());
                Fix::reproducing(cause, &state.document.script)
                    .map(|fix| fix.apply(&state.document.text))
            });
            html! { <button type="button" class="fix" {onclick}>{ title }</button> }
        });
        html! {
            <li>
                <GlassView lcd={lcd.clone()} {look} />
                <div><h3>{ sentence(&cause.name()) }</h3><p class="hint">{ cause.check() }</p>{ button }</div>
            </li>
        }
    };
    let found = search.explanations();
    let is_modelled = search.needs_no_cause();
    let warning = document.diagnostics().iter().find(|it| it.severity() <= Severity::Warning);
    let shown = if *shows_all { found.len() } else { FIRST_FEW };
    html! {
        <>
            <p role="status">
                if let Some(warning) = warning.filter(|_| is_modelled) {
                    <b>{ "The model shows this too, so look at what is sent first. " }</b>{ prose(&warning.text()) }
                } else if is_modelled && found.is_empty() {
                    { "This is what the model shows. Change it to what is on your glass, with " }
                    <code>{ "?" }</code>{ " for a cell that you cannot type." }
                } else if found.is_empty() {
                    { search.problem().map(|it| prose(&format!("{} {}", it.message, it.advice(|_| String::new())))) }
                } else if found.len() == 1 {
                    { "One cause gives this." }
                } else {
                    { format!("{} causes give this, the likeliest first.", found.len()) }
                }
            </p>
            <ol class="causes">{ for found.iter().take(shown).map(item) }</ol>
            if found.len() > shown {
                <button type="button" onclick={set(&shows_all, true)}>
                    { format!("Show {} less likely ones", found.len() - shown) }
                </button>
            }
        </>
    }
}
