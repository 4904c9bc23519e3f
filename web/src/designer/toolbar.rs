//! What can be done to the chosen slot as a whole.

use super::edits::edit;
use crate::state::{DesignerAction, Focus, use_document, use_playback, use_select, use_store};
use crate::widgets::{History, Icon, IconButton, Menu};
use lcdlab_art::Transform;
use lcdlab_editing::Slots;
use yew::prelude::*;

const TRANSFORMS: [(Transform, &str, Icon); 8] = [
    (Transform::Nudge(-1, 0), "Nudge left", Icon::BACK),
    (Transform::Nudge(0, -1), "Nudge up", Icon::UP),
    (Transform::Nudge(0, 1), "Nudge down", Icon::DOWN),
    (Transform::Nudge(1, 0), "Nudge right", Icon::FORWARD),
    (Transform::FlipAcross, "Flip left to right", Icon::FLIP_ACROSS),
    (Transform::FlipDown, "Flip top to bottom", Icon::FLIP_DOWN),
    (Transform::Invert, "Invert", Icon::INVERT),
    (Transform::Clear, "Clear", Icon::ERASER),
];

fn can_transform(slots: &Slots, slot: u8, transform: Transform) -> bool {
    !slots.is_free(slot) || transform == Transform::Invert
}

fn title(slots: &Slots, slot: u8) -> AttrValue {
    let unnamed = if slots.is_free(slot) { "free" } else { "in use" };
    format!("Slot {slot}: {}", slots.glyph(slot).map_or(unnamed, |glyph| &glyph.name)).into()
}

#[component]
pub fn Toolbar() -> Html {
    let store = use_store();
    let document = use_document();
    let playback = use_playback();
    let designer = use_select(|state| state.designer);
    let Some(slots) = document.slots(&playback) else { return Html::default() };
    let slot = designer.focus_within(&slots).slot;
    let unnamed = slots.glyph(slot).is_none();
    let transform = |(transform, label, icon): (Transform, &'static str, Icon)| {
        let onclick = edit(&store, move |slots, Focus { slot, frame }, _| {
            can_transform(slots, slot, transform)
                .then(|| slots.draw(slot, frame, &transform.apply(&slots.rows(slot, frame))))
        });
        html! { <IconButton {icon} {label} {onclick} disabled={!can_transform(&slots, slot, transform)} /> }
    };
    let others: Vec<u8> = (0..slots.count()).filter(|&other| other != slot).collect();
    let titles: Vec<AttrValue> = others.iter().map(|&other| title(&slots, other)).collect();
    let to_other = |change: fn(&Slots, Focus, u8) -> Option<String>| {
        let others = others.clone();
        let chooser = store.clone();
        edit(&store, move |slots, from, index: usize| {
            let to = Some(others[index]).filter(|&to| to != from.slot && to < slots.count())?;
            change(slots, from, to).inspect(|_| chooser.dispatch(DesignerAction::Focus(to, 0)))
        })
    };
    let copy = to_other(|slots, Focus { slot, frame }, to| {
        (!slots.is_free(slot)).then(|| slots.draw(to, 0, &slots.rows(slot, frame)))
    });
    let swap =
        to_other(|slots, Focus { slot, .. }, to| slots.glyph(slot).map(|_| slots.swap(slot, to)));
    let print = edit(&store, |slots, Focus { slot, .. }, _| {
        (!slots.is_free(slot)).then(|| slots.print(slot))
    });
    let remove =
        edit(&store, |slots, Focus { slot, .. }, _| slots.glyph(slot).map(|_| slots.remove(slot)));
    html! {
        <div class="toolbar" role="group" aria-label="Tools for the chosen slot">
            if designer.is_open { <div><History /></div> }
            <div class="transforms">{ for TRANSFORMS.map(transform) }</div>
            <div>
                <Menu label="Copy to" options={titles.clone()} disabled={slots.is_free(slot)} onchoose={copy} />
                <Menu label="Move to" options={titles} disabled={unnamed} onchoose={swap} />
                <button type="button" disabled={slots.is_free(slot)} title="Put it on the glass at the cursor" onclick={print}>
                    { "Show" }
                </button>
                <IconButton icon={Icon::BIN} label="Delete the glyph" disabled={unnamed} onclick={remove} />
            </div>
            <p class="hint">{ "The cursor shares the last row." }</p>
        </div>
    }
}
