//! An `lcd` code block of a Markdown page, for any tool that builds such pages.

use crate::escaping::for_page;
use crate::{Crop, Look, animated, element_content, still};
use base64::prelude::{BASE64_STANDARD, Engine};
use lcdlab_diagnosis::explain;
use lcdlab_script::{Code, Diagnostic, Run, Severity};

/// The element's attributes that a block may ask for. Each makes it live.
const ATTRIBUTES: [&str; 8] =
    ["autoplay", "loop", "controls", "memory", "console", "editable", "problems", "playground"];

/// What the words after a code fence ask for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block<'a> {
    words: Vec<&'a str>,
}

impl<'a> Block<'a> {
    /// For words such as `lcd,source`; `None` if the block is to be left alone.
    pub fn new(words: &'a str) -> Option<Self> {
        let words: Vec<_> = words.split([',', ' ', '\t']).filter(|word| !word.is_empty()).collect();
        let block = Self { words };
        (block.words.first()?.eq_ignore_ascii_case("lcd") && !block.has("ignore")).then_some(block)
    }

    fn has(&self, word: &str) -> bool {
        self.words.iter().any(|it| it.eq_ignore_ascii_case(word))
    }

    /// Whether the script stays above its picture.
    pub fn keeps_source(&self) -> bool {
        self.has("source")
    }

    /// Whether it becomes an `<lcd-display>`.
    pub fn is_live(&self) -> bool {
        self.has("live") || ATTRIBUTES.iter().any(|name| self.has(name))
    }

    /// What the author should be told of `run`. An exercise's `expect` is for the reader to meet.
    pub fn complaints(&self, run: &Run) -> Vec<Diagnostic> {
        let is_task = |found: &Diagnostic| self.has("editable") && found.code == Code::ExpectFailed;
        let is_meant = |found: &Diagnostic| match found.severity() {
            Severity::Error => is_task(found),
            Severity::Warning => {
                (self.has("problems") || self.has("editable")) && !self.has("strict")
            }
            _ => true,
        };
        run.diagnostics().iter().filter(|found| !is_meant(found)).cloned().collect()
    }

    /// Whether one of the [`complaints`](Self::complaints) should stop the build.
    pub fn fails_on(&self, complaint: &Diagnostic) -> bool {
        self.has("strict") || complaint.severity() == Severity::Error
    }

    /// What stands for the script `source`, on one line, so that it stays inside a list or a
    /// quotation.
    ///
    /// # Errors
    /// If its animation is too long.
    pub fn html(&self, source: &str, run: &Run) -> Result<String, String> {
        let look = Look::default();
        let crop = if self.has("glass") { Crop::Glass } else { Crop::Board };
        if self.is_live() {
            let names = ATTRIBUTES.into_iter().chain(["glass"]).filter(|name| self.has(name));
            let attributes: String = names.flat_map(|name| [" ", name]).collect();
            let content = element_content(source, run, usize::MAX, look, crop)
                .replace('\r', "")
                .replace('\n', "&#10;");
            return Ok(format!(
                r#"<div class="lcd"><lcd-display{attributes}>{content}</lcd-display></div>"#
            ));
        }
        let svg = match self.has("still") {
            true => still(run, usize::MAX, look, crop),
            false => animated(run, look, crop)
                .map_err(|reason| format!("{reason} Shorten it, or add `still`."))?,
        };
        let alt =
            for_page(&explain::glass(run.end().lcd())).replace('"', "&quot;").replace('\n', " / ");
        let data = BASE64_STANDARD.encode(svg);
        Ok(format!(
            r#"<p><img class="lcd" alt="{alt}" src="data:image/svg+xml;base64,{data}"></p>"#
        ))
    }
}
