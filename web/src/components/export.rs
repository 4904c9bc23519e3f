//! The script as firmware.

use super::{CopyButton, Segments, prose};
use crate::browser;
use crate::state::{store_in, use_store};
use lcdlab_art::Bitmap;
use lcdlab_export::{BitmapFormat, Language, export, export_bitmap};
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
fn Program() -> Html {
    let (store, chosen) = (use_store(), use_state(|| 0));
    let language = Language::ALL[*chosen];
    let code = use_memo((store.document.revision, language), |_| {
        export(&store.document.script, language).map(AttrValue::from)
    });
    html! {
        <>
            <Segments label="Language" options={Language::ALL.iter().map(|it| it.title().into()).collect::<Vec<_>>()}
                chosen={*chosen} onchoose={store_in(&chosen)} />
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

#[component]
fn PictureAlone() -> Html {
    let (store, chosen) = (use_store(), use_state(|| 0));
    let format = BitmapFormat::ALL[*chosen];
    html! {
        <>
            <Segments label="Format" options={BitmapFormat::ALL.iter().map(|it| it.title().into()).collect::<Vec<_>>()}
                chosen={*chosen} onchoose={store_in(&chosen)} />
            <Listing code={export_bitmap(&Bitmap::of_frame(&store.lcd().frame(false)), format)} file_name={format.file_name()} />
        </>
    }
}

#[component]
pub fn Export() -> Html {
    let (store, part) = (use_store(), use_state(|| 0));
    html! {
        <div class="export">
            if store.is_graphic() {
                <Segments label="What" options={vec!["Whole program".into(), "Picture alone".into()]} chosen={*part} onchoose={store_in(&part)} />
            }
            if *part == 0 { <Program /> } else { <PictureAlone /> }
        </div>
    }
}
