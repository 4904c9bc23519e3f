//! Pointing at the cells of a character glass, and typing into them.
//!
//! An invisible text field lies over the glass, so that input methods and touch keyboards work.
//! What it holds is one `goto` and `print` at the end of the script.

use super::{dot_under, placed};
use crate::browser;
use crate::state::{Action, Spot, Tail, on, use_store};
use lcdlab_core::{Cell, Glass, Rom, characters};
use lcdlab_render::Layout;
use lcdlab_script::edit;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Clone, Default, PartialEq)]
struct Entry {
    start: Cell,
    typed: String,
    tail: Tail,
}

impl Entry {
    fn at(start: Cell) -> Self {
        Self { start, ..Self::default() }
    }

    fn caret(&self, glass: Glass, rom: Rom) -> Cell {
        let cells =
            characters(&self.typed).map(|it| rom.encode(it).map_or(1, Iterator::count)).sum();
        (0..cells).fold(self.start, |cell, _| glass.neighbour(cell, true))
    }

    fn line(&self) -> Option<String> {
        let Cell { column, row } = self.start;
        (!self.typed.is_empty())
            .then(|| format!("goto {column} {row}; {}", edit::print(&self.typed)))
    }
}

#[derive(Properties, PartialEq)]
pub struct TypingProps {
    pub layout: Layout,
}

#[component]
pub fn Typing(&TypingProps { layout }: &TypingProps) -> Html {
    let (store, state, node) = (use_store(), use_state(Entry::default), use_node_ref());
    let (setup, view) = (*store.lcd().setup(), layout.view());
    let glass = setup.module.glass;
    let start =
        Cell { column: state.start.column % glass.columns, row: state.start.row % glass.rows };
    // Any other change to the script ends the entry.
    let entry = if state.tail.is_stale(&store) {
        Entry::at(start)
    } else {
        Entry { start, ..(*state).clone() }
    };
    let caret = entry.caret(glass, setup.rom);

    let cell_under = {
        let node = node.clone();
        move |event: &MouseEvent| dot_under(event, &node, &layout).map(|dot| layout.cell_of(dot))
    };
    let onpointermove = {
        let (moment, cell_under) = (store.moment.clone(), cell_under.clone());
        on(&store, move |event: PointerEvent| {
            let address = cell_under(&event).and_then(|cell| moment.lcd().address(cell));
            Action::Hover(address.map(|(chip, address)| Spot::Ddram(chip, address)))
        })
    };
    let onpointerdown = {
        let state = state.setter();
        move |event: PointerEvent| state.set(Entry::at(cell_under(&event).unwrap_or_default()))
    };
    let write = {
        let (store, state) = (store.clone(), state.setter());
        move |mut entry: Entry| {
            let line = entry.line();
            entry.tail.write(&store, line);
            state.set(entry);
        }
    };
    let oninput = {
        let (entry, write) = (entry.clone(), write.clone());
        move |event: InputEvent| {
            write(Entry { typed: browser::input_value(&event), ..entry.clone() })
        }
    };
    let onkeydown = {
        let (state, empty) = (state.setter(), entry.typed.is_empty());
        move |event: KeyboardEvent| {
            let row = |down: i32| (i32::from(caret.row) + down).rem_euclid(glass.rows.into()) as u8;
            let next = match (event.key().as_str(), browser::arrow(&event.key())) {
                _ if event.is_composing() => return,
                (_, Some((0, down))) => Cell { row: row(down), ..caret },
                (_, Some((across, _))) => glass.neighbour(caret, across > 0),
                ("Enter", _) => Cell { column: 0, row: row(1) },
                ("Backspace", _) if empty => {
                    let previous = glass.neighbour(caret, false);
                    write(Entry { typed: " ".into(), ..Entry::at(previous) });
                    previous
                }
                ("Escape", _) => {
                    return drop(event.target_unchecked_into::<HtmlInputElement>().blur());
                }
                _ => return,
            };
            event.prevent_default();
            event.target_unchecked_into::<HtmlInputElement>().set_value("");
            state.set(Entry::at(next));
        }
    };
    let lit = |cell: &Cell| {
        let (spot, address) = (store.hover, store.lcd().address(*cell));
        spot.zip(address)
            .is_some_and(|(spot, (chip, address))| spot.lights_ddram(&store.moment, chip, address))
    };
    let outline = |cell| placed(layout.cell(cell).grown(22, 18), view);
    html! {
        <>
            <input ref={node} class="typing" aria-label="Type on the glass" title="Click a cell and type" value={entry.typed}
                autocomplete="off" autocapitalize="off" spellcheck="false" data-script-undo="true"
                {oninput} {onkeydown} {onpointerdown} {onpointermove} onpointerleave={on(&store, |_| Action::Hover(None))} />
            <div class="caret" style={outline(caret)} />
            for cell in glass.cells().filter(lit) { <div class="linked-cell" style={outline(cell)} /> }
        </>
    }
}
