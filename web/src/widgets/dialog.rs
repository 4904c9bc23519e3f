//! A button that opens a modal dialog.

use super::icon::{Icon, IconButton};
use super::local_state::{set, update};
use super::notice::Notice;
use web_sys::{Element, HtmlDialogElement};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct DialogProps {
    pub title: AttrValue,
    pub onclose: Callback<()>,
    /// Given the callback that closes the dialog.
    pub content: Callback<Callback<()>, Html>,
}

/// Open for as long as it is in the page.
#[component]
pub fn Dialog(DialogProps { title, onclose, content }: &DialogProps) -> Html {
    let node = use_node_ref();
    let closings = use_state(|| 0);
    // If it is still in the page after closing, it was asked for again before Yew could remove it.
    use_effect_with((node.clone(), *closings), |(node, _)| {
        node.cast::<HtmlDialogElement>().and_then(|dialog| dialog.show_modal().ok());
    });
    let onclose = {
        let onclose = onclose.clone();
        update(&closings, move |closings, _| {
            *closings += 1;
            onclose.emit(());
        })
    };
    // Through the browser, which then gives the focus back to where it came from.
    let close = {
        let node = node.clone();
        Callback::from(move |()| {
            node.cast::<HtmlDialogElement>().into_iter().for_each(|dialog| dialog.close())
        })
    };
    let on_backdrop = close.filter_reform(|event: PointerEvent| {
        (event.target_unchecked_into::<Element>().tag_name() == "DIALOG").then_some(())
    });
    html! {
        <dialog ref={node} aria-label={title} {onclose} onpointerdown={move |event| { on_backdrop.emit(event); }}>
            <div class="sheet">
                <div class="sheet-title">
                    <h2>{ title }</h2>
                    <IconButton icon={Icon::CLOSE} label="Close" onclick={close.reform(drop)} />
                </div>
                { content.emit(close) }
                // The page behind a modal dialog is out of reach, and so is its notice.
                <Notice />
            </div>
        </dialog>
    }
}

#[derive(Properties, PartialEq)]
pub struct DialogButtonProps {
    pub label: AttrValue,
    pub title: AttrValue,
    #[prop_or_default]
    pub primary: bool,
    pub content: Callback<Callback<()>, Html>,
}

#[component]
pub fn DialogButton(
    DialogButtonProps { label, title, primary, content }: &DialogButtonProps,
) -> Html {
    let open = use_state(|| false);
    html! {
        <>
            <button type="button" class={primary.then_some("primary")} onclick={set(&open, true)}>{ label }</button>
            if *open { <Dialog {title} {content} onclose={set(&open, false)} /> }
        </>
    }
}
