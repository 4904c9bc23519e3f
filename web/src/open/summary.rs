//! What tells one stored work from another at a glance.

use crate::state::{Content, Work};
use crate::widgets::{memo, thumbnail};
use js_sys::Date;
use lcdlab_script::{Runner, Script};
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// In bytes.
const LONGEST_PICTURED: usize = 20_000;

pub fn date(time: f64) -> String {
    Date::new(&time.into()).to_locale_string("default", &JsValue::UNDEFINED).into()
}

/// The line that is likeliest to tell it from others.
fn gist(text: &str) -> String {
    text.lines()
        .rfind(|line| line.contains('"'))
        .unwrap_or_default()
        .trim()
        .chars()
        .take(60)
        .collect()
}

/// The glass that a script ends on, unless it is too long to run at a glance.
fn picture(text: &Rc<str>) -> Html {
    memo(text.clone(), |text| {
        let script = Script::parse(text);
        let looks = Cell::new(0);
        let mut runner = Runner::unchecked(&script);
        let has_ended = runner.advance(&|| looks.replace(looks.get() + 1) < 20);
        html! { if has_ended { { thumbnail(runner.stop().end().lcd()) } } }
    })
}

fn kind(content: &Content) -> String {
    match content {
        Content::Script(text) => {
            let named = text
                .lines()
                .find_map(|line| line.strip_prefix("module ")?.split([' ', ';']).next());
            named.unwrap_or("16x2").into()
        }
        Content::Project(project) => match project.files().len() {
            1 => project.language().name().into(),
            count => format!("{}, {count} files", project.language().name()),
        },
    }
}

pub fn summary(Work { name, content, .. }: &Work) -> Html {
    let picture = match content {
        Content::Script(text) if text.len() < LONGEST_PICTURED => picture(text),
        _ => Html::default(),
    };
    html! {
        <>
            { picture }
            <b>{ if name.trim().is_empty() { "Untitled" } else { name } }</b>
            <span class="hint">{ kind(content) }</span><code>{ gist(content.text(0)) }</code>
        </>
    }
}

pub fn version_summary(content: &Content) -> Html {
    let text = content.whole_text();
    let length = match text.lines().count() {
        1 => "1 line".into(),
        count => format!("{count} lines"),
    };
    html! { <><span>{ length }</span><code>{ gist(&text) }</code></> }
}
