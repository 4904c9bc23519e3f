//! A run as the few states that last long enough to be seen.

use crate::svg::{Purpose, Scene, picture};
use crate::{Crop, Look};
use lcdlab_core::Nanos;
use lcdlab_diagnosis::explain;
use lcdlab_script::Run;

/// The liquid crystal shows nothing shorter.
const SHORTEST: Nanos = 20_000_000;
/// The time before the first scene is start-up, unless a wait in it is at least this long.
const DELIBERATE: Nanos = 200_000_000;
/// How long the end is held, if the script does not end on a wait.
const HOLD: Nanos = 1_500_000_000;

const MAX_SCENES: usize = 500;

/// The moment after `step` steps of `run`, as an SVG that does not move.
pub fn still(run: &Run, step: usize, look: Look, crop: Crop) -> String {
    one_scene(run, step, look, crop, Purpose::Still)
}

pub(crate) fn one_scene(
    run: &Run,
    step: usize,
    look: Look,
    crop: Crop,
    purpose: Purpose,
) -> String {
    let lcd = run.moment(step).lcd().clone();
    let title = explain::glass(&lcd);
    picture(&[Scene { lcd, duration: HOLD }], look, crop, purpose, &title)
}

/// The whole of `run` as an SVG, which moves if the script waits or the cursor blinks.
///
/// # Errors
/// If it has more than 500 scenes.
pub fn animated(run: &Run, look: Look, crop: Crop) -> Result<String, &'static str> {
    let mut scenes = Vec::<Scene>::new();
    let mut shown_from = 0;
    let mut add = |count: usize, until: Nanos| {
        let lcd = run.moment(count).lcd().clone();
        let duration = until - std::mem::replace(&mut shown_from, until);
        let same = |scene: &Scene| {
            (scene.lcd.frame(true), scene.lcd.blinks(), scene.lcd.backlight())
                == (lcd.frame(true), lcd.blinks(), lcd.backlight())
        };
        match scenes.last_mut() {
            Some(last) if same(last) => last.duration += duration,
            None if duration < DELIBERATE && explain::is_blank(&lcd) => {}
            _ => scenes.push(Scene { lcd, duration }),
        }
        (scenes.len() <= MAX_SCENES)
            .then_some(())
            .ok_or("The animation has more than the limit of 500 scenes.")
    };
    let mut due = SHORTEST;
    for (index, step) in run.steps_in(..).enumerate().filter(|(_, step)| step.op.is_none()) {
        if step.time >= due && run.step(index + 1).is_none_or(|next| next.op.is_some()) {
            add(index, step.time)?;
            due = step.time + SHORTEST;
        }
    }
    let count = run.step_count();
    let end = run.time_after(count);
    if end - run.time_after(count.saturating_sub(1)) < DELIBERATE {
        add(count, end + HOLD)?;
    }
    Ok(picture(&scenes, look, crop, Purpose::Animation, &explain::glass(run.end().lcd())))
}
