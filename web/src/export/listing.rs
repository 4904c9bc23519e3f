//! Exported code, to copy or to download.

use crate::browser;
use crate::widgets::CopyButton;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ListingProps {
    pub code: AttrValue,
    pub file_name: AttrValue,
}

#[component]
pub fn Listing(ListingProps { code, file_name }: &ListingProps) -> Html {
    let download = {
        let code = code.clone();
        let name = file_name.clone();
        move |_| browser::download(&name, "application/octet-stream", code.as_bytes())
    };
    html! {
        <>
            <pre class="listing" tabindex="0" role="region" aria-label="Exported code">{ code }</pre>
            <div class="row end">
                <button type="button" onclick={download}>{ format!("Download {file_name}") }</button>
                <CopyButton text={code} />
            </div>
        </>
    }
}
