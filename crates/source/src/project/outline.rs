//! What a file asks for and defines, as far as its lines show.
//!
//! It does not see a `main` that a macro makes or that `#if` leaves out, or an import that is
//! computed.

use super::bare_code::bare_code;
use super::source_file::SourceFile;
use crate::Language;

/// What programs call a character display, in lower case.
const DISPLAY_WORDS: [&str; 3] = ["lcd", "liquidcrystal", "hd44780"];

pub struct Outline {
    /// As [`imports`] gives them.
    pub imports: Vec<String>,
    /// The functions that other files of C can call.
    pub functions: Vec<String>,
    /// In C, it defines `setup` or `main`. In Python, it does more than define things.
    pub starts_a_program: bool,
    pub names_a_display: bool,
}

/// With their dots, as in `lcd.i2c`.
fn modules_in(line: &str) -> impl Iterator<Item = &str> {
    let from = || {
        let (package, names) = line.strip_prefix("from ")?.split_once(" import")?;
        Some(if package.trim() == "." { names } else { package })
    };
    let list = line.strip_prefix("import ").or_else(from).unwrap_or_default();
    list.split(',').filter_map(|name| name.trim_start_matches([' ', '.']).split([' ', ';']).next())
}

/// C has `#include`, and assemblers also have `.include`, `$include (…)` and the bare word.
fn included_in(line: &str) -> Option<&str> {
    let (word, rest) = line.trim_start_matches(['#', '.', '$', ' ', '\t']).split_at_checked(7)?;
    let mut names = rest.split(['"', '\'', '<', '>', '(', ')']).map(str::trim);
    names.find(|name| !name.is_empty()).filter(|_| word.eq_ignore_ascii_case("include"))
}

fn imports_in(code: &str, language: Language) -> Vec<String> {
    let mut found = Vec::new();
    for line in code.lines().map(str::trim) {
        match language {
            Language::Python => found.extend(modules_in(line).map(String::from)),
            _ => found.extend(included_in(line).map(|name| name.replace('\\', "/"))),
        }
    }
    found.retain(|name| !name.is_empty());
    found
}

/// The modules that a text in Python imports, or the files that any other includes, as it writes
/// them. Comments and strings do not count.
pub fn imports(text: &str, language: Language) -> Vec<String> {
    imports_in(&bare_code(text, language), language)
}

/// The name of the function whose definition starts on `line`.
fn defined_in(line: &str) -> Option<&str> {
    let (head, rest) = line.split_once('(')?;
    let is_statement = rest.trim_end().ends_with(';') && !rest.contains('{');
    let is_plain = head.chars().all(|it| it.is_ascii_alphanumeric() || " \t_*:".contains(it));
    let name = head.trim_end().rsplit([' ', '\t', '*']).next()?;
    let is_keyword = ["", "if", "for", "while", "switch", "ISR"].contains(&name);
    (is_plain && !is_statement && !is_keyword && !head.contains("static ")).then_some(name)
}

/// Whether a line of Python runs something as soon as its file is read.
fn acts(line: &str) -> bool {
    let name = line.trim_start_matches(|it: char| it.is_ascii_alphanumeric() || "_.".contains(it));
    let is_call = name.len() < line.len() && name.starts_with('(');
    is_call
        || ["while ", "for ", "with ", "try:", "if __name__"].iter().any(|it| line.starts_with(it))
}

impl Outline {
    pub fn of(file: &SourceFile, language: Language) -> Self {
        let code = bare_code(&file.text, language);
        let mut functions = Vec::new();
        if language == Language::C {
            functions.extend(code.lines().filter_map(defined_in).map(String::from));
        }
        let is_entry = |name: &String| matches!(&**name, "setup" | "main" | "app_main");
        let has_entry = match language {
            Language::C => functions.iter().any(is_entry),
            Language::Python => code.lines().any(acts),
            _ => true,
        };
        let lower_case = code.to_ascii_lowercase();
        Self {
            imports: imports_in(&code, language),
            functions,
            starts_a_program: has_entry && !file.is_header(),
            names_a_display: DISPLAY_WORDS.iter().any(|word| lower_case.contains(word)),
        }
    }
}

/// Whether `import` may mean the file at `path`. A package stands for every file in it.
pub fn may_mean(import: &str, path: &str) -> bool {
    match path.strip_suffix(".py") {
        Some(path) => path.split('/').any(|part| import.split('.').next() == Some(part)),
        None => {
            let [wanted, own] = [import, path].map(|it| it.rsplit('/').next().unwrap_or_default());
            wanted.eq_ignore_ascii_case(own)
        }
    }
}

impl SourceFile {
    /// Whether it imports or includes the file with this name.
    pub fn asks_for(&self, name: &str) -> bool {
        let language = self.language().unwrap_or(Language::C);
        imports(&self.text, language).iter().any(|import| may_mean(import, name))
    }
}
