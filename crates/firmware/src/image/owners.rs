//! Whose each source file is, by its path.
//!
//! With no sketch to go by, a library that lies in none of the usual folders is taken for the
//! user's own code. With one, so is a library that has been copied beside it.

use super::lines::SourceLines;
use std::collections::BTreeSet;

const TOOL_CHAIN: [&str; 5] =
    ["/cores/", "/avr/include/", "/libraries/Wire/", "/libraries/SPI/", "/libgcc/"];
/// Where the Arduino IDE and PlatformIO keep libraries.
const LIBRARIES: [&str; 5] =
    ["/libraries/", "/libdeps/", "/.piolibdeps/", "/.platformio/", "/lib/"];
/// The IDE compiles copies of a sketch's other files here.
const COPIES: &str = "/sketch/";
const SKETCH_ENDINGS: [&str; 3] = [".ino", ".pde", ".ino.cpp"];

/// In the order in which a user would look at them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Owner {
    User,
    Library,
    ToolChain,
}

pub struct Owners {
    /// Each with its last slash.
    sketch_folders: BTreeSet<String>,
}

fn normal(path: &str) -> String {
    format!("/{}", path.replace('\\', "/").trim_start_matches('/'))
}

fn is_sketch(path: &str) -> bool {
    SKETCH_ENDINGS.iter().any(|ending| path.ends_with(ending))
}

fn folder(path: &str) -> &str {
    path.trim_end_matches(|it| it != '/')
}

impl Owners {
    pub fn new(lines: &SourceLines) -> Self {
        let calls = lines.inlined.iter().map(|it| &it.called_at);
        let paths: BTreeSet<&str> =
            lines.lines.values().chain(calls).flatten().map(|it| &*it.path).collect();
        let sketches = paths.into_iter().filter(|path| is_sketch(path));
        Self { sketch_folders: sketches.map(|path| folder(&normal(path)).into()).collect() }
    }

    pub fn of(&self, path: &str) -> Owner {
        let path = normal(path);
        let is_in = |folders: &[&str]| folders.iter().any(|it| path.contains(it));
        let is_beside_sketch = self.sketch_folders.iter().any(|own| {
            folder(&path)
                .strip_prefix(own)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with("src/"))
        });
        if is_beside_sketch {
            Owner::User
        } else if is_in(&TOOL_CHAIN) {
            Owner::ToolChain
        } else if is_in(&LIBRARIES) || !self.sketch_folders.is_empty() && !is_in(&[COPIES]) {
            Owner::Library
        } else {
            Owner::User
        }
    }
}
