//! The menus of scripts to start from.

use crate::state::{Store, Work, WorkspaceAction, examples};
use crate::widgets::Menu;
use yew::prelude::*;

pub fn menus(store: &Store) -> Html {
    let titles = |list: &[examples::Example]| {
        list.iter().map(|it| it.title.into()).collect::<Vec<AttrValue>>()
    };
    let starts = ["The lesson: five steps, byte by byte", "Start from power-on"].map(Into::into);
    let working =
        [&starts[..], &titles(examples::WORKING), &["Firmware: a stopwatch in MicroPython".into()]]
            .concat();
    let open_working = store.on(|state, index: usize| {
        WorkspaceAction::Open(match index {
            0 => Work::lesson(),
            1 => Work::power_on(state.lcd().setup().module),
            _ => {
                examples::WORKING.get(index - 2).map_or_else(Work::firmware_example, Work::example)
            }
        })
    });
    let open_fault =
        store.on(|_, index: usize| WorkspaceAction::Open(Work::example(&examples::FAULTS[index])));
    html! {
        <div class="menus">
            <Menu label="Examples" options={working} onchoose={open_working} />
            <Menu label="Faults" options={titles(examples::FAULTS)} onchoose={open_fault} />
        </div>
    }
}
