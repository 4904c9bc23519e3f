//! An image or an array on its way to the graphic glass, with a live preview.

use super::{Import, open_file};
use crate::browser;
use crate::components::{Dialog, Picker, Switch, prose};
use crate::stage::ModuleView;
use crate::state::{Action, on, use_store};
use crate::storage::Opened;
use lcdlab_art::image::{Dither, Fit, Options, Picture};
use lcdlab_art::{PackedPicture, Packing};
use lcdlab_render::{Crop, Look};
use lcdlab_script::{Run, Script, edit};
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

const FITS: [(Fit, &str); 4] = [
    (Fit::Contain, "Whole image"),
    (Fit::Cover, "Fill the glass"),
    (Fit::Stretch, "Stretch"),
    (Fit::Actual, "Actual size"),
];
const DITHERS: [(Dither, &str); 4] = [
    (Dither::Threshold, "Threshold"),
    (Dither::FloydSteinberg, "Floyd–Steinberg"),
    (Dither::Atkinson, "Atkinson"),
    (Dither::Ordered, "Ordered"),
];
const PACKINGS: [&str; 4] = [
    "By page, top dot in bit 0",
    "By page, top dot in bit 7",
    "By row, left dot in bit 7",
    "By row, left dot in bit 0",
];
const BLANK_SCRIPT: &str = "module BG12864A\ninit\n";

#[derive(Properties, PartialEq)]
struct ConversionProps {
    picture: Rc<Picture>,
    /// The options to start from.
    options: Options,
    close: Callback<()>,
}

#[component]
fn Conversion(ConversionProps { picture, options: start, close }: &ConversionProps) -> Html {
    let (store, chosen) = (use_store(), use_state(|| None::<(Options, Options)>));
    let options = chosen.filter(|(from, _)| from == start).map_or(*start, |(_, options)| options);
    let change = |apply: fn(&mut Options, usize)| {
        let (chosen, start) = (chosen.setter(), *start);
        Callback::from(move |value| {
            let mut options = options;
            apply(&mut options, value);
            chosen.set(Some((start, options)));
        })
    };
    let (at, dots) = picture.to_dots(options);
    let statement = edit::bitmap(at, &dots);
    let script = edit::append(BLANK_SCRIPT, &statement);
    let lcd = Run::new(&Script::parse(&script)).end().lcd().clone();
    let add = |action: Rc<dyn Fn() -> Action>| {
        let close = close.clone();
        on(&store, move |_| {
            close.emit(());
            action()
        })
    };
    let cleared = format!("clear\n{statement}");
    html! {
        <>
            <div class="conversion">
                <ModuleView {lcd} look={Look::default()} crop={Crop::Glass} label="Preview" />
                <div class="options">
                    <Picker label="Size" options={FITS.map(|(_, title)| title.into()).to_vec()} onchoose={change(|it, index| it.fit = FITS[index].0)}
                        chosen={FITS.iter().position(|(fit, _)| *fit == options.fit).unwrap_or(0)} />
                    <Picker label="Greys" options={DITHERS.map(|(_, title)| title.into()).to_vec()} onchoose={change(|it, index| it.dither = DITHERS[index].0)}
                        chosen={DITHERS.iter().position(|(dither, _)| *dither == options.dither).unwrap_or(0)} />
                    <label class="slider">
                        { "Threshold" }
                        <input type="range" min="1" max="255" value={options.threshold.to_string()}
                            oninput={change(|it, level| it.threshold = level as u8).reform(|event: InputEvent| browser::input_value(&event).parse().unwrap_or(128))} />
                    </label>
                    <Switch label="Invert" on={options.invert} onswitch={change(|it, on| it.invert = on == 1).reform(usize::from)} />
                </div>
            </div>
            <div class="row end">
                if store.is_graphic() {
                    <button type="button" onclick={add(Rc::new(move || Action::Append(statement.clone())))}>{ "Draw over the glass" }</button>
                    <button type="button" class="primary" onclick={add(Rc::new(move || Action::Append(cleared.clone())))}>{ "Clear and draw" }</button>
                } else {
                    <button type="button" class="primary" onclick={add(Rc::new(move || Action::Open(Opened::new("Picture", &script))))}>{ "Open on a BG12864A" }</button>
                }
            </div>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct ArrayProps {
    guess: Rc<PackedPicture>,
    close: Callback<()>,
}

#[component]
fn Array(ArrayProps { guess, close }: &ArrayProps) -> Html {
    let chosen = use_state(|| None::<(Rc<PackedPicture>, Packing, usize)>);
    let mut packed = (**guess).clone();
    if let Some((_, packing, width)) = chosen.as_ref().filter(|(from, ..)| from == guess) {
        (packed.packing, packed.width) = (*packing, *width);
    }
    let (packing, width, guess) = (packed.packing, packed.width, guess.clone());
    let choose =
        Callback::from(move |(packing, width)| chosen.set(Some((guess.clone(), packing, width))));
    let oninput = choose.filter_reform(move |event: InputEvent| {
        Some((
            packing,
            browser::input_value(&event)
                .parse()
                .ok()
                .filter(|width| (1..=PackedPicture::WIDEST).contains(width))?,
        ))
    });
    let bitmap = packed.bitmap();
    let conversion = Picture::from_bitmap(&bitmap).map(|picture| {
        // An array's set bits are its lit dots, whatever its background.
        let mut options = picture.suggested();
        options.invert = false;
        html! { <Conversion picture={Rc::new(picture)} {options} {close} /> }
    });
    html! {
        <>
            <div class="row">
                <Picker label="Packing" options={PACKINGS.map(AttrValue::from).to_vec()} onchoose={choose.reform(move |index: usize| (Packing::ALL[index], width))}
                    chosen={Packing::ALL.iter().position(|it| *it == packing).unwrap_or(0)} />
                <label class="picker">
                    <span>{ "Width" }</span>
                    <input type="number" min="1" max={PackedPicture::WIDEST.to_string()} value={width.to_string()} oninput={move |event| { oninput.emit(event); }} />
                </label>
                <span class="hint">{ format!("{} bytes, {} × {} dots", packed.bytes.len(), bitmap.width(), bitmap.height()) }</span>
            </div>
            { conversion }
        </>
    }
}

#[component]
pub fn ImportDialog() -> Html {
    let store = use_store();
    let Some(import) = store.import.clone() else { return Html::default() };
    let content = {
        let store = store.clone();
        move |close: Callback<()>| {
            let dispatcher = store.dispatcher();
            let onchange = move |event: Event| {
                open_file(
                    event.target_unchecked_into::<HtmlInputElement>().files(),
                    dispatcher.clone(),
                    true,
                )
            };
            let oninput = on(&store, |event: InputEvent| {
                Action::Import(Some(Import::Source(browser::input_value(&event).into())))
            });
            let source = if let Import::Source(source) = &import {
                source.clone()
            } else {
                AttrValue::default()
            };
            html! {
                <>
                    <div class="row sources">
                        <label class="button">{ "Choose an image…" }<input class="unseen" type="file" {onchange} /></label>
                        <textarea rows="2" aria-label="Array" placeholder="Or paste an image, or a C array" spellcheck="false" value={&source} {oninput} />
                    </div>
                    if let Import::Image(picture) = &import {
                        <Conversion picture={picture.clone()} options={picture.suggested()} {close} />
                    } else if !source.trim().is_empty() {
                        { match PackedPicture::read(&source) {
                            Ok(guess) => html! { <Array guess={Rc::new(guess)} {close} /> },
                            Err(reason) => html! { <p class="fault" role="alert">{ prose(&reason) }</p> },
                        } }
                    }
                </>
            }
        }
    };
    html! { <Dialog title="Import a picture" {content} onclose={on(&store, |()| Action::Import(None))} /> }
}
