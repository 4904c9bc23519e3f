//! The menus of scripts to start from.

use crate::state::{Action, OpenedScript, Store, examples};
use crate::widgets::Menu;
use yew::prelude::*;

pub fn menus(store: &Store) -> Html {
    let menu = |label: &'static str, list: &'static [examples::Example]| {
        let onchoose =
            store.on(|_, index: usize| Action::Open(OpenedScript::example(&list[index])));
        html! { <Menu {label} options={list.iter().map(|it| it.title.into()).collect::<Vec<_>>()} {onchoose} /> }
    };
    html! { <div class="menus">{ menu("Examples", examples::WORKING) }{ menu("Faults", examples::FAULTS) }</div> }
}
