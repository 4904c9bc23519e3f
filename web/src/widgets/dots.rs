//! The dots, on a canvas with a pixel for each of the screen's. At rest it does no work.

use crate::browser;
use gloo::events::EventListener;
use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::timers::callback::Interval;
use gloo::utils::window;
use lcdlab_core::{Frame, Lcd};
use lcdlab_render::{Layout, Look, Painter, Palette};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::{Clamped, prelude::*};
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement, ImageData, ResizeObserver};
use yew::prelude::*;

/// What the dots are heading for.
#[derive(PartialEq)]
struct Picture {
    layout: Layout,
    palette: Palette,
    /// The two phases of the blink.
    frames: [Frame; 2],
    blink_ms: Option<u32>,
}

#[derive(Default)]
struct Screen {
    node: NodeRef,
    label: String,
    picture: Option<Picture>,
    painter: Option<Painter>,
    next_frame: Option<AnimationFrame>,
    blinker: Option<Interval>,
    /// The phase of the blink.
    filled: bool,
}

impl Screen {
    /// Apart from drawing, because it makes the browser lay the page out.
    fn fit(&mut self) -> Option<()> {
        let canvas = self.node.cast::<HtmlCanvasElement>()?;
        let bounds = canvas.get_bounding_client_rect();
        let ratio = window().device_pixel_ratio();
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
        let width = canvas.width();
        let height = canvas.height();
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

/// Sends the dots towards the picture, in the blink's present phase.
fn repaint(screen: &Rc<RefCell<Screen>>) {
    let mut inner = screen.borrow_mut();
    let Screen { picture: Some(picture), painter, filled, .. } = &mut *inner else { return };
    let same = painter.take().filter(|painter| *painter.layout() == picture.layout);
    let at_once = same.is_none() || browser::matches("(prefers-reduced-motion: reduce)");
    let painter = painter.insert(same.unwrap_or_else(|| Painter::new(picture.layout)));
    painter.show(&picture.frames[usize::from(*filled)], &picture.palette);
    if at_once {
        painter.settle();
        inner.draw();
    } else if inner.next_frame.is_none() {
        drop(inner);
        animate(screen, None);
    }
}

fn blink(screen: &Rc<RefCell<Screen>>, period_ms: u32) -> Interval {
    let weak = Rc::downgrade(screen);
    Interval::new(period_ms, move || {
        let Some(screen) = weak.upgrade() else { return };
        screen.borrow_mut().filled ^= true;
        repaint(&screen);
    })
}

/// A canvas that is told what to show, and does not wait for Yew to redraw it.
#[derive(Clone)]
pub struct Dots(Rc<RefCell<Screen>>);

impl Dots {
    pub fn canvas(&self) -> Html {
        html! { <canvas ref={self.0.borrow().node.clone()} role="img" /> }
    }

    pub fn show(&self, lcd: &Lcd, look: Look, label: String) {
        let frames = [false, true].map(|filled| lcd.frame(filled));
        let picture = Picture {
            layout: Layout::new(lcd.setup().module, &frames[0]),
            palette: Palette::new(lcd, look),
            frames,
            blink_ms: lcd.blinks().then(|| (lcd.setup().times().blink / 1_000_000) as u32),
        };
        let mut screen = self.0.borrow_mut();
        if let Some(canvas) = screen.node.cast::<Element>().filter(|_| screen.label != label) {
            canvas.set_attribute("aria-label", &label).ok();
            screen.label = label;
        }
        if screen.picture.as_ref() == Some(&picture) {
            return;
        }
        if screen.picture.as_ref().and_then(|old| old.blink_ms) != picture.blink_ms {
            screen.blinker = picture.blink_ms.map(|period| blink(&self.0, period));
            screen.filled = false;
        }
        screen.picture = Some(picture);
        drop(screen);
        repaint(&self.0);
    }
}

#[hook]
pub fn use_dots() -> Dots {
    let screen = use_mut_ref(Screen::default);
    let dots = Dots(screen.clone());
    let node = screen.borrow().node.clone();
    use_effect_with(node, move |node| {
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
    dots
}
