//! The lcdlab playground.

use yew::prelude::*;

#[component]
fn App() -> Html {
    html! { <h1>{ "lcdlab" }</h1> }
}

fn main() {
    yew::Renderer::<App>::new().render();
}
