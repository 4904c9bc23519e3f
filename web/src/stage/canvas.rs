//! The dots, on a canvas with a pixel for each of the screen's. At rest it does no work.

use crate::browser;
use gloo::events::EventListener;
use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::timers::callback::Interval;
use gloo::utils::window;
use lcdlab_core::Frame;
use lcdlab_render::{Layout, Painter, Palette};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::{Clamped, prelude::*};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData, ResizeObserver};
use yew::prelude::*;

#[derive(Default)]
struct Screen {
    node: NodeRef,
    painter: Option<Painter>,
    next_frame: Option<AnimationFrame>,
}

impl Screen {
    /// Apart from drawing, because it makes the browser lay the page out.
    fn fit(&mut self) -> Option<()> {
        let canvas = self.node.cast::<HtmlCanvasElement>()?;
        let (bounds, ratio) = (canvas.get_bounding_client_rect(), window().device_pixel_ratio());
        let ratio = ratio.min(4096.0 / bounds.width());
        let [width, height] =
            [bounds.width(), bounds.height()].map(|side| ((side * ratio).round() as u32).max(1));
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        self.draw()
    }

    fn draw(&mut self) -> Option<()> {
        let canvas = self.node.cast::<HtmlCanvasElement>()?;
        let (width, height) = (canvas.width(), canvas.height());
        let pixels = self.painter.as_mut()?.paint(width as usize, height as usize);
        let image = ImageData::new_with_u8_clamped_array(Clamped(pixels), width).ok()?;
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        context.put_image_data(&image, 0.0, 0.0).ok()
    }
}

/// Moves the liquid crystal on, frame by frame, until it has settled.
fn animate(screen: &Rc<RefCell<Screen>>, last: Option<f64>) {
    let weak = Rc::downgrade(screen);
    screen.borrow_mut().next_frame = Some(request_animation_frame(move |now| {
        let Some(screen) = weak.upgrade() else { return };
        let mut inner = screen.borrow_mut();
        let moving = inner
            .painter
            .as_mut()
            .is_some_and(|painter| painter.advance(last.map_or(16.0, |last| now - last) as f32));
        inner.draw();
        inner.next_frame = None;
        drop(inner);
        if moving {
            animate(&screen, Some(now));
        }
    }));
}

#[derive(Properties, PartialEq)]
pub struct DotsProps {
    pub layout: Layout,
    pub palette: Palette,
    /// The two phases of the blink.
    pub frames: [Frame; 2],
    pub blink_ms: Option<u32>,
    pub label: AttrValue,
}

#[component]
pub fn Dots(DotsProps { layout, palette, frames, blink_ms, label }: &DotsProps) -> Html {
    let (screen, phase) = (use_mut_ref(Screen::default), use_state(|| false));
    use_effect_with(*blink_ms, {
        let phase = phase.setter();
        move |blink_ms| {
            let mut filled = false;
            let timer = blink_ms.map(|period| {
                Interval::new(period, move || {
                    filled = !filled;
                    phase.set(filled);
                })
            });
            move || drop(timer)
        }
    });
    use_effect_with((*layout, *palette, frames[usize::from(*phase)].clone()), {
        let screen = screen.clone();
        move |(layout, palette, frame)| {
            let mut inner = screen.borrow_mut();
            let same = inner.painter.take().filter(|painter| painter.layout() == layout);
            let at_once = same.is_none() || browser::matches("(prefers-reduced-motion: reduce)");
            let painter = inner.painter.insert(same.unwrap_or_else(|| Painter::new(*layout)));
            painter.show(frame, palette);
            if at_once {
                painter.settle();
                inner.draw();
            } else if inner.next_frame.is_none() {
                drop(inner);
                animate(&screen, None);
            }
        }
    });
    let node = screen.borrow().node.clone();
    use_effect_with(node.clone(), move |node| {
        let redraw = move || {
            screen.borrow_mut().fit();
        };
        // Zooming may change the pixel ratio and no size.
        let zoomed = EventListener::new(&window(), "resize", {
            let redraw = redraw.clone();
            move |_| redraw()
        });
        let resized = Closure::<dyn Fn()>::new(redraw);
        let observer = ResizeObserver::new(resized.as_ref().unchecked_ref()).ok();
        observer.iter().zip(node.cast()).for_each(|(observer, canvas)| observer.observe(&canvas));
        move || {
            observer.inspect(ResizeObserver::disconnect);
            drop((zoomed, resized));
        }
    });
    html! { <canvas ref={node} role="img" aria-label={label} /> }
}
