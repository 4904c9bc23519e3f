//! The script as firmware, or its glyphs or its picture alone.

use super::art::{GlyphsAlone, PictureAlone};
use super::choice::choice;
use super::program::Program;
use crate::state::use_select;
use yew::prelude::*;

#[component]
pub fn Export() -> Html {
    let is_graphic = use_select(|state| state.playback.is_graphic());
    let part = use_state(|| 0);
    html! {
        <div class="export">
            { choice("What", ["Whole program", if is_graphic { "Picture alone" } else { "Glyphs alone" }], &part) }
            if *part == 0 { <Program /> } else if is_graphic { <PictureAlone /> } else { <GlyphsAlone /> }
        </div>
    }
}
