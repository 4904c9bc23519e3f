//! Pointing at the cells of a character glass, and typing into them.
//!
//! An invisible text field lies over the glass, so that input methods and touch keyboards work.
//! Each character in it changes the statement that wrote its cell.

use super::fields::{cells_area, make_field};
use super::pointer::dot_under;
use crate::browser;
use crate::state::{Action, Author, HoverTarget, State, Store, use_select, use_store, use_watch};
use crate::widgets::placed;
use lcdlab_core::Cell;
use lcdlab_editing::cells_of;
use lcdlab_render::Layout;
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Clone, Default, PartialEq)]
struct Entry {
    start: Cell,
    typed: String,
    /// For each cell so far, its character and the script as it was before that.
    cells: Vec<(char, Rc<str>)>,
    /// The script as the entry last left it; `None` while it is being changed.
    script: Option<Rc<str>>,
    /// Where a drag or Shift and an arrow began, if cells are being marked for a field.
    anchor: Option<Cell>,
}

impl Entry {
    fn at(start: Cell) -> Self {
        Self { start, ..Self::default() }
    }

    fn caret(&self, state: &State) -> Cell {
        let glass = state.lcd().setup().module.glass;
        self.cells.iter().fold(self.start, |cell, _| glass.neighbour(cell, true))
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
        let entry = self.entry.borrow();
        let glass = state.lcd().setup().module.glass;
        let start =
            Cell { column: entry.start.column % glass.columns, row: entry.start.row % glass.rows };
        // Any other change to the script ends the entry.
        if entry.script.as_ref().is_some_and(|it| *it != state.document.text) {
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

    /// Moves the caret along its row, and marks the cells that it passes.
    fn mark_to(&self, column: u8) {
        let state = self.store.state();
        let entry = self.entry(&state);
        let anchor = entry.anchor.unwrap_or(entry.caret(&state));
        self.move_to(Cell { column, ..anchor });
        self.entry.borrow_mut().anchor = Some(anchor);
    }

    fn make_field(&self) {
        let Entry { start, anchor, .. } = self.entry(&self.store.state());
        self.move_to(start);
        if let Some(anchor) = anchor.filter(|&anchor| anchor != start) {
            make_field(&self.store, anchor, start);
        }
    }

    fn write(&self, typed: String) {
        let state = self.store.state();
        if let Some(reason) = state.document.blocked() {
            return self.store.dispatch(Action::notify(reason));
        }
        let wanted = cells_of(&typed, state.lcd().setup().rom);
        let old = self.entry(&state);
        let mut author = if old.script.is_some() { Author::Stroke } else { Author::Control };
        let mut entry = Entry { typed, script: None, anchor: None, ..old };
        self.entry.replace(entry.clone());
        // Backspace, and an input method's second thoughts, take back what was typed.
        let kept =
            entry.cells.iter().zip(&wanted).take_while(|((old, _), new)| old == *new).count();
        if let Some((_, before)) = entry.cells.drain(kept..).next() {
            self.store.edit_scene(author, |_| Some(before.to_string()));
        }
        for &character in &wanted[kept..] {
            let cell = entry.caret(&state);
            entry.cells.push((character, self.store.state().document.text.clone()));
            self.store.edit_scene(author, |scene| Some(scene.overtype(cell, character)));
            author = Author::Stroke;
        }
        self.entry
            .replace(Entry { script: Some(self.store.state().document.text.clone()), ..entry });
        self.redraw.force_update();
    }

    fn press_key(&self, event: KeyboardEvent) {
        let state = self.store.state();
        let entry = self.entry(&state);
        let glass = state.lcd().setup().module.glass;
        let caret = entry.caret(&state);
        let row = |down: i32| (i32::from(caret.row) + down).rem_euclid(glass.rows.into()) as u8;
        let next = match (event.key().as_str(), browser::arrow(&event.key())) {
            _ if event.is_composing() => return,
            (_, Some((across @ (-1 | 1), _))) if event.shift_key() => {
                event.prevent_default();
                return self.mark_to(
                    caret.column.saturating_add_signed(across as i8).min(glass.columns - 1),
                );
            }
            ("Enter", _) if entry.anchor.is_some() => return self.make_field(),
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

/// The cells that show what the pointer is on.
fn linked_cells(state: &State) -> Vec<Cell> {
    let Some(target) = state.hover else { return Vec::new() };
    let is_lit = |&cell: &Cell| {
        let address = state.lcd().address(cell);
        address.is_some_and(|(chip, at)| target.lights_ddram(&state.playback.moment, chip, at))
    };
    state.lcd().setup().module.glass.cells().filter(is_lit).collect()
}

#[derive(Properties, PartialEq)]
pub struct TypingProps {
    pub layout: Layout,
}

#[component]
pub fn Typing(&TypingProps { layout }: &TypingProps) -> Html {
    let store = use_store();
    let linked = use_select(linked_cells);
    // The entry ends with any other change to the script, and so at a new revision.
    use_select(|state| state.document.revision);
    let node = use_node_ref();
    let typist = Typist {
        store: store.clone(),
        entry: use_mut_ref(Entry::default),
        field: node.clone(),
        redraw: use_force_update(),
    };
    use_watch(|state| state.document.revision, {
        let typist = typist.clone();
        move |state| browser::set_input_value(&typist.field, &typist.entry(state).typed)
    });
    let cell_under = {
        let node = node.clone();
        move |event: &MouseEvent| dot_under(event, &node, &layout).map(|dot| layout.cell_of(dot))
    };
    let onpointermove = {
        let cell_under = cell_under.clone();
        typist.handler(move |typist, event: PointerEvent| {
            let cell = cell_under(&event);
            let address = cell.and_then(|cell| typist.store.state().lcd().address(cell));
            typist.store.dispatch(Action::Hover(
                address.map(|(chip, address)| HoverTarget::Ddram(chip, address)),
            ));
            if let Some(cell) = cell.filter(|_| event.buttons() == 1) {
                typist.mark_to(cell.column);
            }
        })
    };
    let onpointerdown = typist.handler(move |typist, event: PointerEvent| {
        typist.move_to(cell_under(&event).unwrap_or_default());
    });
    let onpointerup = typist.handler(|typist, _| typist.make_field());
    let oninput =
        typist.handler(|typist, event: InputEvent| typist.write(browser::input_value(&event)));
    let onkeydown = typist.handler(Typist::press_key);
    let state = store.state();
    let view = layout.view();
    let entry = typist.entry(&state);
    let caret = entry.caret(&state);
    let outline = |cell| placed(layout.cell(cell).grown(22, 18), view);
    html! {
        <>
            <input ref={node} class="typing" aria-label="Type on the glass"
                title="Click a cell and type, or drag across cells to make a field"
                autocomplete="off" autocapitalize="off" spellcheck="false" data-script-undo="true"
                {oninput} {onkeydown} {onpointerdown} {onpointermove} {onpointerup} onpointerleave={store.on(|_, _| Action::Hover(None))} />
            <div class="caret" style={placed(cells_area(&layout, entry.anchor.unwrap_or(caret), caret).grown(22, 18), view)} />
            for cell in linked { <div class="linked-cell" style={outline(cell)} /> }
        </>
    }
}
