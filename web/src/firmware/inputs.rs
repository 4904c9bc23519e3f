//! A switch for each free input pin, and a slider for each analogue one that the program reads.

use super::keypad::Keypad;
use crate::browser;
use crate::widgets::{Switch, update};
use lcdlab_wasm_messages::firmware::{self as messages, Input, Slider, Status};
use std::rc::Rc;
use yew::prelude::*;

const SLIDER_STEPS: u32 = 1023;

#[derive(Properties, PartialEq)]
pub struct InputsProps {
    pub status: Rc<Status>,
    pub oninput: Callback<Input>,
}

#[component]
pub fn Inputs(InputsProps { status, oninput }: &InputsProps) -> Html {
    // Each pin that the user has set, with its level. The worker's own word for it comes later.
    let chosen = use_state(Vec::<(String, f64)>::new);
    let choose = update(&chosen, |all: &mut Vec<_>, (pin, level): (String, f64)| {
        all.retain(|(other, _)| *other != pin);
        all.push((pin, level));
    });
    let level_of = |pin: &str| chosen.iter().find(|it| it.0 == pin).map(|it| it.1);
    let slide = |pin: &str| {
        let pin = pin.to_owned();
        let choose = choose.clone();
        oninput.reform(move |level: f64| {
            choose.emit((pin.clone(), level));
            Input::Slider { pin: pin.clone(), level }
        })
    };
    let slider = |Slider { pin, level }: &Slider| {
        let level = level_of(pin).unwrap_or(*level);
        let centivolts = (level * status.volts * 100.0 + 0.5) as u32;
        let volts = format!("{}.{:02} V", centivolts / 100, centivolts % 100);
        let oninput = slide(pin).reform(|event: InputEvent| {
            f64::from(browser::input_value(&event).parse().unwrap_or(0u32))
                / f64::from(SLIDER_STEPS)
        });
        let value = ((level * f64::from(SLIDER_STEPS) + 0.5) as u32).to_string();
        html! {
            <div class="slider">
                <code>{ pin }</code>
                <input type="range" aria-label={format!("Voltage on {pin}")} aria-valuetext={volts.clone()}
                    max={SLIDER_STEPS.to_string()} {value} {oninput} />
                <span>{ volts }</span>
            </div>
        }
    };
    let switch = |messages::Switch { pin, is_pulled_up }: &messages::Switch| {
        let own = pin.clone();
        let choose = choose.clone();
        let onswitch = oninput.reform(move |is_high: bool| {
            choose.emit((own.clone(), f64::from(u8::from(is_high))));
            Input::Switch { pin: own.clone(), level: Some(is_high) }
        });
        html! { <Switch label={pin.clone()} on={level_of(pin).map_or(*is_pulled_up, |it| it > 0.5)} {onswitch} /> }
    };
    let is_analogue = |pin: &str| status.sliders.iter().any(|it| it.pin == pin);
    let switches: Vec<Html> =
        status.switches.iter().filter(|it| !is_analogue(&it.pin)).map(switch).collect();
    html! {
        <section class="inputs" aria-label="Inputs">
            <h3>{ "Inputs" }<span class="hint">{ if switches.is_empty() { "" } else { " On is high." } }</span></h3>
            if is_analogue("A0") { <Keypad onlevel={slide("A0")} /> }
            { for status.sliders.iter().map(slider) }
            if switches.is_empty() && status.sliders.is_empty() {
                <p class="hint">{ "Each input pin that the program has gets a switch or a slider here." }</p>
            }
            <div class="switches">{ switches }</div>
        </section>
    }
}
