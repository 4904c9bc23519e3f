//! What the user has typed, chosen or pointed at.

use super::local_file::LocalFile;
use web_sys::{Element, FileList, HtmlInputElement, HtmlSelectElement};
use yew::{Event, MouseEvent, NodeRef, TargetCast};

pub fn input_value(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

/// Changes a field at once. Left to a redraw, the next key could still add to its old text.
pub fn set_input_value(field: &NodeRef, value: &str) {
    if let Some(field) = field.cast::<HtmlInputElement>().filter(|field| field.value() != value) {
        field.set_value(value);
    }
}

pub fn files_of(list: Option<FileList>) -> Vec<LocalFile> {
    let list = list.map(gloo::file::FileList::from);
    list.iter().flat_map(|list| list.iter()).map(LocalFile::from).collect()
}

/// Empties the field, or choosing the same file again would be no change.
pub fn chosen_files(event: &Event) -> Vec<LocalFile> {
    let field = event.target_unchecked_into::<HtmlInputElement>();
    let files = files_of(field.files());
    field.set_value("");
    files
}

pub fn selected_index(event: &Event) -> usize {
    event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
}

/// Where the pointer is in `element`, from 0 to 1 across and down.
pub fn pointer_within(event: &MouseEvent, element: &Element) -> (f64, f64) {
    let bounds = element.get_bounding_client_rect();
    let x = f64::from(event.client_x());
    let y = f64::from(event.client_y());
    ((x + 0.5 - bounds.x()) / bounds.width(), (y + 0.5 - bounds.y()) / bounds.height())
}

/// How an arrow key moves across and down.
pub fn arrow(key: &str) -> Option<(i32, i32)> {
    match key {
        "ArrowLeft" => Some((-1, 0)),
        "ArrowRight" => Some((1, 0)),
        "ArrowUp" => Some((0, -1)),
        "ArrowDown" => Some((0, 1)),
        _ => None,
    }
}
