//! The calls through which a program came to make a write.
//!
//! An AVR's stack has no frame pointers. Two bytes of it are taken for a return address if they
//! point just past a call, and that call leads to the function that is known to be running.

use crate::image::{Chip, Frame, Image, Owner, Owners, SourceLines, absolute, relative, word};
use lcdlab_diagnosis::{Intent, Origin};
use std::collections::BTreeMap;

/// Further chains of calls go unnamed.
const MAX_SITES: usize = 10_000;
const MAX_CALLERS: usize = 7;
/// Between a call and the function that it leads to; and the calls that can lead to one function.
const MAX_JUMPS: usize = 3;
const MAX_WAYS: usize = 32;

#[derive(Clone, Copy, PartialEq)]
enum Callee {
    Function(usize),
    Pointer,
}

pub struct Sites {
    lines: SourceLines,
    owners: Owners,
    /// Of a return address.
    width: usize,
    /// For each word of flash, what the call before it calls.
    returns: Vec<Option<Callee>>,
    /// For each function, the calls that can lead into it: its own, and those of functions that
    /// jump to it.
    ways_in: Vec<Vec<Callee>>,
    /// Each chain of addresses, innermost first, with its [`Origin::id`].
    known: BTreeMap<Vec<u32>, usize>,
}

/// A function that nothing calls by name is called through a pointer. The last entry is for those:
/// `jumps` has a jump to it for each function that ends by jumping through one.
fn ways_in(count: usize, returns: &[Option<Callee>], jumps: &[(usize, usize)]) -> Vec<Vec<Callee>> {
    let mut ways = vec![vec![Callee::Pointer]; count + 1];
    for &callee in returns.iter().flatten() {
        if let Callee::Function(index) = callee {
            ways[index][0] = callee;
        }
    }
    let pointed_to = (0..count).filter(|&index| ways[index] == [Callee::Pointer]);
    let jumps: Vec<_> = jumps.iter().copied().chain(pointed_to.map(|to| (count, to))).collect();
    for &(from, to) in std::iter::repeat_n(&jumps, MAX_JUMPS).flatten() {
        for way in ways[from].clone() {
            if ways[to].len() < MAX_WAYS && !ways[to].contains(&way) {
                ways[to].push(way);
            }
        }
    }
    ways
}

impl Sites {
    /// `None` if the image has no line tables.
    pub fn new(mut image: Image) -> Option<Self> {
        let lines = Some(std::mem::take(&mut image.lines)).filter(|it| !it.lines.is_empty())?;
        let starting_at = |word: u32| {
            let index = lines.function_at(word.checked_mul(2)?)?;
            (lines.functions[index].addresses.start == word * 2).then_some(index)
        };
        let mut returns = vec![None; image.flash.len() / 2 + 3];
        let mut jumps = Vec::new();
        for at in 0..image.flash.len() / 2 {
            let Some(own) = lines.function_at(at as u32 * 2) else { continue };
            let absolute = || starting_at(absolute(&image.flash, at) as u32);
            let relative = || starting_at(relative(&image.flash, at) as u32);
            match word(&image.flash, at) {
                0x940E | 0x940F => returns[at + 2] = absolute().map(Callee::Function),
                0xD000..=0xDFFF => returns[at + 1] = relative().map(Callee::Function),
                0x9509 | 0x9519 => returns[at + 1] = Some(Callee::Pointer),
                0x9409 | 0x9419 => jumps.push((own, lines.functions.len())),
                0x940C | 0x940D => jumps.extend(absolute().map(|to| (own, to))),
                0xC000..=0xCFFF => jumps.extend(relative().map(|to| (own, to))),
                _ => {}
            }
        }
        let width = if image.chip == Chip::Atmega2560 { 3 } else { 2 };
        let ways_in = ways_in(lines.functions.len(), &returns, &jumps);
        let owners = Owners::new(&lines);
        Some(Self { lines, owners, width, returns, ways_in, known: BTreeMap::new() })
    }

    /// `counter` is in words, and `stack` starts with what was pushed last.
    pub fn origin(&mut self, counter: u32, mut stack: &[u8]) -> Option<Origin> {
        let mut chain = vec![counter * 2];
        while let Some(running) = self.lines.function_at(chain[chain.len() - 1]) {
            let name = &self.lines.functions[running].name;
            let word =
                |bytes: &[u8]| bytes.iter().fold(0, |word, &byte| word << 8 | usize::from(byte));
            let callee = |bytes: &[u8]| *self.returns.get(word(bytes))?;
            let leads_here =
                |bytes: &[u8]| callee(bytes).is_some_and(|it| self.ways_in[running].contains(&it));
            let is_outermost = name == "main" || name.starts_with("__vector");
            let Some(at) = stack.windows(self.width).position(leads_here).filter(|_| !is_outermost)
            else {
                break;
            };
            chain.push((word(&stack[at..][..self.width]) as u32 - 1) * 2);
            stack = &stack[at + self.width..];
        }
        let next = self.known.len();
        let id = match self.known.get(&chain) {
            None if next < MAX_SITES => *self.known.entry(chain).or_insert(next),
            known => *known?,
        };
        Some(Origin { id, line: 0, intent: Intent::Unknown })
    }

    /// The user's own line that led to the write, and a sentence that names it, its callers, and
    /// the library's function that it calls.
    pub fn describe(&self, origin: Origin) -> Option<(u32, String)> {
        let (chain, _) = self.known.iter().find(|(_, id)| **id == origin.id)?;
        let all: Vec<Frame> =
            chain.iter().flat_map(|&address| self.lines.frames(address)).collect();
        let owner = |frame: &Frame| self.owners.of(&frame.line.path);
        let place = |Frame { function, line }: &Frame| {
            let file = line.path.rsplit(['/', '\\']).next().unwrap_or_default();
            format!("`{function}` ({file}:{})", line.number)
        };
        let leader = all.iter().map(owner).min().filter(|&it| it != Owner::ToolChain)?;
        let (inner, outer) = all.split_at(all.iter().position(|it| owner(it) == leader)?);
        let (first, callers) = outer.split_first()?;
        let mut sentence = format!("It is in {}", place(first));
        let callers = callers.iter().filter(|it| owner(it) == leader);
        let callers: Vec<String> = callers.take(MAX_CALLERS).map(place).collect();
        if !callers.is_empty() {
            sentence += &format!(", called from {}", callers.join(", "));
        }
        if let Some(entry) = inner.iter().rfind(|it| owner(it) == Owner::Library) {
            sentence += &format!(", by way of the library's {}", place(entry));
        }
        Some((first.line.number, sentence + "."))
    }
}
