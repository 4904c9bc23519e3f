//! Follows includes, macros and conditions, and hands each line that is left to the listing.
//!
//! It does not know nested repeat blocks, a `#define` that has parameters, or default arguments. A
//! condition that cannot be worked out is false.

use super::family::{Family, Table};
use super::lines::{self, Line, bare, first_word};
use super::listing::{self, Listing};
use super::symbols::Constant;
use crate::limits;
use crate::sources::Sources;
use lcdlab_script::Span;
use std::collections::HashMap;
use std::rc::Rc;

/// The text that is read, once includes and macros are expanded.
const MAX_BYTES: usize = 4 << 20;
/// What a line counts for besides its text.
const LINE_BYTES: usize = 8;
/// One `#define` may use another, this deep.
const DEFINE_DEPTH: usize = 4;

/// The mnemonic that stands where a file's code ends.
pub const END: &str = "end";
/// The mnemonic that stands where a limit stopped the expansion.
pub const TOO_LARGE: &str = "(too large)";

const DEFINITIONS: [&str; 11] =
    ["equ", "set", "def", "define", "bit", "sbit", "sfr", "equiv", "constant", "variable", "addr"];

#[derive(Default)]
struct Macro {
    parameters: Vec<String>,
    body: Vec<Line>,
    /// For a repeat block, which is used where it stands: how often, and its first line.
    repeats: Option<(i64, Span)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Condition {
    Holds,
    Fails,
    /// An earlier part of the same `if` held, or all of it is in a part that fails.
    Over,
}

struct Expansion<'a> {
    sources: &'a Sources,
    files: &'a [Vec<Line>],
    table: Table,
    listing: Listing,
    macros: HashMap<String, Rc<Macro>>,
    open_macro: Option<(String, Macro)>,
    /// Names that are replaced as text in the lines that follow.
    defines: HashMap<String, String>,
    conditions: Vec<Condition>,
    is_read: Vec<bool>,
    scopes: usize,
    bytes_left: usize,
    depth: usize,
}

fn file_name(path: &str) -> String {
    let path = path.trim_matches(|c: char| "\"'<>()".contains(c) || c.is_whitespace());
    path.rsplit(['/', '\\']).next().unwrap_or(path).to_ascii_lowercase()
}

fn words_of(line: &Line) -> [&str; 2] {
    let (first, rest) = first_word(&line.code);
    match rest.strip_prefix(':') {
        Some(rest) => [first_word(rest).0, ""],
        None => [first, first_word(rest).0],
    }
}

/// The files, from the likeliest to hold the program's start.
fn reading_order(sources: &Sources, files: &[Vec<Line>]) -> Vec<usize> {
    let all = files.iter().flatten().map(|line| first_word(&line.code));
    let includes = all.filter(|(word, _)| bare(word) == "include");
    let included: std::collections::HashSet<_> = includes.map(|it| file_name(it.1)).collect();
    let is_start =
        |line: &Line| matches!(bare(first_word(&line.code).0), "org" | "main" | "start" | "reset");
    let mut order: Vec<usize> = (0..files.len()).collect();
    order.sort_by_cached_key(|&file| {
        (
            included.contains(&file_name(&sources.parts[file].name)),
            !files[file].iter().any(is_start),
        )
    });
    order
}

pub fn read(sources: &Sources) -> Listing {
    let files: Vec<_> = sources.parts.iter().map(|part| lines::read(sources, part)).collect();
    let words: Vec<_> = files.iter().flatten().map(words_of).collect();
    let names_pic18 = files.iter().flatten().any(|line| {
        let (word, rest) = first_word(&line.code);
        matches!(bare(word), "list" | "include" | "processor")
            && rest.to_lowercase().contains("18f")
    });
    let family = Family::of(&words, names_pic18);
    let counts_bytes =
        words.iter().any(|it| matches!(it[0], "psect" | ".section" | ".global" | ".text"));
    let mut expansion = Expansion {
        sources,
        files: &files,
        table: family.table(),
        listing: Listing::new(family, counts_bytes),
        macros: HashMap::new(),
        open_macro: None,
        defines: HashMap::new(),
        conditions: Vec::new(),
        is_read: vec![false; files.len()],
        scopes: 0,
        bytes_left: MAX_BYTES,
        depth: 0,
    };
    // A file that nothing includes is linked with the program.
    for (rank, file) in reading_order(sources, &files).into_iter().enumerate() {
        if !expansion.is_read[file] {
            let origin = expansion.listing.origin;
            expansion.file(file);
            expansion.listing.add_instruction(END, "", Span::default());
            if rank > 0 {
                expansion.listing.origin = origin;
            }
        }
    }
    expansion.listing
}

/// The name and the value, if the line defines a constant.
fn definition<'t>(code: &'t str, table: &Table) -> Option<(&'t str, &'t str)> {
    let (first, rest) = first_word(code);
    let rest = rest.strip_prefix(':').unwrap_or(rest).trim_start();
    let (second, value) = first_word(rest);
    let is_labelled = code.contains(':') && table.contains_key(second);
    if first.is_empty() || table.contains_key(first) && second != "equ" || is_labelled {
        return None;
    }
    if let Some(value) = rest.strip_prefix('=') {
        return Some((first, value));
    }
    if DEFINITIONS.contains(&bare(first)) && first != ".addr" && bare(second) != "equ" {
        return Some((second, value.trim_start_matches(['=', ','])));
    }
    let is_mcs51_variable =
        matches!(second, "data" | "idata" | "xdata") && table.contains_key("movx");
    (DEFINITIONS[..7].contains(&bare(second)) || is_mcs51_variable).then_some((first, value))
}

impl Expansion<'_> {
    fn file(&mut self, file: usize) {
        self.is_read[file] = true;
        for line in &self.files[file] {
            if !self.line(&line.code, line.span, false) {
                break;
            }
        }
    }

    /// Gives whether the lines after it are to be read.
    fn line(&mut self, code: &str, span: Span, in_macro: bool) -> bool {
        if self.bytes_left == 0 {
            return false;
        }
        self.bytes_left = self.bytes_left.saturating_sub(code.len() + LINE_BYTES);
        if self.bytes_left == 0 || self.depth > limits::NESTING || self.listing.is_full() {
            return self.give_up(span);
        }
        if self.adds_to_macro(code, span) || self.is_left_out(code) || self.opens_macro(code, span)
        {
            return true;
        }
        if let Some((name, value)) = definition(code, &self.table) {
            self.define(name, value.trim(), first_word(code).0 == "#define");
            return true;
        }
        let Some(code) = self.with_defines(code) else { return self.give_up(span) };
        if self.listing.in_cblock && bare(first_word(&code).0) != "endc" {
            self.listing.add_variables(&code);
            return true;
        }
        let statement = self.without_label(&code, in_macro);
        self.statement(statement, span)
    }

    fn give_up(&mut self, span: Span) -> bool {
        self.bytes_left = 0;
        self.listing.add_instruction(TOO_LARGE, "", span);
        false
    }

    fn with_defines(&mut self, code: &str) -> Option<String> {
        let mut code = code.to_string();
        for _ in 0..DEFINE_DEPTH {
            let meaning = |word: &str| self.defines.get(word).map(String::as_str);
            let Some(changed) = lines::substitute(&code, self.bytes_left, meaning) else {
                self.bytes_left = self.bytes_left.min(1);
                return None;
            };
            if changed == code {
                break;
            }
            self.bytes_left = self.bytes_left.saturating_sub(changed.len()).max(1);
            code = changed;
        }
        Some(code)
    }

    fn define(&mut self, name: &str, text: &str, is_text: bool) {
        let expanded = self.with_defines(text).unwrap_or_default();
        let number = self.listing.value(&expanded).map(|it| self.listing.symbols.meant(name, it));
        let position = self.listing.position();
        let constants = &mut self.listing.symbols.constants;
        let is_new = !constants.contains_key(name);
        // A name that is set again has its new value only from here on.
        if is_text || !is_new {
            let known = number.filter(|_| !is_text).map(|number| format!("${number:x}"));
            self.defines.insert(name.into(), known.unwrap_or(expanded.clone()));
        }
        if is_new {
            let constant = number.map_or(Constant::Text(expanded, position), Constant::Number);
            constants.insert(name.into(), constant);
        }
    }

    fn opens_macro(&mut self, code: &str, span: Span) -> bool {
        let (first, rest) = first_word(code);
        let (second, parameters) = first_word(rest.trim_start_matches(':'));
        let is_repeat = bare(first) == "rept" || first == ".repeat";
        let count = Some(rest).filter(|_| is_repeat).and_then(|count| self.listing.value(count));
        let repeats = count.map(|count| (count, span));
        let name = match (bare(first), bare(second)) {
            _ if repeats.is_some() => "",
            ("macro", _) => second,
            (_, "macro" | "mac") if !self.table.contains_key(first) => first,
            _ => return false,
        };
        let parameters = parameters.split([',', ' ', '\t']).filter(|it| !it.is_empty());
        let parameters = parameters.map(String::from).collect();
        self.open_macro = Some((name.into(), Macro { parameters, body: Vec::new(), repeats }));
        true
    }

    fn adds_to_macro(&mut self, code: &str, span: Span) -> bool {
        let Some((name, mut open)) = self.open_macro.take() else { return false };
        let line = Line { code: code.into(), span };
        let is_end = |word: &&str| match bare(word) {
            "endr" | "endrep" | "endrepeat" => open.repeats.is_some(),
            word => matches!(word, "endm" | "endmacro" | "endmac"),
        };
        if words_of(&line).iter().any(is_end) {
            let label = first_word(code).0;
            open.body.extend((!is_end(&label)).then(|| Line { code: format!("{label}:"), span }));
            match open.repeats {
                Some((count, first)) => self.repeat(&open, count, first),
                None => _ = self.macros.insert(name, Rc::new(open)),
            }
        } else {
            open.body.push(line);
            self.open_macro = Some((name, open));
        }
        true
    }

    fn repeat(&mut self, block: &Macro, count: i64, span: Span) {
        for _ in 0..count {
            if self.bytes_left == 0 || block.body.is_empty() {
                break;
            }
            self.expand(block, "", span);
        }
    }

    fn test(&mut self, directive: &str, text: &str) -> Condition {
        let symbols = &self.listing.symbols;
        let is_defined = symbols.constants.contains_key(text) || symbols.labels.contains_key(text);
        let holds = match directive {
            "ifdef" => is_defined,
            "ifndef" => !is_defined,
            _ => self.with_defines(text).and_then(|it| self.listing.value(&it)).unwrap_or(0) != 0,
        };
        if holds { Condition::Holds } else { Condition::Fails }
    }

    /// Whether the line is a condition's own, or in a part that fails.
    fn is_left_out(&mut self, code: &str) -> bool {
        let (word, rest) = first_word(code);
        let innermost = self.conditions.last().copied().unwrap_or(Condition::Holds);
        let directive = bare(word);
        let condition = match directive {
            _ if rest.starts_with(':') => return innermost != Condition::Holds,
            "if" | "ifdef" | "ifndef" if innermost == Condition::Holds => {
                Some(self.test(directive, rest))
            }
            "if" | "ifdef" | "ifndef" => Some(Condition::Over),
            "else" | "elif" | "elseif" => self.conditions.pop().map(|before| match before {
                Condition::Fails if directive == "else" => Condition::Holds,
                Condition::Fails => self.test(directive, rest),
                _ => Condition::Over,
            }),
            "endif" => self.conditions.pop().and(None),
            _ => return innermost != Condition::Holds,
        };
        self.conditions.extend(condition);
        true
    }

    fn is_keyword(&self, word: &str) -> bool {
        self.table.contains_key(word)
            || self.macros.contains_key(word)
            || listing::is_directive(word)
            || bare(word) == "include"
    }

    /// Records the line's label, if it has one.
    fn without_label<'t>(&mut self, code: &'t str, in_macro: bool) -> &'t str {
        let (word, rest) = first_word(code);
        let is_alone = rest.is_empty() && !code.starts_with(char::is_whitespace);
        let (next, operands) = first_word(rest);
        // `text db "Hi"` has a label, though `text` is also a directive.
        let has_statement =
            self.is_keyword(next) && !operands.is_empty() && !operands.starts_with(',');
        let is_name = !self.is_keyword(word) || has_statement && listing::is_directive(word);
        let rest = match rest.strip_prefix(':') {
            Some(rest) => rest.trim_start_matches(':'),
            None if is_name && !word.is_empty() && (is_alone || self.is_keyword(next)) => rest,
            None => return code,
        };
        let is_local = !word.starts_with(char::is_alphabetic);
        if !is_local && !in_macro {
            self.scopes += 1;
            self.listing.scope = self.scopes;
        }
        self.listing.add_label(word);
        rest
    }

    fn statement(&mut self, code: &str, span: Span) -> bool {
        let (word, rest) = first_word(code);
        if let Some(called) = self.macros.get(word).cloned() {
            self.expand(&called, rest, span);
        } else if self.table.contains_key(word) {
            self.listing.add_instruction(word, rest, span);
        } else if word == END || word == ".end" || word == ".exit" {
            return false;
        } else if bare(word) == "include" {
            self.include(&file_name(rest));
        } else if bare(word) == "proc" {
            self.listing.add_label(rest);
        } else if let Some(address) = rest.strip_prefix('*').filter(|_| word.is_empty()) {
            self.listing.add_directive("org", address.trim_start_matches([' ', '=']), span);
        } else if listing::is_directive(word) || bare(word) != word {
            self.listing.add_directive(word, rest, span);
        } else if !word.is_empty() {
            // Alone on its line, it may be a label that is indented.
            if rest.is_empty() {
                self.listing.add_label(word);
            }
            self.listing.add_instruction(word, rest, span);
        } else if rest.contains(char::is_alphabetic) {
            self.listing.add_instruction("", rest, span);
        }
        true
    }

    fn include(&mut self, name: &str) {
        let parts = &self.sources.parts;
        self.bytes_left = self.bytes_left.saturating_sub(parts.len()).max(1);
        if let Some(file) = parts.iter().position(|part| file_name(&part.name) == name) {
            self.depth += 1;
            self.file(file);
            self.depth -= 1;
        }
    }

    /// All of the macro's lines take the `span` of the line that uses it.
    fn expand(&mut self, called: &Macro, arguments: &str, span: Span) {
        let arguments = lines::operands(arguments);
        let named: HashMap<&str, &str> =
            called.parameters.iter().map(String::as_str).zip(arguments.iter().copied()).collect();
        let meaning = |word: &str| {
            let numbered = |mark| word.strip_prefix(mark)?.parse::<usize>().ok();
            match numbered('@')
                .or(numbered('%').filter(|_| word.len() == 2))
                .or_else(|| numbered('\\')?.checked_sub(1))
            {
                Some(index) => arguments.get(index).copied(),
                None => named.get(word.trim_start_matches(['\\', '%'])).copied(),
            }
        };
        self.scopes += 1;
        let outer = std::mem::replace(&mut self.listing.scope, self.scopes);
        self.depth += 1;
        for line in &called.body {
            self.bytes_left =
                self.bytes_left.saturating_sub(line.code.len()).max(self.bytes_left.min(1));
            let goes_on = match lines::substitute(&line.code.replace("\\@", ""), MAX_BYTES, meaning)
            {
                Some(code) => self.line(&code, span, true),
                None => self.give_up(span),
            };
            if !goes_on {
                break;
            }
        }
        self.depth -= 1;
        self.listing.scope = outer;
    }
}
