//! The pins around the chosen moment, and switches to set them by hand.

use crate::browser;
use crate::components::{Icon, IconButton};
use crate::state::{Action, Store, on, set, use_store};
use crate::tools::Job;
use js_sys::{Array, Uint8Array};
use lcdlab_core::{Nanos, Pin};
use lcdlab_render::{Label, Track, Waves};
use lcdlab_script::{Run, explain};
use wasm_bindgen::JsValue;
use yew::prelude::*;

const CLOSEST: Nanos = 200;

/// A few steps, without the long waits that may lie between them.
fn natural_span(run: &Run, position: usize) -> Nanos {
    let length = |index: usize| run.time_after(index + 1) - run.time_after(index);
    let mut lengths = [0, 1, 2, 3, 4]
        .map(|index| length(position.max(5).min(run.steps().len()).saturating_sub(index + 1)));
    lengths.sort_unstable();
    (lengths[2] * 6).max(10_000)
}

fn percent(x: u32) -> String {
    browser::percent(x as i32, Waves::WIDTH as i32)
}

fn track(track: &Track) -> Html {
    let label = |Label { span, text, .. }: &Label| {
        let style =
            format!("left:{};width:{}", percent(span.start), percent(span.end - span.start));
        // Where there is little room, the byte says more than its keyword.
        let keyword = ["cmd ", "data "].into_iter().find(|it| text.starts_with(it)).unwrap_or("");
        html! { <span {style} title={text.clone()}><b><small>{ keyword }</small>{ &text[keyword.len()..] }</b></span> }
    };
    html! {
        <div class={(track.name == "Busy").then_some("busy")}>
            { for track.labels.iter().map(label) }
            <svg viewBox={format!("0 0 {} 10", Waves::WIDTH)} preserveAspectRatio="none"><path d={track.path.clone()} /></svg>
        </div>
    }
}

#[hook]
fn use_vcd_download(store: &Store) -> Callback<MouseEvent> {
    let (store, job) = (store.clone(), use_mut_ref(|| None));
    Callback::from(move |_| {
        let call = Array::of2(&"vcd".into(), &(*store.document.text).into());
        if let Some(capture) = &store.document.capture {
            capture.reading.add_to(&call);
        }
        let dispatcher = store.dispatcher();
        let answer = move |answer: Result<JsValue, String>| match answer {
            Ok(progress) if progress.as_f64().is_some() => {}
            Ok(bytes) => browser::download(
                "lcd.vcd",
                "application/octet-stream",
                &Uint8Array::from(bytes).to_vec(),
            ),
            Err(reason) => dispatcher.dispatch(Action::Notify(Some(reason.into()))),
        };
        job.replace(Job::start(&call, answer.into()));
    })
}

#[component]
pub fn BusView() -> Html {
    let (store, zoom, tracks) = (use_store(), use_state(|| None), use_node_ref());
    let download = use_vcd_download(&store);
    let (run, position) = (store.document.run.clone(), store.position);
    let (now, reach) = (run.time_after(position), Waves::reach(&run, position));
    let span = zoom.unwrap_or_else(|| natural_span(&run, position));
    // The moment stands three quarters along: what led to it matters more than what follows.
    let start = now.saturating_sub(span / 4 * 3);
    let waves = use_memo((store.document.revision, store.step_count(), start, span), |_| {
        Waves::new(&run, start..start + span)
    });
    let widest = start <= reach.start && start + span >= reach.end || start < reach.start;
    let onclick = {
        let (tracks, count) = (tracks.clone(), store.step_count());
        on(&store, move |event: MouseEvent| {
            let across =
                tracks.cast().map_or(0.0, |tracks| browser::pointer_within(&event, &tracks).0);
            Action::Seek(count.min(run.steps_by(start + (across * span as f64) as Nanos) + 1))
        })
    };
    let levels = store.document.run.end().lcd().levels();
    let switch = |pin: Pin| {
        let high = levels.get(pin);
        let onclick =
            on(&store, move |_| Action::Append(format!("pin {} {}", pin.name(), u8::from(!high))));
        html! { <button type="button" aria-pressed={high.to_string()} {onclick}>{ pin.name() }</button> }
    };
    let mark = |x: u32, class: &'static str| html! { <i {class} style={format!("left:{}", percent(x))} /> };
    let summary = format!("{} from {}", explain::duration(span), explain::duration(start));
    html! {
        <div class="bus">
            <div class="row">
                <IconButton icon={Icon::ZOOM_IN} label="Zoom in" disabled={span <= CLOSEST} onclick={set(&zoom, Some(CLOSEST.max(span / 3)))} />
                <IconButton icon={Icon::ZOOM_OUT} label="Zoom out" disabled={widest} onclick={set(&zoom, Some(span * 3))} />
                <button type="button" disabled={zoom.is_none()} onclick={set(&zoom, None)}>{ "Fit" }</button>
                <span class="hint">{ "\u{A0}" }{ &summary }</span>
                if !waves.faults.is_empty() { <span class="fault">{ "Red marks a broken rule.\u{A0}" }</span> }
                <button type="button" onclick={download}>{ "Download VCD" }</button>
            </div>
            <div class="waves" role="img" aria-label={format!("Waveforms: {summary}")}>
                <div>for track in &waves.tracks { <div>{ track.name }</div> }</div>
                <div class="tracks" ref={tracks} {onclick}>
                    { for waves.tracks.iter().map(track) }
                    { for waves.faults.iter().map(|&x| mark(x, "fault")) }
                    { mark(((now - start) as f64 / span as f64 * f64::from(Waves::WIDTH)) as u32, "now") }
                </div>
            </div>
            if store.document.capture.is_none() {
                <div class="row pin-switches" role="group" aria-label="Pin switches">
                    { for store.lcd().setup().pins().map(switch) }
                    <span class="hint">{ "\u{A0}By hand: set the lines, then press E twice." }</span>
                </div>
            }
        </div>
    }
}
