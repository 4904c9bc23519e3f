//! A character's dots, as a small picture.

use super::memo::memo;
use yew::prelude::*;

/// Rows of five dots.
pub fn pattern(rows: &[u8]) -> Html {
    memo(rows.to_vec(), |rows| {
        let mut path = String::new();
        for (y, row) in rows.iter().enumerate() {
            for x in (0..5).filter(|x| row & 0x10 >> x != 0) {
                path += &format!("M{x} {y}h1v1h-1z");
            }
        }
        html! { <svg class="pattern" viewBox={format!("0 0 5 {}", rows.len())} aria-hidden="true"><path d={path} /></svg> }
    })
}
