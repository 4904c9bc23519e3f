//! A row of tabs, and the chosen one's panel.

use super::roving_keys;
use crate::state::set;
use yew::prelude::*;

pub struct Tab(pub &'static str, pub fn() -> Html);

#[derive(Properties)]
pub struct TabsProps {
    pub label: AttrValue,
    pub tabs: &'static [Tab],
}

impl PartialEq for TabsProps {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.tabs, other.tabs)
    }
}

#[component]
pub fn Tabs(TabsProps { label, tabs }: &TabsProps) -> Html {
    let chosen = use_state(|| "");
    let &Tab(title, content) = tabs.iter().find(|tab| tab.0 == *chosen).unwrap_or(&tabs[0]);
    html! {
        <section class="panes" aria-label={label}>
            <div role="tablist" onkeydown={roving_keys(0)}>
                for &Tab(other, _) in *tabs {
                    <button type="button" role="tab" aria-selected={(other == title).to_string()}
                        tabindex={if other == title { "0" } else { "-1" }} onclick={set(&chosen, other)} onfocus={set(&chosen, other)}>
                        { other }
                    </button>
                }
            </div>
            // Keyed, so that a pane starts afresh on another kind of module.
            <div key={format!("{title}{}", tabs.len())} role="tabpanel" aria-label={title} tabindex="0">{ content() }</div>
        </section>
    }
}
