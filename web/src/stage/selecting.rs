//! Picking what is drawn on a graphic glass, to move it or delete it.

use super::fields::GlassProps;
use super::pointer::dot_under;
use crate::browser;
use crate::state::{Author, Store, use_document, use_select, use_store};
use crate::widgets::placed;
use lcdlab_art::Point;
use lcdlab_editing::{Figure, Scene};
use std::cell::Cell;
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

/// All that the handlers use. Each part reads as it is when the event comes.
#[derive(Clone)]
struct Selection {
    store: Store,
    /// Counted from the last that is drawn, which is the one that is picked at first.
    picked: UseStateHandle<Option<usize>>,
    /// Where a drag has come to, and whether it has moved anything.
    drag: Rc<Cell<Option<(Point, Author)>>>,
}

impl Selection {
    fn handler<E>(&self, handle: impl Fn(&Self, E) + 'static) -> Callback<E> {
        let selection = self.clone();
        Callback::from(move |event| handle(&selection, event))
    }

    fn figures(&self) -> Vec<Figure> {
        self.store
            .state()
            .scene()
            .map(|scene| scene.figures())
            .unwrap_or_default()
            .into_iter()
            .rev()
            .collect()
    }

    fn change(&self, author: Author, change: impl FnOnce(&Scene, &Figure) -> String) {
        self.store.edit_scene(author, |scene| {
            Some(change(scene, scene.figures().iter().nth_back((*self.picked)?)?))
        });
    }

    fn drag_to(&self, to: Point) {
        if let Some((from, author)) = self.drag.get().filter(|(from, _)| *from != to) {
            self.drag.set(Some((to, Author::Stroke)));
            self.change(author, |scene, figure| {
                scene.moved(figure, (to.0 - from.0, to.1 - from.1))
            });
        }
    }

    fn press_key(&self, event: KeyboardEvent) {
        let stride = if event.shift_key() { 8 } else { 1 };
        match (event.key().as_str(), browser::arrow(&event.key())) {
            (_, Some((across, down))) => self.change(Author::Control, |scene, figure| {
                scene.moved(figure, (across * stride, down * stride))
            }),
            ("Delete" | "Backspace", _) => {
                self.change(Author::Control, |scene, figure| scene.without(figure));
                self.picked.set(None);
            }
            (" " | "Enter", _) => self
                .picked
                .set(self.picked.map_or(0, |it| it + 1).checked_rem(self.figures().len())),
            ("Escape", _) => self.picked.set(None),
            _ => return,
        }
        event.prevent_default();
    }
}

#[component]
pub fn Selecting(&GlassProps { layout }: &GlassProps) -> Html {
    let store = use_store();
    let document = use_document();
    let position = use_select(|state| state.playback.position);
    let node = use_node_ref();
    let selection = Selection {
        store,
        picked: use_state(|| Some(0)),
        drag: use_memo((), |()| Cell::new(None)),
    };
    let figures = use_memo((document.revision, position), |_| selection.figures());
    let point = {
        let node = node.clone();
        move |event: &PointerEvent| {
            dot_under(event, &node, &layout).map_or((0, 0), |(x, y)| (x as i32, y as i32))
        }
    };
    let onpointerdown = selection.handler({
        let point = point.clone();
        move |selection, event: PointerEvent| {
            event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id()).ok();
            selection.picked.set(selection.figures().iter().position(|it| it.is_at(point(&event))));
            selection.drag.set(Some((point(&event), Author::Control)));
        }
    });
    let outline = selection.picked.and_then(|index| figures.get(index)).map(|figure| {
        let [from, to] =
            figure.bounds.map(|(x, y)| (x.clamp(0, 127) as usize, y.clamp(0, 63) as usize));
        let statement = document.text.get(figure.span.range()).and_then(|it| it.lines().next());
        (
            placed(layout.dots(from, to).grown(30, 30), layout.view()),
            statement.unwrap_or_default().to_owned(),
        )
    });
    html! {
        <>
            <div ref={node} class="drawing armed selecting" tabindex="0" role="application"
                aria-label="Select on the glass: Space picks the next shape, arrows move it, and Delete removes it"
                {onpointerdown} onpointermove={selection.handler(move |selection, event| selection.drag_to(point(&event)))}
                onlostpointercapture={selection.handler(|selection, _| selection.drag.set(None))}
                onkeydown={selection.handler(Selection::press_key)} />
            if let Some((style, _)) = &outline { <div class="caret marking" style={style.clone()} /> }
            <p class="unseen" role="status">{ outline.map(|(_, statement)| statement) }</p>
        </>
    }
}
