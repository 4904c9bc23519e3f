//! The drawing tools of a graphic glass.

use crate::components::{Icon, IconButton};
use crate::import::Import;
use crate::state::{Action, View, on, set, use_store};
use lcdlab_script::sketch::Tool;
use yew::prelude::*;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Kit {
    /// `None` only points.
    pub tool: Option<Tool>,
    pub filled: bool,
    pub erase: bool,
}

const TOOLS: [(Option<Tool>, &str, Icon); 8] = [
    (None, "Inspect", Icon::POINTER),
    (Some(Tool::Pencil), "Pencil", Icon::PENCIL),
    (Some(Tool::Eraser), "Eraser", Icon::ERASER),
    (Some(Tool::Line), "Line", Icon::LINE),
    (Some(Tool::Rect), "Rectangle", Icon::RECT),
    (Some(Tool::Circle), "Circle", Icon::CIRCLE),
    (Some(Tool::Fill), "Fill", Icon::BUCKET),
    (Some(Tool::Text), "Text tool", Icon::TEXT),
];

#[derive(Properties, PartialEq)]
pub struct ToolsProps {
    pub kit: UseStateHandle<Kit>,
}

#[component]
pub fn Tools(ToolsProps { kit }: &ToolsProps) -> Html {
    let store = use_store();
    let button = |(tool, label, icon): (Option<Tool>, &'static str, Icon)| {
        let (handle, store) = (kit.clone(), store.clone());
        let onclick = move |_| {
            // Single dots are hard to hit with the whole board in view.
            if handle.tool.is_none() && tool.is_some() {
                store.dispatch(Action::View(View { close_up: true, ..store.view }));
            }
            handle.set(Kit { tool, ..*handle });
        };
        html! { <IconButton {icon} {label} pressed={kit.tool == tool} {onclick} /> }
    };
    html! {
        <div class="tools" role="group" aria-label="Drawing tools">
            <div>{ for TOOLS.map(button) }</div>
            <div>
                <IconButton icon={Icon::SOLID} label="Solid shapes" pressed={kit.filled} onclick={set(kit, Kit { filled: !kit.filled, ..**kit })} />
                <IconButton icon={Icon::INVERT} label="Draw by erasing" pressed={kit.erase} onclick={set(kit, Kit { erase: !kit.erase, ..**kit })} />
            </div>
            <IconButton icon={Icon::IMAGE} label="Import a picture" onclick={on(&store, |_| Action::Import(Some(Import::Nothing)))} />
        </div>
    }
}
