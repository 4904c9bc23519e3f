//! The script as firmware, or its glyphs or its picture alone.

use super::{CopyButton, Segments, prose};
use crate::browser;
use crate::state::{store_in, use_store};
use crate::tools::use_tool;
use lcdlab_art::Bitmap;
use lcdlab_export::{BitmapFormat, GlyphFormat, Language, export_bitmap, export_glyphs};
use lcdlab_script::Severity;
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

fn choice(
    label: &'static str,
    titles: &mut dyn Iterator<Item = &'static str>,
    chosen: &UseStateHandle<usize>,
) -> Html {
    html! { <Segments {label} options={titles.map(AttrValue::from).collect::<Vec<_>>()} chosen={**chosen} onchoose={store_in(chosen)} /> }
}

#[component]
fn Program() -> Html {
    let (store, chosen, pins) = (use_store(), use_state(|| 0), use_state(String::new));
    let language = Language::ALL[*chosen];
    let answer = use_tool(vec![
        "program".into(),
        store.document.text.clone(),
        language.name().into(),
        pins.as_str().into(),
    ]);
    // Kept while the next answer is on its way, so that the field does not vanish under the caret.
    let signals = use_mut_ref(AttrValue::default);
    let fault = |reasons: &str| html! { <div role="alert">for reason in reasons.lines() { <p class="fault">{ prose(reason) }</p> }</div> };
    let listing = match answer.as_ref().map(|answer| answer.as_deref()) {
        Some(Ok([needed, code, reasons])) => {
            signals.replace(needed.clone());
            if reasons.is_empty() {
                html! { <Listing {code} file_name={language.file_name()} /> }
            } else {
                fault(reasons)
            }
        }
        Some(Err(reason)) => fault(reason),
        _ => html! { <p class="hint listing waiting-for-code">{ "Working…" }</p> },
    };
    let signals = signals.borrow().clone();
    html! {
        <>
            { choice("Language", &mut Language::ALL.iter().map(|it| it.title()), &chosen) }
            if !signals.is_empty() {
                <label class="picker pins">
                    <span>{ format!("Pins for {signals}") }</span>
                    <input placeholder="As in the code below" value={pins.to_string()} oninput={store_in(&pins).reform(|event: InputEvent| browser::input_value(&event))} />
                </label>
            }
            if store.document.run.has(Severity::Warning) && !store.document.is_broken() {
                <p class="fault">{ "The script has problems, and this code may have them too." }</p>
            }
            { listing }
        </>
    }
}

#[component]
fn PictureAlone() -> Html {
    let (store, chosen) = (use_store(), use_state(|| 0));
    let format = BitmapFormat::ALL[*chosen];
    html! {
        <>
            { choice("Format", &mut BitmapFormat::ALL.iter().map(|it| it.title()), &chosen) }
            <Listing code={export_bitmap(&Bitmap::of_frame(&store.lcd().frame(false)), format)} file_name={format.file_name()} />
        </>
    }
}

#[component]
fn GlyphsAlone() -> Html {
    let (store, chosen, hex) = (use_store(), use_state(|| 0), use_state(|| 0));
    let (format, glyphs) =
        (GlyphFormat::ALL[*chosen], store.slots().map(|slots| slots.all()).unwrap_or_default());
    if glyphs.is_empty() {
        return html! { <p class="hint">{ store.document.blocked().unwrap_or("There are no glyphs yet.".into()) }</p> };
    }
    html! {
        <>
            { choice("Format", &mut GlyphFormat::ALL.iter().map(|it| it.title()), &chosen) }
            if format != GlyphFormat::DotArt { { choice("Numbers", &mut ["Binary", "Hex"].into_iter(), &hex) } }
            <Listing code={export_glyphs(&glyphs, format, *hex == 0)} file_name={format.file_name()} />
        </>
    }
}

#[component]
pub fn Export() -> Html {
    let store = use_store();
    let part = use_state(|| usize::from(store.designing));
    html! {
        <div class="export">
            { choice("What", &mut ["Whole program", if store.is_graphic() { "Picture alone" } else { "Glyphs alone" }].into_iter(), &part) }
            if *part == 0 { <Program /> } else if store.is_graphic() { <PictureAlone /> } else { <GlyphsAlone /> }
        </div>
    }
}
