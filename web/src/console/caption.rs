//! What the chip does with a line.

use crate::widgets::prose;
use lcdlab_editing::Preview;
use lcdlab_script::Explained;
use yew::prelude::*;

fn step(step: &Explained) -> Html {
    html! { <p class={classes!(step.is_misread.then_some("misread"))}><code>{ &step.statement }</code>{ " " }{ &step.meaning }</p> }
}

pub fn caption(preview: &Preview, is_sent: bool) -> Html {
    html! {
        <div class={classes!(is_sent.then_some("sent"))}>
            { for preview.steps.iter().map(step) }
            if preview.more > 0 { <p class="hint">{ format!("and {} more steps", preview.more) }</p> }
            if let Some(reading) = &preview.reading { <p class="hint">{ prose(reading) }</p> }
            // Once it is sent, the list of problems has this.
            if let Some(problem) = preview.problem.as_ref().filter(|_| !is_sent) { <p class="fault">{ prose(problem) }</p> }
        </div>
    }
}
