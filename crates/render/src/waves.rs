//! A stretch of a run's bus, as a logic analyser would draw it.

use lcdlab_core::{Bus, Nanos, Pin};
use lcdlab_script::{Explained, Run, Sample};
use std::ops::Range;

/// Steps that are drawn on each side of the one in view, and on each side of which they are named.
const REACH: usize = 200;
const NAMED: usize = 40;

/// Text over a stretch of a track.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// From 0 to [`Waves::WIDTH`].
    pub span: Range<u32>,
    /// What it says.
    pub text: String,
}

/// One row of the drawing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Track {
    /// The pin's name, or `Step`, `DB` or `Busy`.
    pub name: &'static str,
    /// SVG path data, with high at y = 2 and low at y = 8.
    pub path: String,
    /// For steps and for the data lines.
    pub labels: Vec<Label>,
}

/// The drawing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Waves {
    /// From the top.
    pub tracks: Vec<Track>,
    /// Where a rule was broken.
    pub faults: Vec<u32>,
    /// Round times, each from its own x to the next.
    pub axis: Vec<Label>,
}

impl Waves {
    /// The x of the window's end.
    pub const WIDTH: u32 = 4000;

    /// The times around the end of `position` steps for which a drawing is whole.
    pub fn reach(run: &Run, position: usize) -> Range<Nanos> {
        run.time_after(position.saturating_sub(REACH))..run.time_after(position + REACH)
    }

    /// Draws the times in `window`: at most 400 steps, around its middle.
    pub fn new(run: &Run, window: Range<Nanos>) -> Self {
        let length = (window.end - window.start).max(1);
        let x = |time: Nanos| {
            let since = time.clamp(window.start, window.end) - window.start;
            (u128::from(since) * u128::from(Self::WIDTH) / u128::from(length)) as u32
        };
        let middle = run.steps_by(window.start + length / 2);
        let steps = run.steps_by(window.start).saturating_sub(1).max(middle.saturating_sub(REACH))
            ..(run.steps_by(window.end) + 1).min(middle + REACH).min(run.step_count());

        let setup = *run.end().lcd().setup();
        let wire: &[Pin] =
            if matches!(setup.bus, Bus::I2c(_)) { &[Pin::Scl, Pin::Sda] } else { &[] };
        let controls = setup.pins().filter(|pin| !matches!(pin, Pin::Db(_)));
        let mut lines: Vec<_> =
            wire.iter().copied().chain(controls).map(|pin| (pin, Line::default())).collect();
        let mut busy = Line::default();
        let mut ready_at = 0;
        let mut data = Vec::<(u32, u8)>::new();
        let mut faults = Vec::new();
        run.waveform(steps.clone(), &mut |sample: Sample| {
            let at = x(sample.time);
            let byte = sample.pins.db();
            lines.iter_mut().for_each(|(pin, line)| line.set(at, sample.pins.get(*pin)));
            if ready_at <= sample.time && busy.high() {
                busy.set(x(ready_at), false);
            }
            ready_at = sample.ready_at;
            busy.set(at, ready_at > sample.time);
            data.pop_if(|last| last.0 == at);
            let byte = if setup.bus == Bus::EightBit { byte } else { byte >> 4 };
            if data.last().is_none_or(|last| last.1 != byte) {
                data.push((at, byte));
            }
            if sample.fault && window.contains(&sample.time) && faults.last() != Some(&at) {
                faults.push(at);
            }
        });
        if busy.high() {
            busy.set(x(ready_at), false);
        }

        let step = |index: usize| {
            let span = x(run.time_after(index))..x(run.time_after(index + 1));
            let step = (span.len() > 20 && index.abs_diff(middle) < NAMED)
                .then(|| Explained::step(run, index));
            let text = step
                .flatten()
                .map_or(String::new(), |step| format!("{} {}", step.statement, step.meaning));
            Label { span, text: text.trim_end().into() }
        };
        let ends = data.iter().skip(1).map(|next| next.0).chain([Self::WIDTH]);
        let digits = if setup.bus == Bus::EightBit { 2 } else { 1 };
        let values = data.iter().zip(ends).map(|(&(start, byte), end)| Label {
            span: start..end,
            text: format!("{byte:0digits$X}"),
        });
        let mut tracks = vec![labelled("Step", &mut steps.map(step))];
        tracks.extend(lines.into_iter().map(|(pin, line)| line.finish(pin.name())));
        tracks.extend([labelled("DB", &mut { values }), busy.finish("Busy")]);
        Self { tracks, faults, axis: axis(&window, x) }
    }
}

/// Two to five of them, with as many decimals as tell them apart.
fn axis(window: &Range<Nanos>, x: impl Fn(Nanos) -> u32) -> Vec<Label> {
    let least = ((window.end - window.start) / 4).max(1);
    let decade = 10u64.pow(least.ilog10());
    let gap = [1, 2, 5]
        .map(|it| it * decade)
        .into_iter()
        .find(|&gap| gap >= least)
        .unwrap_or(10 * decade);
    let power = (window.end.max(1).ilog10() / 3).min(3);
    let size = 1000u64.pow(power);
    let unit = ["ns", "µs", "ms", "s"][power as usize];
    let decimals = (power * 3).saturating_sub(gap.ilog10()) as usize;
    let fraction = |time: Nanos| match decimals {
        0 => String::new(),
        _ => format!(".{:0decimals$}", time % size / 10u64.pow(gap.ilog10())),
    };
    let label = |time: Nanos| Label {
        span: x(time)..x(time + gap),
        text: format!("{}{} {unit}", time / size, fraction(time)),
    };
    (window.start.div_ceil(gap)..window.end.div_ceil(gap)).map(|count| label(count * gap)).collect()
}

fn labelled(name: &'static str, labels: &mut dyn Iterator<Item = Label>) -> Track {
    Track {
        name,
        labels: labels.filter(|label| !label.span.is_empty()).collect(),
        ..Track::default()
    }
}

#[derive(Default)]
struct Line {
    path: String,
    /// The last edge, and how many were drawn at its x.
    edge: Option<(u32, bool, u8)>,
}

impl Line {
    fn high(&self) -> bool {
        self.edge.is_some_and(|(_, high, _)| high)
    }

    fn set(&mut self, x: u32, high: bool) {
        let y = if high { 2 } else { 8 };
        let crowd = match self.edge {
            Some((_, old, _)) if old == high => return,
            _ if x == Waves::WIDTH && self.edge.is_some() => return,
            _ if x == 0 || self.edge.is_none() => {
                self.path = format!("M{x} {y}");
                0
            }
            // Edges that share an x are one stroke.
            Some((at, _, 2..)) if at == x => {
                self.path.pop();
                self.path += &y.to_string();
                2
            }
            last => {
                self.path += &format!("H{x}V{y}");
                last.filter(|&(at, ..)| at == x).map_or(1, |(.., crowd)| crowd + 1)
            }
        };
        self.edge = Some((x, high, crowd));
    }

    fn finish(self, name: &'static str) -> Track {
        Track { name, path: format!("{}H{}", self.path, Waves::WIDTH), labels: Vec::new() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use lcdlab_script::Script;

    #[test]
    fn a_strobe_its_byte_its_busy_time_and_a_lost_write_stand_at_their_times() {
        let run = Run::new(&Script::parse("pacing manual; wait 20ms; cmd 0C; wait 10us; data 41"));
        let waves = Waves::new(&run, 20_000_000..20_040_000);
        let track = |name| waves.tracks.iter().find(|track| track.name == name).unwrap();
        let edges = |name| -> Vec<u32> {
            track(name)
                .path
                .split('H')
                .filter_map(|part| part.split_once('V')?.0.parse().ok())
                .collect()
        };
        // Ten nanoseconds to the unit.
        let [rise, fall, _, second_fall] = edges("E")[..] else { panic!("{waves:?}") };
        assert!(fall - rise >= 23);
        assert_eq!(edges("Busy").rchunks(2).next().unwrap(), [fall, fall + 3700]);
        assert_eq!(waves.faults, [second_fall]);
        assert_eq!((&waves.axis[1].text[..], waves.axis[1].span.clone()), ("20.01 ms", 1000..2000));
        assert_eq!(track("DB").labels.iter().map(|it| &it.text).collect::<Vec<_>>(), ["0C", "41"]);
        assert!(track("Step").labels[0].text.starts_with("cmd 0C display on"), "{waves:?}");
    }
}
