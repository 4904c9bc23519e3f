//! The dialog that shows a capture being read, and asks for the channels that cannot be guessed.

use super::{Captured, Channels, Reading};
use crate::browser;
use crate::components::{Dialog, Picker, prose};
use crate::state::{Action, on, store_in, use_store};
use crate::tools::Job;
use js_sys::Array;
use lcdlab_core::Pin;
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// A simulator's dump may have thousands, which no list can offer.
const MOST_OFFERED: usize = 256;

#[derive(Properties, PartialEq)]
struct Props {
    reading: Reading,
}

#[component]
fn Progress(Props { reading }: &Props) -> Html {
    let (dispatcher, share) = (use_store().dispatcher(), use_state(|| 0));
    let setter = share.setter();
    use_effect_with(reading.clone(), move |reading| {
        let (call, reading) = (Array::of1(&"capture".into()), reading.clone());
        reading.add_to(&call);
        let answer = move |answer: Result<JsValue, String>| {
            let refuse = |reason: &str| {
                dispatcher.dispatch(Action::Read(None));
                Action::Notify(Some(
                    format!("Cannot open {}. {reason}", reading.file.name()).into(),
                ))
            };
            if let Some(share) = answer.as_ref().ok().and_then(JsValue::as_f64) {
                return setter.set((share * 100.0) as u32);
            }
            dispatcher.dispatch(
                match answer.map(|answer| Captured::from_answer(&reading, &Array::from(&answer))) {
                    Ok(Ok(captured)) => Action::Capture(captured),
                    Ok(Err(Channels { names, problem, .. })) if names.is_empty() => {
                        refuse(&problem.unwrap_or_default())
                    }
                    Ok(Err(channels)) => {
                        Action::Read(Some(Reading { choosing: Some(channels), ..reading.clone() }))
                    }
                    Err(reason) => refuse(&reason),
                },
            );
        };
        let job = Job::start(&call, answer.into());
        move || drop(job)
    });
    html! { <progress aria-label="Reading" max="100" value={share.to_string()} /> }
}

#[derive(Properties, PartialEq)]
struct ChoiceProps {
    reading: Reading,
    channels: Channels,
}

#[component]
fn Choice(ChoiceProps { reading, channels }: &ChoiceProps) -> Html {
    let (store, mapping) = (use_store(), use_state(|| channels.mapping.clone()));
    let rate =
        use_state(|| reading.map.split_once("rate=").map_or("", |(_, rate)| rate).to_owned());
    let channel =
        |pin: Pin| mapping.iter().find(|(other, _)| *other == pin).map(|&(_, channel)| channel);
    let picker = |&pin: &Pin| {
        let count = MOST_OFFERED.max(channel(pin).map_or(0, |channel| channel + 1));
        let options: Vec<_> =
            ["none".into()].into_iter().chain(channels.names.iter().take(count).cloned()).collect();
        let mapping = mapping.clone();
        // A channel is one wire, so giving it to this pin takes it from any other.
        let onchoose = move |index: usize| {
            let others = mapping
                .iter()
                .copied()
                .filter(|&(other, channel)| other != pin && channel + 1 != index);
            mapping.set(others.chain(index.checked_sub(1).map(|channel| (pin, channel))).collect());
        };
        html! { <Picker label={pin.name()} {options} chosen={channel(pin).map_or(0, |channel| channel + 1)} {onchoose} /> }
    };
    let entry = |&pin: &Pin| {
        format!(
            "{}={},",
            pin.name(),
            channel(pin).map_or(String::new(), |channel| format!("#{channel}"))
        )
    };
    let mut map: String = Pin::ALL.iter().map(entry).collect();
    if !rate.trim().is_empty() {
        map = map + "rate=" + &rate.replace(',', ".");
    }
    let again = Reading { file: reading.file.clone(), map, choosing: None };
    let needs_rate =
        !rate.is_empty() || channels.problem.as_ref().is_some_and(|it| it.contains("sample rate"));
    html! {
        <>
            if let Some(problem) = &channels.problem { <p class="fault">{ prose(problem) }</p> }
            <p class="hint">{ "Say which channel is on which pin. A parallel bus needs RS, E and DB4–7; a backpack needs only SCL and SDA." }</p>
            <div class="channels">
                { for [8..12, 0..8, 12..Pin::ALL.len()].into_iter().flat_map(|pins| &Pin::ALL[pins]).map(picker) }
                if needs_rate {
                    <label class="picker">
                        <span>{ "Rate" }</span>
                        <input placeholder="1 MHz" value={rate.to_string()} oninput={store_in(&rate).reform(|event: InputEvent| browser::input_value(&event))} />
                    </label>
                }
            </div>
            <div class="row end">
                <button type="button" class="primary" onclick={on(&store, move |_| Action::Read(Some(again.clone())))}>{ "Decode" }</button>
            </div>
        </>
    }
}

#[component]
pub fn ReadingDialog() -> Html {
    let store = use_store();
    let Some(reading) = store.reading.clone() else { return Html::default() };
    let title = format!(
        "{} {}",
        if reading.choosing.is_some() { "Channels of" } else { "Reading" },
        reading.file.name()
    );
    let content = move |_| match reading.choosing.clone() {
        Some(channels) => html! { <Choice reading={reading.clone()} {channels} /> },
        None => html! { <Progress reading={reading.clone()} /> },
    };
    html! { <Dialog {title} {content} onclose={on(&store, |()| Action::Read(None))} /> }
}
