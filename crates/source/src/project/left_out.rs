//! The one note on what is not read.

/// A note names no more files than this in a row.
const MAX_NAMED: usize = 4;

/// The names of what came with a program, and is no part of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftOut {
    /// The main files of other programs.
    pub programs: Vec<String>,
    /// The rest. A whole folder ends in `/`.
    pub files: Vec<String>,
}

impl LeftOut {
    /// The first few of `names`, and how many more there are.
    pub fn listed(names: &[String]) -> String {
        let first = names[..names.len().min(MAX_NAMED)].join(", ");
        match names.len().saturating_sub(MAX_NAMED) {
            0 => first,
            more => format!("{first} and {more} more"),
        }
    }

    /// What to tell the user; `None` if nothing is left out.
    pub fn note(&self) -> Option<String> {
        let mut sentences = Vec::new();
        if !self.programs.is_empty() {
            let names = Self::listed(&self.programs);
            sentences.push(format!(
                "There are other programs too: {names}. To open one, choose its files."
            ));
        }
        if !self.files.is_empty() {
            sentences.push(format!("Left out: {}.", Self::listed(&self.files)));
        }
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }
}
