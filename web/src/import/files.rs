//! Opens a file as what it turns out to be: a script, source code, firmware, a picture or a capture.

use super::{firmware, pixels};
use crate::state::{Action, Import, OpenedScript, Reading, Store};
use gloo::file::{File, futures::read_as_bytes};
use lcdlab_art::{PackedPicture, image};
use lcdlab_script::{Language, decode, decode_source, limits};
use wasm_bindgen_futures::spawn_local;

const PICTURE_ENDINGS: [&str; 7] = [".png", ".jpg", ".jpeg", ".bmp", ".gif", ".webp", ".xbm"];

/// Whether it is an array of dots, with no call beside it.
pub fn is_only_a_picture(text: &str) -> bool {
    let has_call = text.contains(");") || text.to_ascii_lowercase().contains("lcd.");
    !has_call && PackedPicture::read(text).is_ok()
}

async fn read(file: &File, wants_picture: bool) -> Result<Vec<Action>, String> {
    // One byte over the limit is enough to refuse a script, and far more than an image's header.
    let head = read_as_bytes(&file.slice(0, limits::SCRIPT_BYTES as u64 + 1))
        .await
        .map_err(|error| error.to_string())?;
    let name = file.name();
    let named = Language::of_file(&file.name()).filter(|_| !wants_picture);
    if !wants_picture && firmware::is_binary(&name, &head) {
        return Ok(vec![Action::Flash(file.clone())]);
    }
    if !wants_picture && named.is_none() && lcdlab_capture::is_capture(&file.name(), &head) {
        return Ok(vec![Action::Read(Some(Reading::new(file.clone())))]);
    }
    let text = if named.is_some() { decode_source(&head) } else { decode(&head) };
    if text.is_err() && image::size(&head)?.is_some() {
        let picture = pixels::decode(file.as_ref())
            .await
            .ok_or("The image is damaged, or this browser cannot read its kind.")?;
        return Ok(vec![Action::Import(Some(Import::Image(picture.into())))]);
    }
    if let Ok((text, note)) = &text {
        let by_text = || {
            Language::of_text(text)
                .filter(|_| !wants_picture && !name.to_ascii_lowercase().ends_with(".lcd"))
        };
        if let Some(language) = named.or_else(by_text).filter(|_| !is_only_a_picture(text)) {
            let note = note.as_ref().map(|note| note.text().into());
            return Ok(vec![
                Action::Open(OpenedScript::source(&name, text, language)),
                Action::Notify(note),
            ]);
        }
    }
    if wants_picture
        || named.is_some() && text.is_ok()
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
        Action::Open(OpenedScript::new(&name, &text)),
        Action::Notify(note.map(|note| note.text().into())),
    ])
}

/// Python files are taken together. Of an export's several files, the one that says most is taken.
pub fn open_files(store: &Store, mut files: Vec<File>) {
    let store = store.clone();
    spawn_local(async move {
        if files.iter().all(firmware::is_python) && !files.is_empty() {
            match firmware::read_python(&store.state(), &files).await {
                Some(Ok(actions)) => {
                    return actions.into_iter().for_each(|action| store.dispatch(action));
                }
                Some(Err(reason)) => return store.dispatch(Action::Notify(Some(reason.into()))),
                None => {}
            }
        }
        files.sort_by_key(|file| [".elf", ".hex"].map(|ending| !file.name().ends_with(ending)));
        files.into_iter().take(1).for_each(|file| open(store.clone(), file, false));
    });
}

/// Refuses a file that is anything else.
pub fn open_picture(store: &Store, file: File) {
    open(store.clone(), file, true);
}

fn open(store: Store, file: File, wants_picture: bool) {
    spawn_local(async move {
        match read(&file, wants_picture).await {
            Ok(actions) => actions.into_iter().for_each(|action| store.dispatch(action)),
            Err(reason) => store.dispatch(Action::Notify(Some(
                format!("Cannot open {}. {reason}", file.name()).into(),
            ))),
        }
    });
}
