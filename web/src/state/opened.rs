//! Where the script in the editor came from.

use super::examples::Example;
use std::rc::Rc;

/// A script to put in the editor.
#[derive(Clone, PartialEq)]
pub struct OpenedScript {
    pub name: Rc<str>,
    pub text: Rc<str>,
    /// Its entry, if it came from one.
    pub key: Option<String>,
}

impl OpenedScript {
    pub fn new(name: &str, text: &str) -> Self {
        Self { name: name.into(), text: text.into(), key: None }
    }

    pub fn example(example: &Example) -> Self {
        // Without the module in brackets, which may be changed.
        Self::new(example.title.split(" (").next().unwrap_or_default(), example.text)
    }
}
