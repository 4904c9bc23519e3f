//! Languages other than C, Python and assembly.
//!
//! By its looks it knows a language only from two of its typical lines, and never in a text that has an
//! `#include`, a `def` or Python's `import`.

use crate::Language;
use crate::project::bare_code;
use lcdlab_script::{Code, Diagnostic, Script};

const MIN_CLUES: usize = 2;
const MAX_LINES: usize = 2000;

const RUN_THE_DRIVER: &str = "Run your driver in a test against the embedded-hal pins of `lcdlab-core`, \
                              as the manual shows in `docs/drivers.md`.";
const BRING_THE_VCD: &str = "Simulate it, and bring the VCD file with the module's pins.";
const BRING_THE_FIRMWARE: &str = "If it is for an AVR, build it, and drop the `.hex` on the playground. \
                                  Otherwise record the module's pins with a logic analyser, and bring \
                                  the capture.";
const BRING_A_CAPTURE: &str = "Record the module's pins with a logic analyser, and bring the capture. \
                               Or write the bytes that it sends as a script.";

struct Other {
    name: &'static str,
    endings: &'static str,
    /// Its typical lines in lower case, between `|`. In each, `*` stands for any text.
    lines: &'static str,
    advice: &'static str,
}

const OTHERS: [Other; 17] = [
    Other {
        name: "Rust",
        endings: "rs",
        lines: "#![*|fn *(*|pub fn *|async fn *|use *::*|let mut *|let *=*|impl *{|*.unwrap();",
        advice: RUN_THE_DRIVER,
    },
    Other {
        name: "Verilog",
        endings: "v sv vh",
        lines: "module *(*|endmodule*|always*@*|assign *=*;|reg [*|endcase*|`timescale*",
        advice: BRING_THE_VCD,
    },
    Other {
        name: "VHDL",
        endings: "vhd vhdl",
        lines: "library ieee*|use ieee.*|entity * is*|architecture * of *|end process*|signal *:*;",
        advice: BRING_THE_VCD,
    },
    Other {
        name: "C#",
        endings: "cs",
        lines: "using system*;|using iot.*;|using var *|using *= new *|*static void main(string*|\
                console.write*;|thread.sleep(*;",
        advice: BRING_A_CAPTURE,
    },
    Other {
        name: "Java",
        endings: "java",
        lines: "import *.*;|package *;|public class *|public static void main(*|system.out.*;",
        advice: BRING_A_CAPTURE,
    },
    Other {
        name: "Go",
        endings: "go",
        lines: "package main|import (|func *(*{|* := *(*)",
        advice: BRING_A_CAPTURE,
    },
    Other {
        name: "JavaScript",
        endings: "js mjs cjs",
        lines: "const *require(*|var *require(*|let *=*|var *=*|import * from*|function *(*{|\
                *function*() {|*) => {|console.log(*;",
        advice: BRING_A_CAPTURE,
    },
    Other {
        name: "Lua",
        endings: "lua",
        lines: "local *= *(*|local *require*|local function *|function *)|if * then|for *=*,* do",
        advice: BRING_A_CAPTURE,
    },
    Other {
        name: "Pascal",
        endings: "pas mpas",
        lines: "program *;|procedure *;|uses *;|end.|var *:*;|*: sbit at *",
        advice: BRING_THE_FIRMWARE,
    },
    Other {
        name: "BASIC",
        endings: "bas pbp mbas bs2 gcb vb",
        lines: "$regfile*|$crystal*|config lcd*|dim * as *|lcdout *|define lcd_*|declare lcd_*|\
                waitms *|locate *,*|end sub",
        advice: BRING_THE_FIRMWARE,
    },
    Other { name: "TypeScript", endings: "ts", lines: "", advice: BRING_A_CAPTURE },
    Other { name: "Kotlin", endings: "kt", lines: "", advice: BRING_A_CAPTURE },
    Other { name: "Ruby", endings: "rb", lines: "", advice: BRING_A_CAPTURE },
    Other { name: "Swift", endings: "swift", lines: "", advice: BRING_A_CAPTURE },
    Other { name: "Ada", endings: "adb", lines: "", advice: BRING_THE_FIRMWARE },
    Other { name: "Forth", endings: "fth 4th", lines: "", advice: BRING_THE_FIRMWARE },
    Other { name: "Zig", endings: "zig", lines: "", advice: BRING_THE_FIRMWARE },
];

impl Other {
    fn refusal(&self) -> Diagnostic {
        let message =
            format!("This is {}. Only C, C++, Arduino, Python and assembly are read.", self.name);
        Diagnostic::new(Code::Syntax, message).help(self.advice)
    }
}

fn fits(line: &str, pattern: &str) -> bool {
    let Some((start, pattern)) = pattern.split_once('*') else { return line == pattern };
    let (middle, end) = pattern.rsplit_once('*').unwrap_or(("", pattern));
    let inner = line.strip_prefix(start).and_then(|rest| rest.strip_suffix(end));
    middle.split('*').fold(inner, |rest, part| Some(rest?.split_once(part)?.1)).is_some()
}

fn is_ours(line: &str) -> bool {
    let is_module = |name: &str| !name.contains([';', '(', '{']) && !name.contains(" from");
    ["#include*", "def *:", "from * import *", "void setup(*"].iter().any(|it| fits(line, it))
        || line.strip_prefix("import ").is_some_and(is_module)
}

/// Another language's keyword may be a variable's name, as in `program = 1;`.
fn is_assignment(line: &str) -> bool {
    let rest = line.trim_start_matches(char::is_alphanumeric);
    rest.trim_start_matches([' ', '+', '-', '*', '/', '|', '&', '^']).starts_with('=')
}

/// Its lines without comments and strings, in lower case.
fn plain_lines(text: &str, language: Language) -> Vec<String> {
    let code = bare_code(text, language);
    let lines = code.lines().map(str::trim).filter(|line| !line.is_empty());
    lines.take(MAX_LINES).map(str::to_ascii_lowercase).collect()
}

fn likeliest(lines: &[String]) -> Option<&'static Other> {
    if lines.iter().any(|line| is_ours(line)) {
        return None;
    }
    let lines: Vec<&String> = lines.iter().filter(|line| !is_assignment(line)).collect();
    let clues = |other: &Other| {
        let is_typical = |line: &&String| other.lines.split('|').any(|pattern| fits(line, pattern));
        lines.iter().copied().filter(is_typical).count()
    };
    OTHERS.iter().max_by_key(|other| clues(other)).filter(|other| clues(other) >= MIN_CLUES)
}

/// The refusal of a text that was given as `language`, if it is plainly in one that is not read.
pub fn by_looks(text: &str, language: Language) -> Option<Diagnostic> {
    likeliest(&plain_lines(text, language)).map(Other::refusal)
}

/// The refusal of a file that its ending or its looks show to be in a language that is not read, such as
/// Rust or Verilog. Either of the two may be empty. A script is never refused, whatever its name.
pub fn other_language(name: &str, text: &str) -> Option<Diagnostic> {
    let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending).to_ascii_lowercase();
    if ending == "lcd" || Language::of_file(name).is_some() {
        return None;
    }
    let lines = plain_lines(text, Language::C);
    // People give a sketch such an ending to have it coloured.
    let is_c = lines.iter().any(|line| line.starts_with("#include"));
    let by_ending = OTHERS.iter().find(|other| other.endings.split(' ').any(|it| it == ending));
    let other = by_ending.filter(|_| !is_c).or_else(|| likeliest(&lines))?;
    let script = Script::parse(text);
    let is_script = match by_ending {
        Some(_) => script.errors().is_empty() && !text.is_empty(),
        None => script.errors().len() <= script.statements().len(),
    };
    (!is_script).then(|| other.refusal())
}
