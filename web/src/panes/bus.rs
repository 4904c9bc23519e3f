//! The pins around the chosen moment, and switches to set them by hand.

use super::vcd::use_vcd_download;
use crate::browser;
use crate::state::{Action, Playback, PlaybackAction, use_document, use_playback, use_store};
use crate::widgets::{Icon, IconButton, set, update};
use lcdlab_core::{Nanos, Pin};
use lcdlab_diagnosis::explain;
use lcdlab_render::{Label, Track, Waves};
use lcdlab_script::Run;
use std::ops::Range;
use yew::prelude::*;

const CLOSEST: Nanos = 200;

/// A few steps, without the long waits that may lie between them.
fn natural_span(run: &Run, position: usize) -> Nanos {
    let length = |index: usize| run.time_after(index + 1) - run.time_after(index);
    let mut lengths = [0, 1, 2, 3, 4]
        .map(|index| length(position.max(5).min(run.step_count()).saturating_sub(index + 1)));
    lengths.sort_unstable();
    (lengths[2] * 6).max(10_000)
}

/// The stretch of time in view.
#[derive(Clone, Copy)]
struct Window {
    start: Nanos,
    span: Nanos,
    /// Whether there is no more to see by zooming out.
    widest: bool,
}

impl Window {
    fn new(playback: &Playback, zoom: Option<Nanos>) -> Self {
        let run = &playback.run;
        let position = playback.position;
        let span = zoom.unwrap_or_else(|| natural_span(run, position));
        // The moment stands three quarters along: what led to it matters more than what follows.
        let start = run.time_after(position).saturating_sub(span / 4 * 3);
        let reach = Waves::reach(run, position);
        let widest = start <= reach.start && start + span >= reach.end || start < reach.start;
        Self { start, span, widest }
    }

    fn closer(self) -> Option<Nanos> {
        (self.span > CLOSEST).then_some(CLOSEST.max(self.span / 3))
    }

    fn wider(self) -> Option<Nanos> {
        (!self.widest).then(|| self.span * 3)
    }
}

fn percent(x: u32) -> String {
    browser::percent(x as i32, Waves::WIDTH as i32)
}

fn extent(span: &Range<u32>) -> String {
    format!("left:{};width:{}", percent(span.start), percent(span.end - span.start))
}

fn track(track: &Track) -> Html {
    let label = |Label { span, text, .. }: &Label| {
        let style = extent(span);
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

#[component]
pub fn BusView() -> Html {
    let store = use_store();
    let document = use_document();
    let playback = use_playback();
    let zoom = use_state(|| None);
    let tracks = use_node_ref();
    let download = use_vcd_download(&store);
    let run = &playback.run;
    let window = Window::new(&playback, *zoom);
    let now = run.time_after(playback.position);
    let Window { start, span, .. } = window;
    let waves = use_memo((document.revision, playback.step_count(), start, span), |_| {
        Waves::new(run, start..start + span)
    });
    let zoom_to = |next_span: fn(Window) -> Option<Nanos>| {
        let store = store.clone();
        update(&zoom, move |zoom, _| {
            *zoom = next_span(Window::new(&store.state().playback, *zoom)).or(*zoom)
        })
    };
    // The user points at a time in the window that is drawn.
    let onclick = {
        let tracks = tracks.clone();
        store.on(move |state, event: MouseEvent| {
            let across =
                tracks.cast().map_or(0.0, |tracks| browser::pointer_within(&event, &tracks).0);
            let time = start + (across * span as f64) as Nanos;
            let run = &state.playback.run;
            PlaybackAction::Seek(run.step_count().min(run.steps_by(time) + 1))
        })
    };
    let is_high = |playback: &Playback, pin| playback.run.end().lcd().levels().get(pin);
    let switch = |pin: Pin| {
        let onclick = store.on(move |state, _| {
            Action::Append(format!(
                "pin {} {}",
                pin.name(),
                u8::from(!is_high(&state.playback, pin))
            ))
        });
        html! { <button type="button" aria-pressed={is_high(&playback, pin).to_string()} {onclick}>{ pin.name() }</button> }
    };
    let mark = |x: u32, class: &'static str| html! { <i {class} style={format!("left:{}", percent(x))} /> };
    let summary = format!("{} from {}", explain::duration(span), explain::duration(start));
    html! {
        <div class="bus">
            <div class="row">
                <IconButton icon={Icon::ZOOM_IN} label="Zoom in" disabled={window.closer().is_none()} onclick={zoom_to(Window::closer)} />
                <IconButton icon={Icon::ZOOM_OUT} label="Zoom out" disabled={window.widest} onclick={zoom_to(Window::wider)} />
                <button type="button" disabled={zoom.is_none()} onclick={set(&zoom, None)}>{ "Fit" }</button>
                <span class="hint">{ "\u{A0}" }{ &summary }</span>
                if !waves.faults.is_empty() { <span class="fault">{ "Red marks a broken rule.\u{A0}" }</span> }
                <button type="button" onclick={download}>{ "Download VCD" }</button>
            </div>
            <div class="waves" role="img" aria-label={format!("Waveforms: {summary}")}>
                <div>for track in &waves.tracks { <div>{ track.name }</div> }</div>
                <div class="tracks" ref={tracks} {onclick}>
                    { for waves.tracks.iter().map(track) }
                    <div class="axis">
                        for Label { span, text, .. } in &waves.axis {
                            <time style={extent(span)}>{ text }</time>
                        }
                    </div>
                    { for waves.faults.iter().map(|&x| mark(x, "fault")) }
                    { mark(((now - start) as f64 / span as f64 * f64::from(Waves::WIDTH)) as u32, "now") }
                </div>
            </div>
            if !document.mode.is_recorded() {
                <div class="row pin-switches" role="group" aria-label="Pin switches">
                    { for playback.lcd().setup().pins().map(switch) }
                    <span class="hint">{ "\u{A0}By hand: set the lines, then press E twice." }</span>
                </div>
            }
        </div>
    }
}
