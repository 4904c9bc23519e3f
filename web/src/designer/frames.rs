//! The chosen slot's animation frames, and playing them on the glass.

use super::edits::edit;
use crate::state::{DesignerAction, Focus, use_document, use_playback, use_select, use_store};
use crate::widgets::{Picker, pattern, update};
use gloo::timers::callback::Interval;
use yew::prelude::*;

const FRAME_MS: [u32; 6] = [100, 150, 250, 400, 600, 1000];

#[component]
pub fn Frames() -> Html {
    let store = use_store();
    let document = use_document();
    let playback = use_playback();
    let designer = use_select(|state| state.designer);
    let playing = use_state(|| false);
    let period = document
        .slots(&playback)
        .map_or(0, |slots| (slots.frame_time() / 1_000_000).clamp(20, 60_000) as u32);
    use_effect_with((*playing, period), {
        let store = store.clone();
        move |&(playing, period)| {
            let timer = playing
                .then(|| Interval::new(period, move || store.dispatch(DesignerAction::NextFrame)));
            move || drop(timer)
        }
    });
    let Some(slots) = document.slots(&playback) else { return Html::default() };
    let Focus { slot, frame } = designer.focus_within(&slots);
    let Some(glyph) = slots.glyph(slot) else {
        return html! { <p class="hint">{ "Choose a slot with a glyph in it, or draw one, to animate it." }</p> };
    };
    let count = slots.frame_count(slot);
    let add = edit(&store, {
        let store = store.clone();
        move |slots, Focus { slot, frame }, _| {
            store.dispatch(DesignerAction::Focus(slot, frame + 1));
            slots.add_frame(slot, frame)
        }
    });
    let remove = edit(&store, |slots, Focus { slot, frame }, _| {
        (slots.frame_count(slot) > 1).then(|| slots.remove_frame(slot, frame))?
    });
    html! {
        <div class="frames">
            <div class="row" role="group" aria-label="Frames">
                for index in 0..count {
                    <button type="button" class="frame" aria-label={format!("Frame {index}")} aria-pressed={(index == frame).to_string()}
                        onclick={store.on(move |state, _| DesignerAction::Focus(state.designer.focus.slot, index))}>
                        { pattern(&slots.rows(slot, index)) }<small>{ index }</small>
                    </button>
                }
            </div>
            <div class="row">
                <button type="button" onclick={add}>{ "Add a frame" }</button>
                <button type="button" disabled={count == 1} onclick={remove}>{ "Delete this frame" }</button>
                if count > 1 {
                    <Picker label="Each shows for" options={FRAME_MS.map(|ms| format!("{ms} ms").into()).to_vec()}
                        chosen={FRAME_MS.iter().position(|&ms| ms >= period).unwrap_or(FRAME_MS.len() - 1)}
                        onchoose={edit(&store, |slots, _, index: usize| slots.set_frame_time(FRAME_MS[index]))} />
                    <button type="button" class="primary" onclick={update(&playing, |playing, _| *playing = !*playing)}>
                        { if *playing { "Stop" } else { "Play on the glass" } }
                    </button>
                }
            </div>
            <p class="hint">
                { format!("Pick a frame of {}, and draw it in its slot. The frame before it shows faintly behind.", glyph.name) }
            </p>
        </div>
    }
}
