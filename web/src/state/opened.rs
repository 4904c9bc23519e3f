//! Where the script in the editor came from.

use super::examples::Example;
use super::python;
use super::source::Dialect;
use lcdlab_core::Module;
use lcdlab_script::Language;
use std::rc::Rc;

/// The lesson goes on for as long as the script starts with this.
pub const LESSON_MARK: &str = "// The lesson: what you send is added here.\n";

/// A script, or source code, to put in the editor.
#[derive(Clone, PartialEq)]
pub struct OpenedScript {
    pub name: Rc<str>,
    pub text: Rc<str>,
    /// If the text is source code.
    pub dialect: Option<Dialect>,
    /// Its entry, if it came from one.
    pub key: Option<String>,
}

impl OpenedScript {
    pub fn new(name: &str, text: &str) -> Self {
        Self { name: name.into(), text: text.into(), dialect: None, key: None }
    }

    pub fn source(name: &str, text: &str, language: Language) -> Self {
        let is_run = language == Language::Python && python::can_run(text);
        Self {
            dialect: Some(Dialect { language, setup: "".into(), is_run }),
            ..Self::new(name, text)
        }
    }

    /// A script that sends nothing yet.
    pub fn power_on(module: &Module) -> Self {
        Self::new("From power-on", &format!("module {}\n", module.name))
    }

    pub fn lesson() -> Self {
        Self::new("Lesson", &format!("{LESSON_MARK}module TC1602D\n"))
    }

    pub fn example(example: &Example) -> Self {
        // Without the module in brackets, which may be changed.
        Self::new(example.title.split(" (").next().unwrap_or_default(), example.text)
    }

    pub fn firmware_example() -> Self {
        Self::source(
            "Stopwatch",
            include_str!("../../../examples/firmware/stopwatch.py"),
            Language::Python,
        )
    }
}
