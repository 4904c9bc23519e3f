//! A picture that needs no script and no font: one SVG, which may be animated.

use crate::escaping::{escape, for_page};
use crate::{Crop, Layout, Look, Palette, board};
use lcdlab_core::{Dot, Frame, Lcd, Nanos};
use std::fmt::Write;

/// A state of the module, and how long it shows.
#[derive(Clone, Debug)]
pub struct Scene {
    /// The module.
    pub lcd: Lcd,
    /// How long until the next scene.
    pub duration: Nanos,
}

/// The size of an `<img>` that gives none, in pixels to the millimetre.
const PIXELS_PER_MM: i32 = 7;

/// What a picture is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// A file that plays its scenes in a loop. A viewer that cannot animate shows the last.
    Animation,
    /// A file with the last scene, and no blink.
    Still,
    /// The same as a child of `<lcd-display>`, which takes just the room that the live module will.
    Poster,
}

/// `title` is for those who cannot see it.
pub fn picture(scenes: &[Scene], look: Look, crop: Crop, purpose: Purpose, title: &str) -> String {
    let still = purpose != Purpose::Animation;
    let Some(Scene { lcd: last, .. }) = scenes.last() else { return String::new() };
    let layout = Layout::new(last.setup().module, &last.frame(false));
    let palette = Palette::new(last, look);
    let scenes = if still { &scenes[scenes.len() - 1..] } else { scenes };

    // Equal scenes are drawn once, and shown at each of their times.
    let mut drawings = Vec::new();
    let mut order = Vec::new();
    for Scene { lcd, .. } in scenes {
        let own = Palette::new(lcd, look);
        let drawing =
            if own == palette { String::new() } else { board::glass(layout.view(), &own) }
                + &dots(lcd, &own, !still);
        order.push(drawings.iter().position(|other| *other == drawing).unwrap_or(drawings.len()));
        drawings.extend((order.last() == Some(&drawings.len())).then_some(drawing));
    }
    let mut content = board::parts(&layout, &palette, crop);
    for (index, drawing) in drawings.iter().enumerate() {
        let hidden = if order.last() == Some(&index) { "" } else { r#" display="none""# };
        let times =
            order.iter().zip(scenes).map(|(&shown, scene)| (shown == index, scene.duration));
        write!(content, "<g{hidden}>{}{drawing}</g>", animation(&times.collect::<Vec<_>>())).ok();
    }
    let bounds = layout.bounds(crop);
    if purpose == Purpose::Poster {
        let attributes = r#"slot="poster" display="block" width="100%" role="img""#;
        let label = for_page(title).replace('"', "&quot;");
        return board::svg(bounds, &format!(r#"{attributes} aria-label="{label}""#), &content);
    }
    let content = format!("<title>{}</title>{content}", escape(title));
    let [width, height] = [bounds.width, bounds.height].map(|side| side * PIXELS_PER_MM / 100);
    board::svg(bounds, &format!(r#"width="{width}" height="{height}" role="img""#), &content)
}

/// Shows and hides its parent for these times in turn, for ever.
fn animation(times: &[(bool, Nanos)]) -> String {
    if times.iter().all(|(shown, _)| *shown) {
        return String::new();
    }
    let total = times.iter().map(|(_, time)| u128::from(*time)).sum::<u128>().max(1);
    let mut values = Vec::new();
    let mut keys = Vec::new();
    let mut now = 0;
    for &(shown, time) in times {
        let value = if shown { "inline" } else { "none" };
        if values.last() != Some(&value) {
            values.push(value);
            keys.push(if now == 0 {
                "0".into()
            } else {
                format!("0.{:06}", (now * 1_000_000 / total).min(999_999))
            });
        }
        now += u128::from(time);
    }
    format!(
        r#"<animate attributeName="display" calcMode="discrete" values="{}" keyTimes="{}" dur="{}ms" repeatCount="indefinite"/>"#,
        values.join(";"),
        keys.join(";"),
        total / 1_000_000,
    )
}

fn dots(lcd: &Lcd, palette: &Palette, blink: bool) -> String {
    let frame = lcd.frame(false);
    let layout = Layout::new(lcd.setup().module, &frame);
    // As on the page, the gaps are half as wide again as in life.
    let [across, down] =
        [layout.across, layout.down].map(|axis| axis.pitch - (axis.pitch - axis.dot) * 3 / 2);
    let ink = palette.ink;
    let gap = layout.across.pitch - across;
    let mut out = format!(
        r#"<g fill="none" stroke="{ink}" stroke-width="{down}" stroke-dasharray="{across} {gap}">"#
    );
    let path = |frame: &Frame, dot: Dot, wanted: &dyn Fn(usize, usize) -> bool| {
        let runs = runs(&layout, &|x, y| frame.dot(x, y) == dot && wanted(x, y));
        let level = u32::from(palette.level(dot));
        if runs.is_empty() || level == 0 {
            String::new()
        } else {
            format!(r#"<path opacity="{}e-2" d="{runs}"/>"#, level * 100 / 255)
        }
    };
    for dot in [Dot::Off, Dot::Overdriven, Dot::On] {
        out += &path(&frame, dot, &|_, _| true);
    }
    if blink && lcd.blinks() {
        let phase = lcd.setup().times().blink;
        let block = path(&lcd.frame(true), Dot::On, &|x, y| frame.dot(x, y) != Dot::On);
        write!(
            out,
            r#"<g display="none">{}{block}</g>"#,
            animation(&[(false, phase), (true, phase)])
        )
        .ok();
    }
    out + "</g>"
}

/// A dashed stroke for each run of chosen dots in a row.
fn runs(layout: &Layout, chosen: &dyn Fn(usize, usize) -> bool) -> String {
    let across = layout.across;
    let mut path = String::new();
    let mut pen = (0, 0);
    let joins =
        |x: usize| x < across.count && across.start(x) - across.start(x - 1) == across.pitch;
    for y in 0..layout.down.count {
        let mut x = 0;
        while x < across.count {
            if !chosen(x, y) {
                x += 1;
                continue;
            }
            let length = 1 + (x + 1..).take_while(|&next| joins(next) && chosen(next, y)).count();
            let start = (across.start(x), layout.down.start(y) + layout.down.dot / 2);
            let run = length as i32 * across.pitch - 1;
            write!(path, "m{} {}h{run}", start.0 - pen.0, start.1 - pen.1).ok();
            pen = (start.0 + run, start.1);
            x += length;
        }
    }
    path
}
