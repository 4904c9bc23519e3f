//! Parts of the page that are many, and seldom change.

use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties)]
struct MemoProps<T: PartialEq> {
    input: T,
    render: Rc<dyn Fn(&T) -> Html>,
}

impl<T: PartialEq> PartialEq for MemoProps<T> {
    fn eq(&self, other: &Self) -> bool {
        self.input == other.input
    }
}

#[component]
fn Memo<T: PartialEq>(MemoProps { input, render }: &MemoProps<T>) -> Html {
    render(input)
}

/// Renders again only when `input` changes, so that must hold all that `render` depends on.
pub fn memo<T: PartialEq + 'static>(input: T, render: impl Fn(&T) -> Html + 'static) -> Html {
    let render: Rc<dyn Fn(&T) -> Html> = Rc::new(render);
    html! { <Memo<T> {input} {render} /> }
}
