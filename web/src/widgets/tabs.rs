//! A row of tabs, and the chosen one's panel.

use super::roving::roving_keys;
use std::iter::successors;
use web_sys::Element;
use yew::prelude::*;

/// A title, and what its panel holds.
#[derive(Clone, PartialEq)]
pub struct Tab(pub &'static str, pub Html);

#[derive(Properties, PartialEq)]
pub struct TabsProps {
    pub label: AttrValue,
    pub tabs: Vec<Tab>,
}

/// The browser itself reads these attributes for the next Tab key, which may come before a redraw.
fn mark_chosen(tab: &Element, panel: &Element, title: &str) -> Option<()> {
    for other in
        successors(tab.parent_element()?.first_element_child(), Element::next_element_sibling)
    {
        let chosen = other == *tab;
        other.set_attribute("aria-selected", &chosen.to_string()).ok()?;
        other.set_attribute("tabindex", if chosen { "0" } else { "-1" }).ok()?;
    }
    panel.set_attribute("aria-label", title).ok()
}

#[component]
pub fn Tabs(TabsProps { label, tabs }: &TabsProps) -> Html {
    let chosen = use_state(|| "");
    let panel = use_node_ref();
    let &Tab(title, ref content) = tabs.iter().find(|tab| tab.0 == *chosen).unwrap_or(&tabs[0]);
    // One element serves every panel, so that it keeps the focus while its content is replaced.
    use_effect_with((panel.clone(), title, tabs.len()), |(panel, ..)| {
        if let Some(panel) = panel.cast::<Element>() {
            panel.scroll_to_with_x_and_y(0.0, 0.0);
        }
    });
    let tab = |&Tab(other, _): &Tab| {
        let chosen = chosen.setter();
        let panel = panel.clone();
        let choose = Callback::from(move |tab: Element| {
            chosen.set(other);
            panel.cast().and_then(|panel| mark_chosen(&tab, &panel, other));
        });
        html! {
            <button type="button" role="tab" aria-selected={(other == title).to_string()}
                tabindex={if other == title { "0" } else { "-1" }}
                onclick={choose.reform(|event: MouseEvent| event.target_unchecked_into())}
                onfocus={choose.reform(|event: FocusEvent| event.target_unchecked_into())}>
                { other }
            </button>
        }
    };
    html! {
        <section class="panes" aria-label={label}>
            <div role="tablist" onkeydown={roving_keys(0)}>{ for tabs.iter().map(tab) }</div>
            <div ref={panel} role="tabpanel" aria-label={title} tabindex="0">{ content.clone() }</div>
        </section>
    }
}
