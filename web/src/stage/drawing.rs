//! Pointing at the dots of a graphic glass, and drawing on them.
//!
//! A gesture is one statement in the scene in view, rewritten as the gesture goes on.

use super::pointer::dot_under;
use super::tools::ToolSettings;
use crate::browser;
use crate::state::{Action, DraftLine, HoverTarget, Store, use_select, use_store};
use crate::widgets::placed;
use lcdlab_editing::{Gesture, Tool};
use lcdlab_render::Layout;
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

type Dot = (usize, usize);

/// The gesture in progress, and its statement in the script.
struct Stroke {
    gesture: Gesture,
    line: DraftLine,
}

/// All that the handlers use. Each part reads as it is when the event comes.
#[derive(Clone)]
struct Surface {
    store: Store,
    settings: UseStateHandle<ToolSettings>,
    caret: UseStateHandle<Dot>,
    stroke: Rc<RefCell<Option<Stroke>>>,
    /// Takes the text tool's keys.
    field: NodeRef,
}

impl Surface {
    fn handler<E>(&self, handle: impl Fn(&Self, E) + 'static) -> Callback<E> {
        let surface = self.clone();
        Callback::from(move |event| handle(&surface, event))
    }

    fn is_writing(&self) -> bool {
        self.settings.tool == Some(Tool::Text)
    }

    fn change(&self, change: impl FnOnce(&mut Gesture)) {
        let action = self.stroke.borrow_mut().as_mut().and_then(|Stroke { gesture, line }| {
            change(gesture);
            line.rewrite(&self.store.state(), gesture.statement())
        });
        self.store.dispatch(action);
    }

    fn start(&self, (x, y): Dot) {
        self.caret.set((x, y));
        let ToolSettings { tool, filled, erase } = *self.settings;
        let gesture = tool.map(|tool| Gesture::new(tool, (x as i32, y as i32), filled, erase));
        self.stroke.replace(gesture.map(|gesture| Stroke { gesture, line: DraftLine::default() }));
        self.change(|_| {});
        if let Some(field) = self.field.cast::<HtmlInputElement>().filter(|_| self.is_writing()) {
            // The tool may have been chosen since the last redraw.
            field.set_hidden(false);
            field.set_value("");
            field.focus().ok();
        }
    }

    fn move_to(&self, (x, y): Dot) {
        self.store.dispatch(Action::Hover(HoverTarget::on_glass(self.store.state().lcd(), x, y)));
        if !self.is_writing() {
            self.caret.set((x, y));
            self.change(|gesture| gesture.extend((x as i32, y as i32)));
        }
    }

    fn finish(&self) {
        self.stroke.take();
    }

    fn press_pointer(&self, event: &PointerEvent, dot: Dot) {
        if self.is_writing() {
            // Or the click would take the focus back from the text field.
            event.prevent_default();
        } else {
            event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id()).ok();
        }
        self.start(dot);
    }

    fn press_key(&self, event: KeyboardEvent) {
        let drawing = self.stroke.borrow().is_some() && !self.is_writing();
        let caret = *self.caret;
        let stride = if event.shift_key() { 8 } else { 1 };
        let step =
            |from: usize, by: i32, last: i32| (from as i32 + by * stride).clamp(0, last) as usize;
        match (event.key().as_str(), browser::arrow(&event.key())) {
            (_, Some((across, down))) => {
                let to = (step(caret.0, across, 127), step(caret.1, down, 63));
                self.caret.set(to);
                self.move_to(to);
            }
            (" " | "Enter" | "Escape", _) if drawing => self.finish(),
            (" " | "Enter", _) => self.start(caret),
            _ => return,
        }
        event.prevent_default();
    }
}

#[derive(Properties, PartialEq)]
pub struct DrawingProps {
    pub layout: Layout,
    pub settings: UseStateHandle<ToolSettings>,
}

#[component]
pub fn Drawing(&DrawingProps { layout, ref settings }: &DrawingProps) -> Html {
    let store = use_store();
    let linked = use_select(|state| state.hover?.glass_dot(state.lcd()));
    let node = use_node_ref();
    let surface = Surface {
        store: store.clone(),
        settings: settings.clone(),
        caret: use_state_eq(|| (64, 32)),
        stroke: use_mut_ref(|| None),
        field: use_node_ref(),
    };
    let onpointerdown = {
        let node = node.clone();
        surface.handler(move |surface, event: PointerEvent| {
            if let Some(dot) = dot_under(&event, &node, &layout).filter(|_| event.button() == 0) {
                surface.press_pointer(&event, dot);
            }
        })
    };
    let onpointermove = {
        let node = node.clone();
        surface.handler(move |surface, event: PointerEvent| {
            if let Some(dot) = dot_under(&event, &node, &layout) {
                surface.move_to(dot);
            }
        })
    };
    let onblur = surface.handler(|surface, _| {
        if !surface.is_writing() {
            surface.finish();
        }
    });
    let oninput = surface.handler(|surface, event: InputEvent| {
        surface.change(|gesture| gesture.set_text(&browser::input_value(&event)));
    });
    let caret = *surface.caret;
    let writing = surface.is_writing();
    let outline = |from: Dot, to| placed(layout.dots(from, to).grown(10, 10), layout.view());
    let text_height = if writing { (caret.1 + 7).min(63) } else { caret.1 };
    html! {
        <>
            <div ref={node} class={classes!("drawing", settings.tool.map(|_| "armed"))} tabindex="0" role="application"
                aria-label="Draw on the glass: arrows move, Shift moves faster, and Space starts and ends a shape"
                {onpointerdown} {onpointermove} {onblur} onkeydown={surface.handler(Surface::press_key)}
                onlostpointercapture={surface.handler(|surface, _| surface.finish())}
                onpointerleave={store.on(|_, _| Action::Hover(None))} />
            <input ref={&surface.field} class="text-to-draw" hidden={!writing} aria-label="Text to draw" autocomplete="off"
                data-script-undo="true" tabindex="-1" {oninput} />
            <div class="caret" style={outline(caret, (caret.0, text_height))} />
            if let Some(dot) = linked { <div class="linked-cell" style={outline(dot, dot)} /> }
        </>
    }
}
