//! Which source line, in which function, each address comes from.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone)]
pub struct Line {
    pub path: Rc<str>,
    pub number: u32,
}

/// One that has its own code, from the symbol table.
pub struct Function {
    pub addresses: Range<u32>,
    pub name: String,
}

/// A copy of a function within another.
pub struct Inlined {
    pub function: Function,
    pub called_at: Option<Line>,
}

/// A line, with the function that it is in.
pub struct Frame<'a> {
    pub function: &'a str,
    pub line: &'a Line,
}

#[derive(Default)]
pub struct SourceLines {
    /// The line from each address on, if there is one.
    pub lines: BTreeMap<u32, Option<Line>>,
    /// In order of address.
    pub functions: Vec<Function>,
    /// The outer before the inner.
    pub inlined: Vec<Inlined>,
}

/// As the source has it, without its parameters or what the compiler has added.
pub fn demangle(symbol: &str) -> String {
    let symbol = symbol.split('.').next().unwrap_or_default();
    let options = cpp_demangle::DemangleOptions::new().no_params().no_return_type();
    let mangled = cpp_demangle::Symbol::new(symbol).ok().filter(|_| symbol.starts_with("_Z"));
    mangled.and_then(|it| it.demangle_with_options(&options).ok()).unwrap_or_else(|| symbol.into())
}

impl SourceLines {
    /// The index of the function that has `address`.
    pub fn function_at(&self, address: u32) -> Option<usize> {
        let index =
            self.functions.partition_point(|it| it.addresses.start <= address).checked_sub(1)?;
        self.functions[index].addresses.contains(&address).then_some(index)
    }

    /// From the innermost inlined function to the one that has the code.
    pub fn frames(&self, address: u32) -> Vec<Frame<'_>> {
        let mut line = self.lines.range(..=address).next_back().and_then(|(_, line)| line.as_ref());
        let inlined =
            self.inlined.iter().rev().filter(|it| it.function.addresses.contains(&address));
        let own = self.function_at(address).map(|index| (&self.functions[index], None));
        let mut frames = Vec::new();
        for (function, called_at) in
            inlined.map(|it| (&it.function, it.called_at.as_ref())).chain(own)
        {
            frames.extend(line.map(|line| Frame { function: &function.name, line }));
            line = called_at;
        }
        frames
    }
}
