//! The dots of one or more cells, to paint by pointer or by keyboard.

use crate::browser;
use crate::state::Author;
use crate::widgets::roving_keys;
use lcdlab_art::{Bitmap, Point, line_points};
use web_sys::Element;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct DotGridProps {
    pub label: AttrValue,
    pub dots: Bitmap,
    /// The dots as they are when an event comes, which may be newer than those drawn.
    pub latest: Callback<(), Option<Bitmap>>,
    /// Shown faintly behind the dots.
    #[prop_or_default]
    pub onion: Bitmap,
    pub cell_height: usize,
    pub onchange: Callback<(Bitmap, Author)>,
}

/// A drag in progress: whether it sets dots or clears them, and where it has got to.
#[derive(Clone, Copy)]
struct Stroke {
    ink: bool,
    at: Point,
}

/// Paints every dot from the stroke's place to `to`, which a quick drag may have skipped.
fn painted(dots: &Bitmap, Stroke { ink, at }: Stroke, to: Point) -> Bitmap {
    let path: Vec<Point> = line_points(at, to).collect();
    Bitmap::from_fn(dots.width(), dots.height(), |x, y| {
        if path.contains(&(x as i32, y as i32)) { ink } else { dots.get(x, y) }
    })
}

#[component]
pub fn DotGrid(
    DotGridProps { label, dots, latest, onion, cell_height, onchange }: &DotGridProps,
) -> Html {
    let node = use_node_ref();
    let stroke = use_mut_ref(|| None::<Stroke>);
    let paint = {
        let latest = latest.clone();
        let onchange = onchange.clone();
        Callback::from(move |(stroke, to, author): (Stroke, Point, Author)| {
            let Some(old) = latest.emit(()) else { return };
            let new = painted(&old, stroke, to);
            if new != old {
                onchange.emit((new, author));
            }
        })
    };
    let latest = latest.clone();
    let start = move |at: Point| {
        let lit = latest.emit(()).is_some_and(|dots| dots.get(at.0 as usize, at.1 as usize));
        Stroke { ink: !lit, at }
    };
    // As on the glass, there is about one dot's space between cells.
    let per_cell = [5, *cell_height as i32];
    let size = [dots.width() as i32, dots.height() as i32];
    let tracks = [0, 1].map(|axis| size[axis] + (size[axis] - 1) / per_cell[axis]);
    let onpointer = {
        let node = node.clone();
        let paint = paint.clone();
        let start = start.clone();
        let stroke = stroke.clone();
        Callback::from(move |event: PointerEvent| {
            let Some(grid) = node.cast::<Element>() else { return };
            let place: [f64; 2] = browser::pointer_within(&event, &grid).into();
            let [x, y] = [0, 1].map(|axis| {
                let track = (place[axis].clamp(-1.0, 2.0) * f64::from(tracks[axis])).floor() as i32;
                track - track / (per_cell[axis] + 1)
            });
            let starts = event.type_() == "pointerdown" && event.button() == 0;
            if starts {
                grid.set_pointer_capture(event.pointer_id()).ok();
                *stroke.borrow_mut() = Some(start((x, y)));
            }
            let Some(from) = *stroke.borrow() else { return };
            *stroke.borrow_mut() = Some(Stroke { at: (x, y), ..from });
            paint.emit((from, (x, y), if starts { Author::Control } else { Author::Stroke }));
        })
    };
    let toggle = paint.reform(move |at| (start(at), at, Author::Control));
    let dot = |(x, y): Point| {
        let toggle = toggle.clone();
        let column = x as usize;
        let row = y as usize;
        // A click with no count came from the keyboard; the pointer's was handled as it went down.
        let onclick = move |event: MouseEvent| {
            if event.detail() == 0 {
                toggle.emit((x, y))
            }
        };
        html! {
            <button type="button" class={onion.get(column, row).then_some("onion")} aria-label={format!("Row {y}, column {x}")}
                aria-pressed={dots.get(column, row).to_string()} tabindex={if (x, y) == (0, 0) { "0" } else { "-1" }} {onclick}
                style={format!("grid-area:{}/{}", y + y / per_cell[1] + 1, x + x / per_cell[0] + 1)} />
        }
    };
    html! {
        <div ref={node} class="grid" role="group" aria-label={label} style={format!("--across:{};--down:{}", tracks[0], tracks[1])}
            onkeydown={roving_keys(size[0])} onpointerdown={&onpointer} onpointermove={onpointer}
            onlostpointercapture={move |_| *stroke.borrow_mut() = None}>
            { for (0..size[1]).flat_map(|y| (0..size[0]).map(move |x| (x, y))).map(dot) }
        </div>
    }
}
