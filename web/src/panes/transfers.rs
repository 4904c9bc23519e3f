//! Every step as a row that can be searched. Only the rows in view exist.

use crate::browser;
use crate::state::{PlaybackAction, use_playback, use_select, use_store};
use crate::widgets::store_in;
use lcdlab_editing::transfers;
use lcdlab_script::{Explained, Run};
use web_sys::Element;
use yew::prelude::*;

/// In pixels, as the style sheet has it.
const ROW_HEIGHT: usize = 24;
/// Browsers make no element taller, so a longer list scrolls by less than a row's height for each.
const TALLEST: usize = 16_000_000;
const MAX_ROWS: usize = 40;

/// How far the first row in view and the scroll bar can each go.
fn ranges(list: &Element, count: usize) -> (f64, f64) {
    let in_view = (list.client_height() as usize / ROW_HEIGHT).saturating_sub(1);
    (
        count.saturating_sub(in_view) as f64,
        f64::from(list.scroll_height() - list.client_height()).max(1.0),
    )
}

fn first_in_view(list: &Element, count: usize) -> usize {
    let (rows, pixels) = ranges(list, count);
    (f64::from(list.scroll_top()) / pixels * rows).round() as usize
}

fn reveal(list: &Element, row: usize, count: usize) {
    let (rows, pixels) = ranges(list, count);
    let first = first_in_view(list, count);
    let in_view = count - rows as usize;
    if !(first..first + in_view).contains(&row) {
        list.set_scroll_top(
            (row.saturating_sub(in_view / 2) as f64 / rows.max(1.0) * pixels) as i32,
        );
    }
}

fn problem(run: &Run, index: usize, step: &Explained) -> Option<&'static str> {
    let reported = run.diagnostics().iter().find(|it| it.step == Some(index + 1));
    reported.map(|it| it.code).or(step.fault).map(|code| code.name())
}

#[component]
pub fn Transfers() -> Html {
    let store = use_store();
    let revision = use_select(|state| state.document.revision);
    let playback = use_playback();
    let query = use_state(String::new);
    let first = use_state(|| 0);
    let run = &playback.run;
    let list = use_node_ref();
    let found = use_memo((revision, playback.step_count(), (*query).clone()), |(.., query)| {
        (!query.is_empty()).then(|| transfers::find(run, query))
    });
    let shared = found.clone();
    let found = (*found).as_ref();
    let count = found.map_or(playback.step_count(), Vec::len);
    let current = playback.position.checked_sub(1);
    let current_row =
        current.and_then(|step| found.map_or(Some(step), |it| it.binary_search(&step).ok()));
    use_effect_with((list.clone(), current_row, count), {
        let first = first.setter();
        move |(list, row, count)| {
            if let Some(list) = list.cast::<Element>() {
                reveal(&list, row.unwrap_or(0), *count);
                first.set(first_in_view(&list, *count));
            }
        }
    });
    let onscroll = store_in(&first)
        .reform(move |event: Event| first_in_view(&event.target_unchecked_into(), count));
    let rows = (*first).min(count)..count.min(*first + MAX_ROWS);
    let indices: Vec<usize> = rows.map(|row| found.map_or(row, |it| it[row])).collect();
    let row = |(&index, step): (&usize, Explained)| {
        let time = run.time_after(index + 1);
        let problem = problem(run, index, &step);
        html! {
            <tr aria-current={(current == Some(index)).then_some("true")} onclick={store.on(move |_, _| PlaybackAction::Seek(index + 1))}>
                <td><button type="button" tabindex="-1">{ format!("{}.{:03}", time / 1_000_000, time / 1000 % 1000) }</button></td>
                <td><code>{ step.statement }</code></td>
                <td title={step.meaning.clone()}>{ step.meaning }</td>
                <td class="misread" title={problem}>{ problem }</td>
            </tr>
        }
    };
    let onkeydown = store.on(move |state, event: KeyboardEvent| {
        let down = browser::arrow(&event.key()).filter(|(_, down)| *down != 0)?.1 > 0;
        event.prevent_default();
        let position = state.playback.position;
        let Some(found) = &*shared else {
            return Some(PlaybackAction::Seek(if down {
                position + 1
            } else {
                position.saturating_sub(1)
            }));
        };
        let after = found.partition_point(|&index| index + usize::from(!down) < position);
        Some(PlaybackAction::Seek(found.get(if down { after } else { after.checked_sub(1)? })? + 1))
    });
    html! {
        <div class="transfers">
            <div class="row">
                <input type="search" aria-label="Search the transfers" placeholder="A byte, a meaning, text, or “problems”"
                    oninput={store_in(&query).reform(|event: InputEvent| browser::input_value(&event))} />
                <span class="hint" role="status">{ found.map(|it| format!("{} of ", it.len())) }{ playback.step_count() }</span>
            </div>
            <div ref={list} class="rows" tabindex="0" role="group" aria-label="Transfers: the arrow keys go from one to the next"
                {onscroll} {onkeydown}>
                <div style={format!("height:{}px", ((count + 1) * ROW_HEIGHT).min(TALLEST))}>
                    <div class="in-view">
                        <table>
                            <thead><tr><th>{ "ms" }</th><th>{ "Byte" }</th><th>{ "Meaning" }</th><th>{ "Problem" }</th></tr></thead>
                            <tbody>{ for indices.iter().zip(Explained::steps(run, indices.iter().copied())).map(row) }</tbody>
                        </table>
                    </div>
                </div>
            </div>
        </div>
    }
}
