//! Pointing at the cells of a character glass, and typing into them.
//!
//! An invisible text field lies over the glass, so that input methods and touch keyboards work.
//! What it holds is one `goto` and `print` at the end of the script.

use super::pointer::dot_under;
use crate::browser;
use crate::state::{Action, DraftLine, HoverTarget, State, Store, use_store, use_subscription};
use crate::widgets::placed;
use lcdlab_core::{Cell, characters};
use lcdlab_editing::edit;
use lcdlab_render::Layout;
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Clone, Default, PartialEq)]
struct Entry {
    start: Cell,
    typed: String,
    line: DraftLine,
}

impl Entry {
    fn at(start: Cell) -> Self {
        Self { start, ..Self::default() }
    }

    fn caret(&self, state: &State) -> Cell {
        let (glass, rom) = (state.lcd().setup().module.glass, state.lcd().setup().rom);
        let cells =
            characters(&self.typed).map(|it| rom.encode(it).map_or(1, Iterator::count)).sum();
        (0..cells).fold(self.start, |cell, _| glass.neighbour(cell, true))
    }

    fn statement(&self) -> Option<String> {
        let Cell { column, row } = self.start;
        (!self.typed.is_empty())
            .then(|| format!("goto {column} {row}; {}", edit::print(&self.typed)))
    }
}

/// All that the handlers use. Each part reads as it is when the event comes.
#[derive(Clone)]
struct Typist {
    store: Store,
    entry: Rc<RefCell<Entry>>,
    field: NodeRef,
    redraw: UseForceUpdateHandle,
}

impl Typist {
    fn handler<E>(&self, handle: impl Fn(&Self, E) + 'static) -> Callback<E> {
        let typist = self.clone();
        Callback::from(move |event| handle(&typist, event))
    }

    fn entry(&self, state: &State) -> Entry {
        let (entry, glass) = (self.entry.borrow(), state.lcd().setup().module.glass);
        let start =
            Cell { column: entry.start.column % glass.columns, row: entry.start.row % glass.rows };
        // Any other change to the script ends the entry.
        if entry.line.is_stale(&state.document) {
            Entry::at(start)
        } else {
            Entry { start, ..entry.clone() }
        }
    }

    fn move_to(&self, cell: Cell) {
        self.entry.replace(Entry::at(cell));
        browser::set_input_value(&self.field, "");
        self.redraw.force_update();
    }

    fn write(&self, typed: String) {
        let state = self.store.state();
        let mut entry = Entry { typed, ..self.entry(&state) };
        let action = entry.line.rewrite(&state.document, entry.statement());
        self.entry.replace(entry);
        self.redraw.force_update();
        if let Some(action) = action {
            self.store.dispatch(action);
        }
    }

    fn press_key(&self, event: KeyboardEvent) {
        let state = self.store.state();
        let (entry, glass) = (self.entry(&state), state.lcd().setup().module.glass);
        let caret = entry.caret(&state);
        let row = |down: i32| (i32::from(caret.row) + down).rem_euclid(glass.rows.into()) as u8;
        let next = match (event.key().as_str(), browser::arrow(&event.key())) {
            _ if event.is_composing() => return,
            (_, Some((0, down))) => Cell { row: row(down), ..caret },
            (_, Some((across, _))) => glass.neighbour(caret, across > 0),
            ("Enter", _) => Cell { column: 0, row: row(1) },
            ("Backspace", _) if entry.typed.is_empty() => {
                let previous = glass.neighbour(caret, false);
                self.move_to(previous);
                self.write(" ".into());
                previous
            }
            ("Escape", _) => return drop(event.target_unchecked_into::<HtmlInputElement>().blur()),
            _ => return,
        };
        event.prevent_default();
        self.move_to(next);
    }
}

#[derive(Properties, PartialEq)]
pub struct TypingProps {
    pub layout: Layout,
}

#[component]
pub fn Typing(&TypingProps { layout }: &TypingProps) -> Html {
    let ((store, state), node) = (use_store(), use_node_ref());
    let typist = Typist {
        store: store.clone(),
        entry: use_mut_ref(Entry::default),
        field: node.clone(),
        redraw: use_force_update(),
    };
    use_subscription(&store, {
        let typist = typist.clone();
        move |state| browser::set_input_value(&typist.field, &typist.entry(state).typed)
    });
    let cell_under = {
        let node = node.clone();
        move |event: &MouseEvent| dot_under(event, &node, &layout).map(|dot| layout.cell_of(dot))
    };
    let onpointermove = {
        let cell_under = cell_under.clone();
        store.on(move |state, event: PointerEvent| {
            let address = cell_under(&event).and_then(|cell| state.lcd().address(cell));
            Action::Hover(address.map(|(chip, address)| HoverTarget::Ddram(chip, address)))
        })
    };
    let onpointerdown = typist.handler(move |typist, event: PointerEvent| {
        typist.move_to(cell_under(&event).unwrap_or_default());
    });
    let oninput =
        typist.handler(|typist, event: InputEvent| typist.write(browser::input_value(&event)));
    let onkeydown = typist.handler(Typist::press_key);
    let (glass, view) = (state.lcd().setup().module.glass, layout.view());
    let caret = typist.entry(&state).caret(&state);
    let lit = |cell: &Cell| {
        let (target, address) = (state.hover, state.lcd().address(*cell));
        target.zip(address).is_some_and(|(target, (chip, address))| {
            target.lights_ddram(&state.moment, chip, address)
        })
    };
    let outline = |cell| placed(layout.cell(cell).grown(22, 18), view);
    html! {
        <>
            <input ref={node} class="typing" aria-label="Type on the glass" title="Click a cell and type"
                autocomplete="off" autocapitalize="off" spellcheck="false" data-script-undo="true"
                {oninput} {onkeydown} {onpointerdown} {onpointermove} onpointerleave={store.on(|_, _| Action::Hover(None))} />
            <div class="caret" style={outline(caret)} />
            for cell in glass.cells().filter(lit) { <div class="linked-cell" style={outline(cell)} /> }
        </>
    }
}
