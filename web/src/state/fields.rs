//! The fields that are on the glass.

use super::hooks::{use_document, use_playback};
use lcdlab_script::syntax::Field;
use std::rc::Rc;
use yew::prelude::*;

/// Each with its value. While the timeline plays there are none, since finding them takes a run.
#[hook]
pub fn use_fields() -> Rc<Vec<(Field, String)>> {
    let document = use_document();
    let playback = use_playback();
    let is_wanted = !document.script.fields().is_empty() && playback.playing.is_none();
    use_memo(is_wanted.then_some((document.revision, playback.position)), |_| {
        let Some(scene) = is_wanted.then(|| document.scene(&playback).ok()).flatten() else {
            return Vec::new();
        };
        let fields = scene.fields().into_iter();
        fields.map(|(field, filling)| (field.clone(), scene.value(filling))).collect()
    })
}
