//! The marks around a block of code, as a chat or a forum has them.
//!
//! Words outside the block stay, because people often leave a part of their code there too.

use super::edits::{Edit, apply, lines_with_offsets};
use lcdlab_script::Script;

fn is_fence(line: &str) -> bool {
    let line = line.trim();
    line.starts_with("```") || line.starts_with("~~~") || matches!(line, "[code]" | "[/code]")
}

pub fn edits(text: &str) -> Vec<Edit> {
    let fences = lines_with_offsets(text).filter(|(_, line)| is_fence(line));
    fences.map(|(start, line)| Edit::delete(start..start + line.len())).collect()
}

/// `text` with empty lines in place of its code fences, if it has any and is no script with them.
///
/// ```
/// assert_eq!(lcdlab_source::fenced_script("~~~lcd\ninit\n~~~").unwrap(), "\ninit\n");
/// ```
pub fn fenced_script(text: &str) -> Option<String> {
    let edits = edits(text);
    let is_fenced = !edits.is_empty() && !Script::parse(text).errors().is_empty();
    is_fenced.then(|| apply(text, &edits).0)
}
