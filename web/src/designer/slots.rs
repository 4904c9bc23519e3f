//! The CGRAM slots side by side. Drawing in one rewrites its `glyph` block.

use super::grid::DotGrid;
use super::toolbar::Toolbar;
use crate::browser;
use crate::components::pattern;
use crate::state::{Action, Author, Spot, Store, on, use_store};
use lcdlab_art::Bitmap;
use lcdlab_script::edit::rename;
use lcdlab_script::slots::Slots;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
struct NameProps {
    slot: u8,
    name: AttrValue,
}

#[component]
fn Name(NameProps { slot, name }: &NameProps) -> Html {
    // What is being typed is kept here, so that redrawing the page does not put the old name back.
    let (store, draft) = (use_store(), use_state(|| None::<AttrValue>));
    let onchange = {
        let (latest, name, draft) = (store.clone(), name.clone(), draft.setter());
        on(&store, move |event: Event| {
            draft.set(None);
            let renamed = rename(
                &latest.document.text,
                &name,
                &browser::input_value(&event).trim().replace(' ', "_"),
            );
            renamed.map_or_else(
                |why| Action::Notify(Some(why.into())),
                |text| Action::Retouch(text, Author::Control),
            )
        })
    };
    html! {
        <input aria-label={format!("Name of slot {slot}")} value={draft.as_ref().unwrap_or(name)} spellcheck="false" {onchange}
            oninput={move |event: InputEvent| draft.set(Some(browser::input_value(&event).into()))} />
    }
}

fn editor(store: &Store, slots: &Slots, slot: u8) -> Html {
    let (code, glyph, frame) = (slots.code(slot), slots.glyph(slot), store.frame_of(slots, slot));
    let (rows, frames) = (slots.rows(slot, frame), slots.frame_count(slot));
    let onion = (store.designing && frames > 1)
        .then(|| Bitmap::of_glyph(&slots.rows(slot, frame + frames - 1)));
    let onchange = {
        let store = store.clone();
        move |(dots, author): (Bitmap, Author)| {
            let Some(slots) = store.slots() else { return };
            let text = slots.draw(slot, frame, &dots.glyph_rows(0).collect::<Vec<_>>());
            store.dispatch(if slots.glyph(slot).is_some() {
                Action::Retouch(text, author)
            } else {
                Action::Edit(text, author)
            });
        }
    };
    let linked = store.hover.and_then(|spot| spot.code(&store.moment)) == Some(code);
    let focus = on(store, move |()| Action::Focus(slot, frame));
    html! {
        <div class={classes!("glyph", linked.then_some("linked"), (slot == store.focus.slot % slots.count()).then_some("chosen"))}
            onfocusin={focus.reform(drop)} onpointerdown={focus.reform(drop)}
            onpointerenter={on(store, move |_| Action::Hover(Some(Spot::Code(code))))} onpointerleave={on(store, |_| Action::Hover(None))}>
            <div class="name">
                <small>{ slot }</small>
                if let Some(glyph) = glyph {
                    <Name {slot} name={glyph.name.clone()} />
                } else {
                    <span class="hint">{ if slots.is_free(slot) { "free" } else { "in use" } }</span>
                }
            </div>
            <DotGrid label={format!("Slot {slot}")} dots={Bitmap::of_glyph(&rows)} onion={onion.unwrap_or_default()} cell_height={rows.len()} {onchange} />
        </div>
    }
}

#[component]
pub fn SlotEditor() -> Html {
    let store = use_store();
    let Some(slots) = store.slots() else {
        return html! { <p class="hint">{ store.document.blocked() }</p> };
    };
    let thumbnail = |slot: u8| {
        let frame = store.frame_of(&slots, slot);
        html! {
            <button type="button" aria-label={format!("Choose slot {slot}")} aria-pressed={(slot == store.focus.slot).to_string()}
                onclick={on(&store, move |_| Action::Focus(slot, frame))}>
                { pattern(&slots.rows(slot, frame)) }
            </button>
        }
    };
    html! {
        <div class="slot-editor">
            <div class="thumbnails">{ for (0..slots.count()).map(thumbnail) }</div>
            <div class="glyphs">{ for (0..slots.count()).map(|slot| editor(&store, &slots, slot)) }</div>
            <Toolbar />
        </div>
    }
}
