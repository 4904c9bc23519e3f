//! What can be done to the chosen slot as a whole.

use super::edit;
use crate::components::{History, Icon, IconButton, Menu};
use crate::state::{Action, use_store};
use lcdlab_art::Transform;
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

#[component]
pub fn Toolbar() -> Html {
    let store = use_store();
    let Some(slots) = store.slots() else { return Html::default() };
    let (slot, count) = (store.focus.slot % slots.count(), slots.count());
    let (frame, unnamed) = (store.frame_of(&slots, slot), slots.glyph(slot).is_none());
    let transform = |(transform, label, icon): (Transform, &'static str, Icon)| {
        let onclick = edit(&store, move |slots, _| {
            Some(slots.draw(slot, frame, &transform.apply(&slots.rows(slot, frame))))
        });
        html! { <IconButton {icon} {label} {onclick} disabled={slots.is_free(slot) && transform != Transform::Invert} /> }
    };
    let others: Vec<u8> = (0..count).filter(|&other| other != slot).collect();
    let titles: Vec<AttrValue> = others
        .iter()
        .map(|&other| {
            format!(
                "Slot {other}: {}",
                slots
                    .glyph(other)
                    .map_or(if slots.is_free(other) { "free" } else { "in use" }, |glyph| &glyph
                        .name)
            )
            .into()
        })
        .collect();
    let to_other = |change: fn(&lcdlab_script::slots::Slots, u8, usize, u8) -> String| {
        let (others, dispatcher) = (others.clone(), store.dispatcher());
        edit(&store, move |slots, index: usize| {
            dispatcher.dispatch(Action::Focus(others[index], 0));
            Some(change(slots, slot, frame, others[index]))
        })
    };
    html! {
        <div class="toolbar" role="group" aria-label="Tools for the chosen slot">
            if store.designing { <div><History /></div> }
            <div class="transforms">{ for TRANSFORMS.map(transform) }</div>
            <div>
                <Menu label="Copy to" options={titles.clone()} disabled={slots.is_free(slot)}
                    onchoose={to_other(|slots, from, frame, to| slots.draw(to, 0, &slots.rows(from, frame)))} />
                <Menu label="Move to" options={titles} disabled={unnamed} onchoose={to_other(|slots, from, _, to| slots.swap(from, to))} />
                <button type="button" disabled={slots.is_free(slot)} title="Put it on the glass at the cursor"
                    onclick={edit(&store, move |slots, _| Some(slots.print(slot)))}>{ "Show" }</button>
                <IconButton icon={Icon::BIN} label="Delete the glyph" disabled={unnamed} onclick={edit(&store, move |slots, _| Some(slots.remove(slot)))} />
            </div>
            <p class="hint">{ "The cursor shares the last row." }</p>
        </div>
    }
}
