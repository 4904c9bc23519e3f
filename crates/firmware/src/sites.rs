//! The places in a program's source from which its writes were made.

use crate::image::{Calls, Frame, Image, Owner, Owners, SourceLines, is_constructor, is_handler};
use lcdlab_diagnosis::{Intent, Origin};
use std::collections::BTreeMap;

/// Further chains of calls go unnamed.
const MAX_SITES: usize = 10_000;
const MAX_CALLERS: usize = 7;

pub struct Sites {
    lines: SourceLines,
    owners: Owners,
    calls: Calls,
    /// Each chain of addresses, innermost first, with its [`Origin::id`].
    known: BTreeMap<Vec<u32>, usize>,
}

fn place(Frame { function, line }: &Frame) -> String {
    let file = line.path.rsplit(['/', '\\']).next().unwrap_or_default();
    if is_constructor(function) {
        format!("the constructor of a global object ({file}:{})", line.number)
    } else {
        format!("`{function}` ({file}:{})", line.number)
    }
}

impl Sites {
    /// `None` if the image has no line tables.
    pub fn new(Image { chip, flash, lines, .. }: Image) -> Option<Self> {
        if lines.lines.is_empty() {
            return None;
        }
        let owners = Owners::new(&lines);
        let calls = Calls::new(chip, flash, &lines);
        Some(Self { lines, owners, calls, known: BTreeMap::new() })
    }

    /// `counter` is in words, and `stack` starts with what was pushed last.
    pub fn origin(&mut self, counter: u32, stack: &[u8]) -> Option<Origin> {
        let chain = self.calls.chain(&self.lines, counter, stack);
        let next = self.known.len();
        let id = match self.known.get(&chain) {
            None if next < MAX_SITES => *self.known.entry(chain).or_insert(next),
            known => *known?,
        };
        Some(Origin { id, line: 0, intent: Intent::Unknown })
    }

    /// Innermost first.
    fn frames(&self, chain: &[u32]) -> Vec<Frame<'_>> {
        let callers = chain.windows(2).flat_map(|pair| {
            self.calls.tail_calls(&self.lines, pair[0], pair[1]).into_iter().chain([pair[1]])
        });
        let addresses = chain.first().copied().into_iter().chain(callers);
        addresses.flat_map(|address| self.lines.frames(address)).collect()
    }

    /// The user's own line that led to the write, and a sentence that names it, its callers, and
    /// the library's function that it calls.
    pub fn describe(&self, origin: Origin) -> Option<(u32, String)> {
        let (chain, _) = self.known.iter().find(|(_, id)| **id == origin.id)?;
        let all = self.frames(chain);
        let owner = |frame: &Frame| self.owners.of(&frame.line.path);
        let leader = all.iter().map(owner).min().filter(|&it| it != Owner::ToolChain)?;
        let (inner, outer) = all.split_at(all.iter().position(|it| owner(it) == leader)?);
        // What a handler has interrupted did not call it.
        let is_outermost = |it: &Frame| is_handler(it.function) || is_constructor(it.function);
        let outermost = outer.iter().position(is_outermost);
        let (first, callers) = outer[..outermost.map_or(outer.len(), |at| at + 1)].split_first()?;
        let mut sentence = format!("It is in {}", place(first));
        let callers = callers.iter().filter(|it| owner(it) == leader);
        let callers: Vec<String> = callers.take(MAX_CALLERS).map(place).collect();
        if !callers.is_empty() {
            sentence += &format!(", called from {}", callers.join(", "));
        }
        // With -flto, a constructor has a name such as `__base_ctor`.
        let is_entry = |it: &&Frame| owner(it) == Owner::Library && !it.function.starts_with("__");
        if let Some(entry) = inner.iter().rfind(is_entry) {
            sentence += &format!(", by way of the library's {}", place(entry));
        }
        Some((first.line.number, sentence + "."))
    }
}
