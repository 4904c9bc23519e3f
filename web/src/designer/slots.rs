//! The CGRAM slots side by side. Drawing in one rewrites its `glyph` block.

use super::grid::DotGrid;
use super::toolbar::Toolbar;
use crate::browser;
use crate::state::{
    Action, Author, Designer, DesignerAction, HoverTarget, ScriptEdit, State, Store, use_document,
    use_playback, use_select, use_store,
};
use crate::widgets::pattern;
use lcdlab_art::Bitmap;
use lcdlab_editing::Slots;
use lcdlab_editing::edit::rename;
use yew::prelude::*;

/// The latest slots, and the frame of `slot` that is shown, if there still is such a slot.
fn slots_and_frame(state: &State, slot: u8) -> Option<(Slots<'_>, usize)> {
    let slots = state.slots().filter(|slots| slot < slots.count())?;
    let frame = state.designer.frame_of(&slots, slot);
    Some((slots, frame))
}

fn choose<E>(store: &Store, slot: u8) -> Callback<E> {
    store.on(move |state, _| {
        slots_and_frame(state, slot).map(|(_, frame)| DesignerAction::Focus(slot, frame))
    })
}

#[derive(Properties, PartialEq)]
struct NameProps {
    slot: u8,
    name: AttrValue,
}

#[component]
fn Name(NameProps { slot, name }: &NameProps) -> Html {
    // What is being typed is kept here, so that redrawing the page does not put the old name back.
    let store = use_store();
    let draft = use_state(|| None::<AttrValue>);
    let onchange = {
        let slot = *slot;
        let draft = draft.setter();
        store.on(move |state, event: Event| {
            draft.set(None);
            let (slots, _) = slots_and_frame(state, slot)?;
            let new = browser::input_value(&event).trim().replace(' ', "_");
            let renamed = rename(&state.document.text, &slots.glyph(slot)?.name, &new);
            Some(renamed.map(|text| ScriptEdit::new(text).in_place()).map_err(String::from))
        })
    };
    html! {
        <input aria-label={format!("Name of slot {slot}")} value={draft.as_ref().unwrap_or(name)} spellcheck="false" {onchange}
            oninput={move |event: InputEvent| draft.set(Some(browser::input_value(&event).into()))} />
    }
}

/// `hovered` is the code that the pointer is on.
fn editor(store: &Store, designer: Designer, hovered: Option<u8>, slots: &Slots, slot: u8) -> Html {
    let code = slots.code(slot);
    let glyph = slots.glyph(slot);
    let frame = designer.frame_of(slots, slot);
    let rows = slots.rows(slot, frame);
    let frames = slots.frame_count(slot);
    let onion = (designer.is_open && frames > 1)
        .then(|| Bitmap::of_glyph(&slots.rows(slot, frame + frames - 1)));
    let latest = {
        let store = store.clone();
        move |()| {
            let state = store.state();
            slots_and_frame(&state, slot)
                .map(|(slots, frame)| Bitmap::of_glyph(&slots.rows(slot, frame)))
        }
    };
    let onchange = store.on(move |state, (dots, author): (Bitmap, Author)| {
        let (slots, frame) = slots_and_frame(state, slot)?;
        let text = slots.draw(slot, frame, &dots.glyph_rows(0).collect::<Vec<_>>());
        let edit = ScriptEdit::new(text).by(author);
        Some(if slots.glyph(slot).is_some() { edit.in_place() } else { edit })
    });
    let linked = hovered == Some(code);
    html! {
        <div class={classes!("glyph", linked.then_some("linked"), (slot == designer.focus.slot % slots.count()).then_some("chosen"))}
            onfocusin={choose(store, slot)} onpointerdown={choose(store, slot)}
            onpointerenter={store.on(move |_, _| Action::Hover(Some(HoverTarget::Code(code))))}
            onpointerleave={store.on(|_, _| Action::Hover(None))}>
            <div class="name">
                <small>{ slot }</small>
                if let Some(glyph) = glyph {
                    <Name {slot} name={glyph.name.clone()} />
                } else {
                    <span class="hint">{ if slots.is_free(slot) { "free" } else { "in use" } }</span>
                }
            </div>
            <DotGrid label={format!("Slot {slot}")} dots={Bitmap::of_glyph(&rows)} onion={onion.unwrap_or_default()}
                cell_height={rows.len()} {latest} {onchange} />
        </div>
    }
}

#[component]
pub fn SlotEditor() -> Html {
    let store = use_store();
    let document = use_document();
    let playback = use_playback();
    let designer = use_select(|state| state.designer);
    let hovered = use_select(State::hovered_code);
    let Some(slots) = document.slots(&playback) else {
        return html! { <p class="hint">{ document.blocked() }</p> };
    };
    let thumbnail = |slot: u8| {
        let frame = designer.frame_of(&slots, slot);
        html! {
            <button type="button" aria-label={format!("Choose slot {slot}")} aria-pressed={(slot == designer.focus.slot).to_string()}
                onclick={choose(&store, slot)}>
                { pattern(&slots.rows(slot, frame)) }
            </button>
        }
    };
    html! {
        <div class="slot-editor">
            <div class="thumbnails">{ for (0..slots.count()).map(thumbnail) }</div>
            <div class="glyphs">{ for (0..slots.count()).map(|slot| editor(&store, designer, hovered, &slots, slot)) }</div>
            <Toolbar />
        </div>
    }
}
