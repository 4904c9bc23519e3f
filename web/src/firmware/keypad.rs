//! The five buttons of the common LCD Keypad Shield, which divide the voltage on A0.

use gloo::timers::callback::Timeout;
use js_sys::Date;
use yew::prelude::*;

/// Each with what `analogRead` gives for it.
const BUTTONS: [(&str, u16); 5] =
    [("Select", 741), ("Left", 505), ("Up", 144), ("Down", 329), ("Right", 0)];
/// A finger's press. A mouse's is so short that a sketch with a `delay` would miss it.
const SHORTEST_MS: f64 = 250.0;

#[derive(Properties, PartialEq)]
pub struct KeypadProps {
    /// A0's part of the supply.
    pub onlevel: Callback<f64>,
}

#[component]
pub fn Keypad(KeypadProps { onlevel }: &KeypadProps) -> Html {
    let pressed_at = use_mut_ref(|| None);
    let releasing = use_mut_ref(|| None);
    let press = onlevel.reform({
        let pressed_at = pressed_at.clone();
        let releasing = releasing.clone();
        move |reading: u16| {
            pressed_at.replace(Some(Date::now()));
            releasing.take();
            (f64::from(reading) + 0.5) / 1024.0
        }
    });
    let onlevel = onlevel.clone();
    let release = Callback::from(move |()| {
        let Some(held) = pressed_at.take().map(|then| Date::now() - then) else { return };
        let onlevel = onlevel.clone();
        releasing
            .replace(Some(Timeout::new((SHORTEST_MS - held) as u32, move || onlevel.emit(1.0))));
    });
    let button = |(name, reading): (&'static str, u16)| {
        let tap = press.clone();
        let lift = release.clone();
        // A click with no pointer behind it comes from the keyboard, or from a screen reader.
        let onclick = move |event: MouseEvent| {
            if event.detail() == 0 {
                tap.emit(reading);
                lift.emit(());
            }
        };
        html! {
            <button type="button" {onclick} onpointerdown={press.reform(move |_| reading)}
                onpointerup={release.reform(|_| ())} onpointerleave={release.reform(|_| ())}>{ name }</button>
        }
    };
    html! {
        <div class="keypad" role="group" aria-label="LCD Keypad Shield">
            <span class="hint" title="The LCD Keypad Shield's buttons, on A0">{ "Keypad" }</span>
            { for BUTTONS.map(button) }
        </div>
    }
}
