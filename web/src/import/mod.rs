//! Getting things in: files that are chosen, dropped or pasted, and what each turns out to be.

mod dialog;
mod pixels;

pub use dialog::ImportDialog;

use crate::capture::Reading;
use crate::state::{Action, State, Store};
use crate::storage::Opened;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::file::{File, futures::read_as_bytes};
use gloo::utils::document;
use lcdlab_art::PackedPicture;
use lcdlab_art::image::{self, Picture};
use lcdlab_script::{decode, limits};
use std::rc::Rc;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{ClipboardEvent, DataTransfer, Element, FileList};
use yew::prelude::*;

/// What the picture dialog is open on.
#[derive(Clone, PartialEq)]
pub enum Import {
    Nothing,
    Image(Rc<Picture>),
    Source(AttrValue),
}

const PICTURE_ENDINGS: [&str; 8] = [".png", ".jpg", ".jpeg", ".bmp", ".gif", ".webp", ".xbm", ".h"];

async fn read(file: &File, wants_picture: bool) -> Result<Vec<Action>, String> {
    // One byte over the limit is enough to refuse a script, and far more than an image's header.
    let head = read_as_bytes(&file.slice(0, limits::SCRIPT_BYTES as u64 + 1))
        .await
        .map_err(|error| error.to_string())?;
    if !wants_picture && lcdlab_capture::is_capture(&file.name(), &head) {
        return Ok(vec![Action::Read(Some(Reading::new(file.clone())))]);
    }
    let text = decode(&head);
    if text.is_err() && image::size(&head)?.is_some() {
        let picture = pixels::decode(file.as_ref())
            .await
            .ok_or("The image is damaged, or this browser cannot read its kind.")?;
        return Ok(vec![Action::Import(Some(Import::Image(picture.into())))]);
    }
    let name = file.name();
    if wants_picture
        || PICTURE_ENDINGS.iter().any(|ending| name.to_ascii_lowercase().ends_with(ending))
    {
        let source =
            text.ok().map(|(text, _)| text).filter(|text| PackedPicture::read(text).is_ok());
        let source = source.ok_or(
            "It is not an image. Use a PNG, JPEG, BMP, GIF or XBM file, or an array of bytes.",
        )?;
        return Ok(vec![Action::Import(Some(Import::Source(source.into())))]);
    }
    let (text, note) = text?;
    Ok(vec![
        Action::Open(Opened::new(&name, &text)),
        Action::Notify(note.map(|note| note.text().into())),
    ])
}

pub fn open_file(
    files: Option<FileList>,
    dispatcher: UseReducerDispatcher<State>,
    wants_picture: bool,
) {
    let Some(file) = files.and_then(|files| files.get(0)).map(File::from) else { return };
    spawn_local(async move {
        match read(&file, wants_picture).await {
            Ok(actions) => actions.into_iter().for_each(|action| dispatcher.dispatch(action)),
            Err(reason) => dispatcher.dispatch(Action::Notify(Some(
                format!("Cannot open {}. {reason}", file.name()).into(),
            ))),
        }
    });
}

/// Takes files that are dropped or pasted anywhere, and arrays that are pasted outside a text field.
#[hook]
pub fn use_dropped_files(store: &Store) {
    let dispatcher = store.dispatcher();
    use_effect_with(store.is_graphic(), move |&graphic| {
        let listeners = ["dragover", "drop", "paste"].map(|kind| {
            let dispatcher = dispatcher.clone();
            // Captured, so that the editor does not take the file as well.
            let options = EventListenerOptions {
                passive: false,
                ..EventListenerOptions::run_in_capture_phase()
            };
            EventListener::new_with_options(&document(), kind, options, move |event| {
                let transfer: Option<DataTransfer> = match kind {
                    "paste" => event.unchecked_ref::<ClipboardEvent>().clipboard_data(),
                    _ => event.unchecked_ref::<DragEvent>().data_transfer(),
                };
                let Some(transfer) = transfer else { return };
                let text = transfer.get_data("text/plain").unwrap_or_default();
                let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
                let in_field = target.is_some_and(|it| {
                    it.closest("input:not([type]), textarea, script-editor")
                        .is_ok_and(|it| it.is_some())
                });
                // Text copied from a word processor comes with a picture of itself.
                if transfer.types().includes(&"Files".into(), 0)
                    && (kind != "paste" || !in_field || text.is_empty())
                {
                    event.prevent_default();
                    event.stop_propagation();
                    open_file(
                        transfer.files().filter(|_| kind != "dragover"),
                        dispatcher.clone(),
                        false,
                    );
                } else if kind == "paste" && graphic && !in_field && !text.is_empty() {
                    dispatcher.dispatch(Action::Import(Some(Import::Source(text.into()))));
                }
            })
        });
        move || drop(listeners)
    });
}
