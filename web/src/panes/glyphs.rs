//! The CGRAM slots side by side. Drawing in one rewrites its `glyph` block.

use super::glyph_grid::GlyphGrid;
use crate::state::{Action, Author, Spot, on, use_store};
use lcdlab_script::slots::Slots;
use yew::prelude::*;

#[component]
pub fn Glyphs() -> Html {
    let store = use_store();
    if store.is_graphic() {
        return Html::default();
    }
    if let Some(reason) = store.document.blocked() {
        return html! { <p class="hint">{ reason }</p> };
    }
    let slots = Slots::new(&store.document.text, &store.document.script, &store.moment);
    let slot = |index: u8| {
        let (code, glyph) = (slots.code(index), slots.glyph(index));
        let onchange = on(&store, {
            let store = store.clone();
            move |(rows, author): (Vec<u8>, Author)| {
                let slots = Slots::new(&store.document.text, &store.document.script, &store.moment);
                let text = slots.draw(index, &rows);
                if slots.glyph(index).is_some() {
                    Action::Retouch(text, author)
                } else {
                    Action::Edit(text, author)
                }
            }
        });
        let linked = store.hover.and_then(|spot| spot.code(&store.moment)) == Some(code);
        html! {
            <div class={classes!("glyph", linked.then_some("linked"), glyph.is_none().then_some("empty"))}
                onpointerenter={on(&store, move |_| Action::Hover(Some(Spot::Code(code))))} onpointerleave={on(&store, |_| Action::Hover(None))}>
                <p><small>{ index }</small>{ " " }{ glyph.map_or("empty", |glyph| &glyph.name) }</p>
                <GlyphGrid label={format!("Slot {index}")} rows={slots.rows(index)} {onchange} />
            </div>
        }
    };
    html! {
        <>
            <div class="caption"><h2>{ "CGRAM slots" }</h2><span>{ "Click or drag to draw. The cursor shares the last row." }</span></div>
            <div class="glyphs">{ for (0..slots.count()).map(slot) }</div>
        </>
    }
}
