//! One picture over several cells, cut into slots as it is drawn.

use super::edits::edit;
use super::grid::DotGrid;
use crate::state::{Action, Author, use_store};
use crate::widgets::Picker;
use lcdlab_art::Bitmap;
use lcdlab_editing::Picture;
use yew::prelude::*;

const WIDEST: usize = 8;

fn resized(dots: &Bitmap, width: usize, height: usize) -> Bitmap {
    Bitmap::from_fn(width, height, |x, y| dots.get(x, y))
}

#[component]
pub fn PictureEditor() -> Html {
    let (store, state) = use_store();
    let Some(slots) = state.slots() else { return Html::default() };
    let picture = slots.picture();
    let glass = state.lcd().setup().module.glass;
    let columns = picture.dots.width() / 5;
    let rows = picture.dots.height() / 8;
    let number = |label: &'static str,
                  range: std::ops::RangeInclusive<usize>,
                  value: usize,
                  change: fn(&mut Picture, usize)| {
        let first = *range.start();
        let onchoose = edit(&store, move |slots, _, index: usize| {
            let mut picture = slots.picture();
            change(&mut picture, first + index);
            Some(slots.set_picture(&picture))
        });
        html! { <Picker {label} options={range.map(|it| it.to_string().into()).collect::<Vec<_>>()} chosen={value - first} {onchoose} /> }
    };
    let latest = {
        let store = store.clone();
        move |()| Some(store.state().slots()?.picture().dots)
    };
    let onchange = store.on(|state, (dots, author): (Bitmap, Author)| {
        let slots = state.slots()?;
        Some(Action::Edit(slots.set_picture(&Picture { at: slots.picture().at, dots }), author))
    });
    let needed = slots.slots_needed(&picture);
    let room = (0..slots.count()).filter(|&slot| slots.glyph(slot).is_none()).count();
    let tally = match needed {
        _ if needed > usize::from(slots.count()) => format!(
            "It needs {needed} slots, and the chip has only {}. Make some cells equal or empty.",
            slots.count()
        ),
        _ if needed > room => format!(
            "It needs {needed} slots, and only {room} are free. Delete a glyph to make room."
        ),
        _ => format!("It uses {needed} of the {room} free slots. Equal cells share one."),
    };
    html! {
        <div class="picture">
            <div class="picture-area"><DotGrid label="Picture dots" dots={picture.dots.clone()} {latest} cell_height=8 {onchange} /></div>
            <div class="options">
                <div class="row">
                    { number("Cells across", 1..=WIDEST.max(columns), columns, |it, cells| it.dots = resized(&it.dots, cells * 5, it.dots.height())) }
                    { number("Cells down", 1..=rows.max(glass.rows.into()), rows, |it, cells| it.dots = resized(&it.dots, it.dots.width(), cells * 8)) }
                </div>
                <div class="row">
                    { number("Column", 0..=usize::from(glass.columns) - 1, picture.at.column.into(), |it, column| it.at.column = column as u8) }
                    { number("Row", 0..=usize::from(glass.rows) - 1, picture.at.row.into(), |it, row| it.at.row = row as u8) }
                </div>
                <p class={if needed > room { "fault" } else { "hint" }} aria-live="polite">{ tally }</p>
                <button type="button" disabled={slots.remove_picture().is_none()} onclick={edit(&store, |slots, _, _| slots.remove_picture())}>{ "Remove the picture" }</button>
            </div>
        </div>
    }
}
