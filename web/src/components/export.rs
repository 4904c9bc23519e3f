//! The script as firmware.

use super::{CopyButton, Segments, prose};
use crate::browser;
use crate::state::use_store;
use lcdlab_export::{Language, export};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ListingProps {
    pub code: AttrValue,
    pub file_name: AttrValue,
}

#[component]
pub fn Listing(ListingProps { code, file_name }: &ListingProps) -> Html {
    let download = {
        let (code, name) = (code.clone(), file_name.clone());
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

#[component]
pub fn Export() -> Html {
    let (store, chosen) = (use_store(), use_state(|| 0));
    let language = Language::ALL[*chosen];
    let code = use_memo((store.document.revision, language), |_| {
        export(&store.document.script, language).map(AttrValue::from)
    });
    html! {
        <>
            <Segments label="Language" options={Language::ALL.iter().map(|it| it.title().into()).collect::<Vec<_>>()}
                chosen={*chosen} onchoose={let chosen = chosen.setter(); move |index| chosen.set(index)} />
            { match &*code {
                Ok(code) => html! { <Listing {code} file_name={language.file_name()} /> },
                Err(errors) => html! {
                    <div role="alert">
                        for error in errors {
                            <p class="fault">{ format!("Line {}: ", error.line().unwrap_or(1)) }{ prose(&error.text()) }</p>
                        }
                    </div>
                },
            } }
        </>
    }
}
