//! Pointing at the dots of a graphic glass, and drawing on them.
//!
//! A gesture is one statement at the end of the script, rewritten as the gesture goes on.

use super::tools::Kit;
use super::{dot_under, placed};
use crate::browser;
use crate::state::{Action, Spot, Store, Tail, on, use_store};
use lcdlab_render::Layout;
use lcdlab_script::sketch::{Sketch, Tool};
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

#[derive(Default)]
struct Gesture {
    sketch: Option<Sketch>,
    tail: Tail,
}

impl Gesture {
    fn change(&mut self, store: &Store, change: impl FnOnce(&mut Sketch)) {
        let Some(sketch) = &mut self.sketch else { return };
        change(sketch);
        self.tail.write(store, sketch.statement());
    }
}

#[derive(Properties, PartialEq)]
pub struct SketchingProps {
    pub layout: Layout,
    pub kit: Kit,
}

#[component]
pub fn Sketching(&SketchingProps { layout, kit }: &SketchingProps) -> Html {
    let (store, caret, gesture) =
        (use_store(), use_state_eq(|| (64, 32)), use_mut_ref(Gesture::default));
    let (node, field) = (use_node_ref(), use_node_ref());
    let writing = kit.tool == Some(Tool::Text);
    let point = |(x, y): (usize, usize)| (x as i32, y as i32);

    let move_to = {
        let (store, caret, gesture) = (store.clone(), caret.setter(), gesture.clone());
        Callback::from(move |(x, y): (usize, usize)| {
            store.dispatch(Action::Hover(Spot::on_glass(store.lcd(), x, y)));
            if !writing {
                caret.set((x, y));
                gesture.borrow_mut().change(&store, |sketch| sketch.extend(point((x, y))));
            }
        })
    };
    let start = {
        let (store, caret, gesture, field) =
            (store.clone(), caret.setter(), gesture.clone(), field.clone());
        Callback::from(move |dot| {
            caret.set(dot);
            let sketch = kit.tool.map(|tool| Sketch::new(tool, point(dot), kit.filled, kit.erase));
            gesture.replace(Gesture { sketch, tail: Tail::default() });
            gesture.borrow_mut().change(&store, |_| {});
            if let Some(field) = field.cast::<HtmlInputElement>() {
                field.set_value("");
                field.focus().ok();
            }
        })
    };
    let finish = {
        let gesture = gesture.clone();
        Callback::from(move |()| gesture.borrow_mut().sketch = None)
    };
    let onpointerdown = {
        let (node, start) = (node.clone(), start.clone());
        move |event: PointerEvent| {
            let Some(dot) = dot_under(&event, &node, &layout).filter(|_| event.button() == 0)
            else {
                return;
            };
            if writing {
                // Or the click would take the focus back from the text field.
                event.prevent_default();
            } else {
                event
                    .target_unchecked_into::<Element>()
                    .set_pointer_capture(event.pointer_id())
                    .ok();
            }
            start.emit(dot);
        }
    };
    let onpointermove = {
        let (node, move_to) = (node.clone(), move_to.clone());
        move |event: PointerEvent| {
            dot_under(&event, &node, &layout).into_iter().for_each(|dot| move_to.emit(dot))
        }
    };
    let onkeydown = {
        let (caret, gesture, finish) = (caret.clone(), gesture.clone(), finish.clone());
        move |event: KeyboardEvent| {
            let (drawing, stride) = (
                gesture.borrow().sketch.is_some() && !writing,
                if event.shift_key() { 8 } else { 1 },
            );
            let step = |from: usize, by: i32, last: i32| {
                (from as i32 + by * stride).clamp(0, last) as usize
            };
            match (event.key().as_str(), browser::arrow(&event.key())) {
                (_, Some((across, down))) => {
                    let to = (step(caret.0, across, 127), step(caret.1, down, 63));
                    caret.set(to);
                    move_to.emit(to);
                }
                (" " | "Enter" | "Escape", _) if drawing => finish.emit(()),
                (" " | "Enter", _) => start.emit(*caret),
                _ => return,
            }
            event.prevent_default();
        }
    };
    let oninput = {
        let store = store.clone();
        move |event: InputEvent| {
            gesture
                .borrow_mut()
                .change(&store, |sketch| sketch.set_text(&browser::input_value(&event)))
        }
    };
    let outline =
        |from: (usize, usize), to| placed(layout.dots(from, to).grown(10, 10), layout.view());
    let linked = store.hover.and_then(|spot| spot.glass_dot(store.lcd()));
    let text_height = if writing { (caret.1 + 7).min(63) } else { caret.1 };
    html! {
        <>
            <div ref={node} class={classes!("sketching", kit.tool.map(|_| "armed"))} tabindex="0" role="application"
                aria-label="Draw on the glass: arrows move, Shift moves faster, and Space starts and ends a shape"
                {onpointerdown} {onpointermove} {onkeydown} onlostpointercapture={finish.reform(drop)}
                onblur={(!writing).then(|| finish.reform(drop))} onpointerleave={on(&store, |_| Action::Hover(None))} />
            if writing {
                <input ref={field} class="lettering" aria-label="Text to draw" autocomplete="off" data-script-undo="true" tabindex="-1" {oninput} />
            }
            <div class="caret" style={outline(*caret, (caret.0, text_height))} />
            if let Some(dot) = linked { <div class="linked-cell" style={outline(dot, dot)} /> }
        </>
    }
}
