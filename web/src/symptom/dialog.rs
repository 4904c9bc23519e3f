//! The user says what their glass shows.

use super::causes::Causes;
use super::seen::Seen;
use crate::browser;
use crate::state::{DocumentAction, use_playback, use_store};
use crate::widgets::{DialogButton, GlassView, Segments, store_in, update};
use lcdlab_diagnosis::symptom::Picture;
use yew::prelude::*;

/// Each with whether a graphic glass can look so.
const CHOICES: [(&str, Option<Picture>, bool); 6] = [
    ("This text", None, false),
    ("Nothing", Some(Picture::Blank), true),
    ("One row of blocks", Some(Picture::OneRowOfBlocks), false),
    ("Two rows of blocks", Some(Picture::TwoRowsOfBlocks), false),
    ("Garbage", Some(Picture::Garbage), true),
    ("Half the text", Some(Picture::HalfTheText), true),
];

#[derive(Properties, PartialEq)]
struct SheetProps {
    close: Callback<()>,
}

#[component]
fn Sheet(SheetProps { close }: &SheetProps) -> Html {
    let store = use_store();
    let playback = use_playback();
    let chosen = use_state(|| 0);
    // The search is for one moment's glass.
    use_effect_with(store, |store| store.dispatch(DocumentAction::Stop));
    let typeable =
        |character| if matches!(character, '\u{FFFC}' | '\u{FFFD}') { '?' } else { character };
    let rows = use_state(|| {
        let row = |cells: &mut dyn Iterator<Item = char>| {
            cells.map(typeable).collect::<String>().trim_end().to_owned()
        };
        playback.lcd().rows().map(|mut cells| row(&mut cells)).collect::<Vec<_>>()
    });
    let choices: Vec<_> = CHOICES.iter().filter(|it| it.2 || !playback.is_graphic()).collect();
    let seen = choices[*chosen].1.map_or_else(|| Seen::Rows((*rows).clone()), Seen::Picture);
    let (lcd, look) = seen.drawn(playback.lcd());
    let field = |(row, text): (usize, &String)| {
        let oninput =
            update(&rows, move |rows, event: InputEvent| rows[row] = browser::input_value(&event));
        html! {
            <input aria-label={format!("Row {row}")} value={text.clone()} maxlength="80" spellcheck="false"
                autocapitalize="off" autocomplete="off" {oninput} />
        }
    };
    html! {
        <div class="symptom">
            <Segments label="What it shows" options={choices.iter().map(|it| it.0.into()).collect::<Vec<_>>()}
                chosen={*chosen} onchoose={store_in(&chosen)} />
            <div class="yours">
                <GlassView {lcd} {look} />
                <div>
                    <h3>{ "Your glass" }</h3>
                    if let Seen::Rows(rows) = &seen { { for rows.iter().enumerate().map(field) } }
                </div>
            </div>
            <Causes {seen} {look} {close} />
        </div>
    }
}

#[component]
pub fn MyDisplay() -> Html {
    html! { <DialogButton label="My display shows…" title="My display shows…" content={|close| html! { <Sheet {close} /> }} /> }
}
