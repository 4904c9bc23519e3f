//! A control for each field in view, to try values in it.

use crate::browser;
use crate::state::{Author, use_fields, use_store};
use lcdlab_script::syntax::Field;
use yew::prelude::*;

#[component]
pub fn Values() -> Html {
    let store = use_store();
    let fields = use_fields();
    let last_tried = use_mut_ref(|| None);
    let control = |(field, value): &(Field, String)| {
        let store = store.clone();
        let last_tried = last_tried.clone();
        let name = field.name.clone();
        let oninput = move |event: InputEvent| {
            // One run of tries is one step of the history.
            let goes_on =
                *last_tried.borrow() == Some((name.clone(), store.state().document.revision));
            let author = if goes_on { Author::Stroke } else { Author::Control };
            store
                .edit_scene(author, |scene| scene.with_value(&name, &browser::input_value(&event)));
            last_tried.replace(Some((name.clone(), store.state().document.revision)));
        };
        html! {
            <label class="picker" key={field.name.clone()}>
                <span>{ &field.name }</span>
                if field.form.is_bar() {
                    <input type="range" min="0" max="100" value={value.clone()} {oninput} />
                } else {
                    <input size={field.length.clamp(3, 12).to_string()} value={value.clone()}
                        spellcheck="false" autocomplete="off" data-script-undo="true" {oninput} />
                }
            </label>
        }
    };
    html! { <div class="values">{ for fields.iter().map(control) }</div> }
}
