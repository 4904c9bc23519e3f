//! The dots of one glyph, to paint by pointer or by keyboard.

use crate::browser;
use crate::components::roving_keys;
use crate::state::Author;
use web_sys::Element;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct GlyphGridProps {
    pub label: AttrValue,
    pub rows: Vec<u8>,
    pub onchange: Callback<(Vec<u8>, Author)>,
}

/// A drag in progress: whether it sets dots or clears them, and where it has got to.
#[derive(Clone, Copy)]
struct Stroke {
    ink: bool,
    at: (i32, i32),
}

fn is_set(rows: &[u8], (x, y): (i32, i32)) -> Option<bool> {
    Some(rows.get(usize::try_from(y).ok()?).filter(|_| (0..5).contains(&x))? & 0x10 >> x != 0)
}

/// Paints every dot from the stroke's place to `to`, which a quick hand may have skipped.
fn painted(rows: &[u8], Stroke { ink, at }: Stroke, to: (i32, i32)) -> Vec<u8> {
    let (mut rows, steps) = (rows.to_vec(), (to.0 - at.0).abs().max((to.1 - at.1).abs()).max(1));
    for step in 0..=steps {
        let (x, y) = (at.0 + (to.0 - at.0) * step / steps, at.1 + (to.1 - at.1) * step / steps);
        if is_set(&rows, (x, y)) == Some(!ink) {
            rows[y as usize] ^= 0x10 >> x;
        }
    }
    rows
}

#[component]
pub fn GlyphGrid(GlyphGridProps { label, rows, onchange }: &GlyphGridProps) -> Html {
    let (node, stroke) = (use_node_ref(), use_mut_ref(|| None::<Stroke>));
    let onpointer = {
        let (node, rows, onchange, stroke) =
            (node.clone(), rows.clone(), onchange.clone(), stroke.clone());
        Callback::from(move |event: PointerEvent| {
            let Some(grid) = node.cast::<Element>() else { return };
            let (x, y) = browser::pointer_within(&event, &grid);
            let at = ((x * 5.0).floor() as i32, (y * rows.len() as f64).floor() as i32);
            let starts = event.type_() == "pointerdown";
            if starts {
                grid.set_pointer_capture(event.pointer_id()).ok();
                *stroke.borrow_mut() = is_set(&rows, at)
                    .filter(|_| event.button() == 0)
                    .map(|set| Stroke { ink: !set, at });
            }
            let Some(from) = *stroke.borrow() else { return };
            *stroke.borrow_mut() = Some(Stroke { at, ..from });
            let new = painted(&rows, from, at);
            if new != rows {
                onchange.emit((new, if starts { Author::Control } else { Author::Stroke }));
            }
        })
    };
    let dot = |at: (i32, i32)| {
        let set = is_set(rows, at) == Some(true);
        let (rows, onchange) = (rows.clone(), onchange.clone());
        // A click with no count came from the keyboard; the pointer's was handled as it went down.
        let onclick = move |event: MouseEvent| {
            if event.detail() == 0 {
                onchange.emit((painted(&rows, Stroke { ink: !set, at }, at), Author::Control));
            }
        };
        html! {
            <button type="button" aria-label={format!("Row {}, column {}", at.1, at.0)} aria-pressed={set.to_string()}
                tabindex={if at == (0, 0) { "0" } else { "-1" }} {onclick} />
        }
    };
    html! {
        <div ref={node} class="grid" role="group" aria-label={label} onkeydown={roving_keys(5)}
            onpointerdown={&onpointer} onpointermove={onpointer} onlostpointercapture={move |_| *stroke.borrow_mut() = None}>
            { for (0..rows.len() as i32).flat_map(|y| (0..5).map(move |x| (x, y))).map(dot) }
        </div>
    }
}
