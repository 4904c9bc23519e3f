//! The fields that are on the glass.

use super::store::use_store;
use lcdlab_script::syntax::Field;
use std::rc::Rc;
use yew::prelude::*;

/// Each with its value. While the timeline plays there are none, since finding them takes a run.
#[hook]
pub fn use_fields() -> Rc<Vec<(Field, String)>> {
    let (_, state) = use_store();
    let is_wanted = !state.document.script.fields().is_empty() && state.playing.is_none();
    use_memo(is_wanted.then_some((state.document.revision, state.position)), |_| {
        let Some(scene) = is_wanted.then(|| state.scene().ok()).flatten() else {
            return Vec::new();
        };
        scene
            .fields()
            .into_iter()
            .map(|(field, filling)| (field.clone(), scene.value(filling)))
            .collect()
    })
}
