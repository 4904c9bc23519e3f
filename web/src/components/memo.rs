//! Parts of the page that are many, and seldom change.

use std::rc::Rc;
use yew::prelude::*;

type Render = Rc<dyn Fn(&[u8]) -> Html>;

#[derive(Properties)]
struct MemoProps {
    inputs: Vec<u8>,
    render: Render,
}

impl PartialEq for MemoProps {
    fn eq(&self, other: &Self) -> bool {
        self.inputs == other.inputs
    }
}

#[component]
fn Memo(MemoProps { inputs, render }: &MemoProps) -> Html {
    render(inputs)
}

/// Renders again only when `inputs` change, so they must hold all that `render` depends on.
pub fn memo(inputs: &[u8], render: impl Fn(&[u8]) -> Html + 'static) -> Html {
    let render: Render = Rc::new(render);
    html! { <Memo inputs={inputs.to_vec()} {render} /> }
}
