//! The rows of buttons that say what to export.

use crate::widgets::{Segments, store_in};
use yew::prelude::*;

pub fn choice(
    label: &'static str,
    titles: impl IntoIterator<Item = &'static str>,
    chosen: &UseStateHandle<usize>,
) -> Html {
    let options: Vec<_> = titles.into_iter().map(AttrValue::from).collect();
    html! { <Segments {label} {options} chosen={**chosen} onchoose={store_in(chosen)} /> }
}
