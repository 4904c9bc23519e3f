//! Reads a dropped folder, as the worker reads a ZIP of one.

use super::files::FileKind;
use crate::browser::DiskEntry;
use lcdlab_script::limits;
use lcdlab_source::project::Folder;
use lcdlab_wasm_messages::NamedText;

pub async fn read(root: DiskEntry) -> Result<FileKind, String> {
    let mut folder = Folder::default();
    let mut waiting = vec![(root, String::new())];
    while let Some((entry, path)) = waiting.pop() {
        if !entry.is_folder() {
            // One byte over the limit is enough to leave it out.
            folder.add(&path, &entry.file().await?.head(limits::SCRIPT_BYTES + 1).await?)?;
            continue;
        }
        for child in entry.children(Folder::MAX_ENTRIES).await? {
            let path =
                format!("{path}{}{}", child.name(), if child.is_folder() { "/" } else { "" });
            if folder.wants(&path)? {
                waiting.push((child, path));
            }
        }
    }
    let files = folder.files.iter().map(|file| NamedText::new(&file.name, &file.text)).collect();
    let notes = Vec::from_iter(folder.note.map(|note| note.text()));
    Ok(FileKind::Archive { files, left_out: folder.left_out, notes })
}
