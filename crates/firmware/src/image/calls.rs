//! The calls that a running program is in, from its stack and its code.
//!
//! An AVR's stack has no frame pointers. A function's return address lies above what its prologue
//! has pushed. Where it does not, as among a `printf`'s arguments, bytes further up are taken for
//! it if they point just past a call that leads to that function.
//!
//! A call in tail position is a jump, and leaves nothing on the stack. It is put back only if no
//! other jump could have led there.

use super::chip::Chip;
use super::code::{RET, RETI, absolute, length, relative, word};
use super::lines::SourceLines;

/// Of tail calls in a row.
const MAX_JUMPS: usize = 8;
/// Of the calls that can lead to one function.
const MAX_WAYS: usize = 64;
/// `rcall .+0`, with which a prologue makes room.
const MAKE_ROOM: u16 = 0xD000;

#[derive(Clone, Copy, PartialEq)]
enum Callee {
    Function(usize),
    Pointer,
    /// Whichever the start-up code calls to construct global objects.
    Constructor,
}

/// From one function into another.
struct Jump {
    address: u32,
    from: usize,
    to: Callee,
}

pub struct Calls {
    flash: Vec<u8>,
    /// Of a return address.
    width: usize,
    /// For each word of flash, what the call before it calls.
    returns: Vec<Option<Callee>>,
    jumps: Vec<Jump>,
    /// For each function, the calls that can lead into it: its own, and those of functions that
    /// jump to it.
    ways_in: Vec<Vec<Callee>>,
}

/// Whether the compiler has made this function to construct global objects.
pub fn is_constructor(name: &str) -> bool {
    name.starts_with("_GLOBAL__") || name.starts_with("__static_initialization")
}

/// Of an interrupt.
pub fn is_handler(name: &str) -> bool {
    name.starts_with("__vector")
}

/// A function that nothing calls or jumps to by name is called through a pointer.
fn ways_in(lines: &SourceLines, returns: &[Option<Callee>], jumps: &[Jump]) -> Vec<Vec<Callee>> {
    let count = lines.functions.len();
    let mut first = vec![Callee::Pointer; count];
    for callee in returns.iter().flatten().chain(jumps.iter().map(|it| &it.to)) {
        if let Callee::Function(index) = *callee {
            first[index] = *callee;
        }
    }
    let pointed_to: Vec<_> = (0..count).filter(|&index| first[index] == Callee::Pointer).collect();
    let mut ways: Vec<_> = first.into_iter().map(|way| vec![way]).collect();
    for (way, function) in ways.iter_mut().zip(&lines.functions) {
        way.extend(is_constructor(&function.name).then_some(Callee::Constructor));
    }
    // The last entry gathers the ways into each function that ends by jumping through a pointer.
    ways.push(Vec::new());
    let edge = |jump: &Jump| match jump.to {
        Callee::Function(to) => (jump.from, to),
        _ => (jump.from, count),
    };
    let edges: Vec<_> =
        jumps.iter().map(edge).chain(pointed_to.into_iter().map(|to| (count, to))).collect();
    for &(from, to) in std::iter::repeat_n(&edges, MAX_JUMPS).flatten() {
        for way in ways[from].clone() {
            if ways[to].len() < MAX_WAYS && !ways[to].contains(&way) {
                ways[to].push(way);
            }
        }
    }
    ways
}

impl Calls {
    pub fn new(chip: Chip, flash: Vec<u8>, lines: &SourceLines) -> Self {
        let starting_at = |word: usize| {
            let index = lines.function_at(word as u32 * 2)?;
            (lines.functions[index].addresses.start == word as u32 * 2)
                .then_some(Callee::Function(index))
        };
        let mut returns = vec![None; flash.len() / 2 + 3];
        let mut jumps = Vec::new();
        for at in 0..flash.len() / 2 {
            let code = word(&flash, at);
            let to = match code {
                0x940C..=0x940F => starting_at(absolute(&flash, at)),
                0xC000..=0xDFFF => starting_at(relative(&flash, at)),
                0x9409 | 0x9419 | 0x9509 | 0x9519 => Some(Callee::Pointer),
                _ => continue,
            };
            let is_call = matches!(code, 0x940E | 0x940F | 0xD000..=0xDFFF | 0x9509 | 0x9519);
            let address = at as u32 * 2;
            let own = lines
                .function_at(address)
                .filter(|&own| lines.functions[own].name != "__do_global_ctors");
            match own {
                None if is_call => returns[at + length(code)] = Some(Callee::Constructor),
                Some(_) if is_call => returns[at + length(code)] = to,
                _ => jumps.extend(own.zip(to).map(|(from, to)| Jump { address, from, to })),
            }
        }
        let width = if chip == Chip::Atmega2560 { 3 } else { 2 };
        let ways_in = ways_in(lines, &returns, &jumps);
        Self { flash, width, returns, jumps, ways_in }
    }

    /// The bytes that the prologue at `start` has put on the stack before word `end`.
    fn pushed(&self, start: usize, end: usize) -> usize {
        let mut bytes = 0;
        let mut room = 0;
        for code in (start..end).map(|at| word(&self.flash, at)) {
            let constant = usize::from(code >> 4 & 0xF0 | code & 0x0F);
            match code {
                _ if code & 0xFE0F == 0x920F => bytes += 1,
                MAKE_ROOM => bytes += self.width,
                // SBIW, SUBI and SBCI take room from Y, and an OUT of that to SPL ends the prologue.
                _ if code & 0xFF30 == 0x9720 => room = usize::from(code >> 2 & 0x30 | code & 0x0F),
                _ if code & 0xF0F0 == 0x50C0 => room = constant,
                _ if code & 0xF0F0 == 0x40D0 => room += constant << 8,
                0xBFCD => return bytes + room,
                // IN and OUT of SP, SREG and RAMPZ; CLR R1, SBC R29, CLI and SEI
                _ if code & 0xF608 == 0xB608 => {}
                0x2411 | 0x09D1 | 0x94F8 | 0x9478 => {}
                _ => break,
            }
        }
        bytes
    }

    /// The bytes that are left to pop, if word `at` is in an epilogue.
    fn left_to_pop(&self, at: usize) -> Option<usize> {
        let is_pop = |code: &u16| code & 0xFE0F == 0x900F;
        let rest = (at..).map(|at| word(&self.flash, at));
        let restores = rest.clone().take_while(|code| is_pop(code) || code & 0xFE08 == 0xBE08);
        let last = word(&self.flash, at + restores.clone().count());
        matches!(last, RET | RETI).then(|| restores.filter(is_pop).count())
    }

    /// Where in `stack` the return address of the function `running` is.
    fn find_return(&self, running: usize, stack: &[u8], expected: usize) -> Option<usize> {
        let callee = |at: usize| *self.returns.get(self.pushed_word(stack, at)?)?;
        let leads_here =
            |at: usize| callee(at).is_some_and(|it| self.ways_in[running].contains(&it));
        // A virtual function may be called by name too.
        if callee(expected) == Some(Callee::Pointer) || leads_here(expected) {
            return Some(expected);
        }
        let could_be_data = |at: usize| callee(at) == Some(Callee::Constructor);
        (expected..stack.len()).find(|&at| leads_here(at) && !could_be_data(at))
    }

    fn pushed_word(&self, stack: &[u8], at: usize) -> Option<usize> {
        Some(
            stack
                .get(at..at + self.width)?
                .iter()
                .fold(0, |word, &byte| word << 8 | usize::from(byte)),
        )
    }

    /// The address of the instruction under way, and of each call that it is in, innermost first.
    /// `counter` is in words, and `stack` starts with what was pushed last.
    pub fn chain(&self, lines: &SourceLines, counter: u32, mut stack: &[u8]) -> Vec<u32> {
        let mut address = counter * 2;
        let mut chain = vec![address];
        let mut is_at_call = false;
        while let Some(running) = lines.function_at(address) {
            let function = &lines.functions[running];
            let at = address as usize / 2;
            let expected = self.left_to_pop(at).filter(|_| !is_at_call);
            let expected =
                expected.unwrap_or_else(|| self.pushed(function.addresses.start as usize / 2, at));
            is_at_call = !is_handler(&function.name);
            let found = match &*function.name {
                "main" => None,
                _ if is_at_call => self.find_return(running, stack, expected),
                _ => Some(expected),
            };
            let Some((found, to)) = found.and_then(|at| Some((at, self.pushed_word(stack, at)?)))
            else {
                break;
            };
            address = (to as u32 - u32::from(is_at_call)) * 2;
            chain.push(address);
            stack = &stack[found + self.width..];
        }
        chain
    }

    /// The jumps by which the call at `outer` came to the function at `inner`, innermost first, as
    /// far as they are certain.
    pub fn tail_calls(&self, lines: &SourceLines, inner: u32, outer: u32) -> Vec<u32> {
        let mut found = Vec::new();
        let running = lines.function_at(inner).filter(|&it| !is_handler(&lines.functions[it].name));
        let Some(running) = running else { return found };
        let ways = &self.ways_in[running];
        let mut callee = self.returns.get(outer as usize / 2 + 1).copied().flatten();
        while callee != Some(Callee::Function(running)) && found.len() < MAX_JUMPS {
            let is_from_callee = |jump: &&Jump| match callee {
                Some(Callee::Constructor) => is_constructor(&lines.functions[jump.from].name),
                _ => callee == Some(Callee::Function(jump.from)),
            };
            let mut jumps =
                self.jumps.iter().filter(is_from_callee).filter(|it| ways.contains(&it.to));
            let (Some(only), None) = (jumps.next(), jumps.next()) else { break };
            found.insert(0, only.address);
            callee = Some(only.to);
        }
        found
    }
}
