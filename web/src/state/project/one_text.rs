//! Several Python files as one text, each after a line `# ---- file: NAME.py ----`.

use lcdlab_script::Language;
use lcdlab_source::SourceFile;

/// The name in a line that starts a file.
fn marked_name(line: &str) -> Option<&str> {
    let inner = line.strip_prefix("# --")?.trim_end().strip_suffix("--")?.trim_matches('-');
    let name = inner.strip_prefix(" file: ")?.strip_suffix(' ')?;
    (Language::of_file(name) == Some(Language::Python)).then_some(name)
}

/// The files in `text`; `None` if it is not in this form.
pub fn split(text: &str, language: Language) -> Option<Vec<SourceFile>> {
    let mut parts = vec![("main.py", String::new())];
    for line in text.split_inclusive('\n') {
        match marked_name(line) {
            Some(name) => parts.push((name, String::new())),
            None => parts.last_mut()?.1 += line,
        }
    }
    if language != Language::Python || parts.len() == 1 {
        return None;
    }
    // Comments before the first mark are no program, so they join the file after them.
    let is_code = |line: &str| !matches!(line.trim_start().chars().next(), None | Some('#'));
    if !parts[0].1.lines().any(is_code) {
        let (_, comments) = parts.remove(0);
        parts[0].1.insert_str(0, &comments);
    }
    Some(parts.iter().map(|(name, text)| SourceFile::new(name, text)).collect())
}
