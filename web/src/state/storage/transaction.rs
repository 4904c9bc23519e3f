//! Several writes that all happen, or leave storage as it was.

use crate::browser::{Refused, Storage};

/// A key and its new JSON.
pub type Write<'a> = (&'a str, &'a str);

/// The changes so far, each with what was there before.
struct Journal<'a> {
    storage: &'a dyn Storage,
    undo: Vec<(&'a str, Option<String>)>,
}

impl<'a> Journal<'a> {
    fn remove(&mut self, key: &'a str) {
        self.undo.push((key, self.storage.get(key)));
        self.storage.remove(key);
    }

    /// Goes back through states that have all fitted.
    fn roll_back(self) {
        for (key, old) in self.undo.into_iter().rev() {
            match old {
                Some(old) => drop(self.storage.set(key, &old)),
                None => self.storage.remove(key),
            }
        }
    }
}

fn write_all(storage: &dyn Storage, writes: &[Write]) -> Result<(), Refused> {
    let Some(((last_key, last_json), others)) = writes.split_last() else { return Ok(()) };
    let mut journal = Journal { storage, undo: Vec::new() };
    let outcome = others.iter().try_for_each(|&(key, json)| {
        let old = storage.get(key);
        storage.set(key, json).map(|()| journal.undo.push((key, old)))
    });
    outcome.and_then(|()| storage.set(last_key, last_json)).inspect_err(|_| journal.roll_back())
}

/// The room that a key takes with this value, in the UTF-16 units that browsers count.
fn size(key: &str, value: Option<&str>) -> isize {
    value.map_or(0, |value| key.encode_utf16().chain(value.encode_utf16()).count() as isize)
}

fn stored_size(storage: &dyn Storage, key: &str) -> isize {
    size(key, storage.get(key).as_deref())
}

/// Tries whether `units` more would fit, by padding the JSON of one of `keys`, which harms nothing.
fn has_room<'a>(
    storage: &dyn Storage,
    units: isize,
    mut keys: impl Iterator<Item = &'a str>,
) -> bool {
    let Some((key, json)) = keys.find_map(|key| Some((key, storage.get(key)?))) else {
        return false;
    };
    let padded = json.clone() + &" ".repeat(units.max(0) as usize);
    storage.set(key, &padded).is_ok() && storage.set(key, &json).is_ok()
}

/// Makes all of `writes`, or none. Where there is no room, the keys that `spare` gives are removed
/// in order, but only once it is known that this will do. Gives how many were.
pub fn commit(
    storage: &dyn Storage,
    writes: &[Write],
    spare: &dyn Fn() -> Vec<String>,
) -> Result<usize, Refused> {
    if write_all(storage, writes).is_ok() {
        return Ok(0);
    }
    let spare = spare();
    let growth = |&(key, json): &Write| size(key, Some(json)) - stored_size(storage, key);
    let freed: isize = spare.iter().map(|key| stored_size(storage, key)).sum();
    let needed = writes.iter().map(growth).sum::<isize>() - freed;
    let touched = writes.iter().rev().map(|&(key, _)| key).chain(spare.iter().map(String::as_str));
    if !has_room(storage, needed, touched) {
        return Err(Refused);
    }

    // What shrinks goes first, and makes room for the rest.
    let (mut ordered, growing): (Vec<Write>, Vec<Write>) =
        writes.iter().partition(|write| growth(write) < 0);
    ordered.extend(growing);
    let mut journal = Journal { storage, undo: Vec::new() };
    let mut to_remove = spare.iter();
    while write_all(storage, &ordered).is_err() {
        let Some(key) = to_remove.next() else {
            journal.roll_back();
            return Err(Refused);
        };
        journal.remove(key);
    }
    Ok(journal.undo.len())
}
