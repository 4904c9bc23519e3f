//! Follows calls and jumps from the start, and round an endless loop once.

use super::lines::{self, Instruction, Listing, Operation};
use super::number::Numbers;
use crate::limits;
use crate::names::{self, PinChange, Role, has_word, is_delay, is_enable, is_lcd};
use crate::sources::Sources;
use crate::traffic::{Sent, Traffic, excerpt};
use lcdlab_script::Span;
use std::collections::{HashMap, HashSet};

/// No routine that sends one byte is longer.
const ROUTINE: usize = 48;

struct Walk<'a> {
    source: &'a str,
    listing: &'a Listing<'a>,
    numbers: Numbers<'a>,
    traffic: Traffic,
    roles: HashMap<String, Role>,
    /// Those that the driver's routines store to.
    ports: HashSet<String>,
    /// The constant that was last loaded, with its line and whether it is in an accumulator.
    loaded: Option<(u8, Span, bool)>,
    steps: usize,
}

fn target(instruction: &Instruction) -> String {
    instruction.operands.last().map(|it| it.to_ascii_lowercase()).unwrap_or_default()
}

/// Where it puts the accumulator, if that may be a port.
fn stored_to(instruction: &Instruction) -> Option<String> {
    let is_store =
        matches!(&*instruction.mnemonic, "sta" | "staa" | "sts" | "out" | "movx" | "movwf")
            || instruction.mnemonic == "mov" && target(instruction) == "a";
    let place = instruction.operands.first().filter(|_| is_store)?.to_ascii_lowercase();
    let is_port = ["port", "lat", "p0", "p1", "p2", "p3", "@", "$", "0x"]
        .iter()
        .any(|it| place.starts_with(it));
    (is_port || is_lcd(&place) && !has_word(&place, "tmp temp buf")).then_some(place)
}

pub fn run(sources: &Sources) -> Traffic {
    let source = &sources.text;
    let listing = lines::read(source);
    let lower = source.to_ascii_lowercase();
    let is_decimal = lower.lines().any(|line| {
        has_word(line, "radix r") && has_word(line, "dec") && has_word(line, "radix list")
    });
    let radix =
        if lower.contains("movlw") && !is_decimal && !lower.contains("psect") { 16 } else { 10 };
    let numbers = Numbers { constants: &listing.constants, radix };
    let mut walk = Walk {
        source,
        listing: &listing,
        numbers,
        traffic: Traffic::default(),
        roles: HashMap::new(),
        ports: HashSet::new(),
        loaded: None,
        steps: 0,
    };
    walk.find_roles();
    walk.traffic.is_home_made = true;
    walk.follow(walk.start(), 0);
    walk.traffic
}

impl Walk<'_> {
    fn calls(&self) -> impl Iterator<Item = &Instruction<'_>> {
        self.listing.instructions.iter().filter(|it| it.operation == Operation::Call)
    }

    /// The instructions from a label to the next return.
    fn routine(&self, label: &str) -> impl Iterator<Item = &Instruction<'_>> + Clone {
        let rest =
            self.listing.labels.get(label).map_or(&[][..], |&at| &self.listing.instructions[at..]);
        rest.iter().take(ROUTINE).take_while(|it| it.operation != Operation::Return)
    }

    fn pin_change(&self, instruction: &Instruction) -> Option<PinChange> {
        let named = instruction.operands.iter().any(|it| {
            is_enable(it) && it.len() > 1
                || has_word(it, "rs")
                || self.listing.constants.contains_key("e") && has_word(it, "e")
        });
        let sets = ["setb", "clr", "bsf", "bcf", "sbi", "cbi"].contains(&&*instruction.mnemonic);
        (named && sets).then(|| names::pin_change(&self.source[instruction.span.range()]))?
    }

    fn find_roles(&mut self) {
        let names: HashSet<&str> =
            self.calls().filter_map(|it| it.operands.last().copied()).collect();
        let mut roles = HashMap::new();
        for name in names.into_iter().filter(|name| !is_delay(name)) {
            let label = name.to_ascii_lowercase();
            let routine = self.routine(&label);
            let mut levels = routine.clone().filter_map(|it| {
                if let PinChange::Rs(level) = self.pin_change(it)? { Some(level) } else { None }
            });
            let only_level = levels.next().filter(|first| levels.all(|it| it == *first));
            let is_defined = self.listing.labels.contains_key(&label);
            let loads = routine
                .clone()
                .any(|it| self.constant(it).is_some_and(|(_, is_accumulator)| is_accumulator));
            let role = match (names::role(name), only_level) {
                (Some(role @ (Role::Command | Role::Data | Role::Strobe)), _) => role,
                (Some(Role::Either) | None, Some(level))
                    if !loads && !has_word(name, "read check") =>
                {
                    if level {
                        Role::Data
                    } else {
                        Role::Command
                    }
                }
                (Some(role), _) if !is_defined && is_lcd(name) => role,
                _ => continue,
            };
            roles.insert(label.clone(), role);
        }
        let has_command = roles.values().any(|&role| role == Role::Command);
        roles.retain(|name, _| is_lcd(name) || has_command || names::mentions_lcd(self.source));
        // Beside a routine for instructions, one called `DISP` or `WRITE` is the one for data.
        if has_command && !roles.values().any(|&role| role == Role::Data) {
            let mut vague =
                self.calls().map(target).filter(|name| names::role(name) == Some(Role::Either));
            let called_by_driver = |name: &String| {
                roles.keys().any(|it| self.routine(it).any(|it| target(it) == *name))
            };
            let data = vague.find(|name| {
                !called_by_driver(name)
                    && self.routine(name).all(|it| it.operation != Operation::Jump)
            });
            roles.extend(data.map(|name| (name, Role::Data)));
        }
        self.ports =
            roles.keys().flat_map(|name| self.routine(name)).filter_map(stored_to).collect();
        self.roles = roles;
    }

    /// The first instruction, unless subroutines stand before the program.
    fn start(&self) -> usize {
        let called: HashSet<String> = self.calls().map(target).collect();
        let first = self
            .listing
            .instructions
            .iter()
            .position(|it| it.operation != Operation::Other)
            .unwrap_or(0);
        let labels = &self.listing.labels;
        if !labels.iter().any(|(name, &at)| at <= first && called.contains(name)) {
            return 0;
        }
        let named =
            ["reset", "main", "start", "begin"].iter().find_map(|name| labels.get(*name)).copied();
        let after_return = |&(name, &at): &(&String, &usize)| {
            at > 0
                && !called.contains(name)
                && self.listing.instructions[at - 1].operation == Operation::Return
        };
        named.or(labels.iter().filter(after_return).map(|(_, &at)| at).min()).unwrap_or(0)
    }

    /// The byte that it loads, and whether into an accumulator.
    fn constant(&self, instruction: &Instruction) -> Option<(u8, bool)> {
        let value = *instruction.operands.last()?;
        let register = instruction.operands[0].to_ascii_lowercase();
        // These processors mark every constant, so a bare number is an address.
        let needs_mark = matches!(&*instruction.mnemonic, "lda" | "ldaa" | "ldab")
            || instruction.mnemonic == "mov" && register != "al";
        let unmarked = Some(value)
            .filter(|it| !needs_mark && (instruction.mnemonic != "ld" || !it.starts_with('(')));
        let number = self.numbers.value(value.strip_prefix(['#', '=']).or(unmarked)?)?;
        let is_accumulator =
            instruction.operands.len() == 1 || matches!(&*register, "a" | "acc" | "al");
        (instruction.operation == Operation::Load && (-128..256).contains(&number))
            .then_some((number as u8, is_accumulator))
    }

    /// Runs from `at` to a return. Gives whether there was one.
    fn follow(&mut self, mut at: usize, depth: usize) -> bool {
        let mut seen = HashSet::new();
        while let Some(instruction) = self.listing.instructions.get(at) {
            self.steps += 1;
            if self.steps > limits::STEPS / 10 || depth > limits::NESTING {
                let message = "The program is followed no further than this, at the limit of \
                               500,000 instructions or 64 nested calls.";
                self.traffic.lose(instruction.span, message.into());
                return false;
            }
            let is_skipped =
                at > 0 && self.listing.instructions[at - 1].operation == Operation::Skip;
            let label = target(instruction);
            let to = self.listing.labels.get(&label).copied();
            seen.insert(at);
            at += 1;
            match instruction.operation {
                Operation::Return if !is_skipped => return true,
                Operation::Call => {
                    if is_skipped && !is_delay(&label) {
                        self.guess(instruction, "is taken to be made");
                    }
                    if !self.call(instruction, &label, depth) {
                        return false;
                    }
                }
                Operation::Jump if !is_skipped && self.roles.contains_key(&label) => {
                    return self.call(instruction, &label, depth);
                }
                Operation::Jump if !is_skipped => match to.filter(|to| !seen.contains(to)) {
                    Some(to) => at = to,
                    None => {
                        self.traffic.is_cut_short = true;
                        // The way out of a subroutine's loop was a branch, which has had its note.
                        return depth > 0 && to.is_some_and(|to| to + 1 != at);
                    }
                },
                Operation::Jump | Operation::Branch | Operation::Return => {
                    let passed = to
                        .map_or(at..self.listing.instructions.len().min(at + ROUTINE), |to| {
                            to.min(at)..to.max(at)
                        });
                    if !label.starts_with('$') && self.may_send(passed, to) {
                        self.guess(instruction, "is taken not to be made");
                    }
                }
                _ => self.plain(instruction),
            }
        }
        false
    }

    /// Whether there is a call, other than a delay, in `between` or in the routine at `to`.
    fn may_send(&mut self, between: std::ops::Range<usize>, to: Option<usize>) -> bool {
        let all = &self.listing.instructions;
        let onwards = to.filter(|&to| to >= between.end).map_or(&[][..], |to| &all[to..]);
        let onwards =
            onwards.iter().take(ROUTINE).take_while(|it| it.operation != Operation::Return);
        self.steps += between.len() / 8;
        all[between]
            .iter()
            .chain(onwards)
            .any(|it| it.operation == Operation::Call && !is_delay(&target(it)))
    }

    fn guess(&mut self, instruction: &Instruction, consequence: &str) {
        let text = excerpt(self.source, instruction.span);
        self.traffic.guess(
            instruction.span,
            format!("In assembly no condition is worked out, so `{text}` {consequence}."),
        );
    }

    /// Whether it stores to a port that the driver does, once that has begun to send.
    fn writes_to_module(&self, instruction: &Instruction) -> bool {
        let is_ours = |port: String| is_lcd(&port) || self.ports.contains(&port);
        !self.traffic.trusted.is_empty() && stored_to(instruction).is_some_and(is_ours)
    }

    fn plain(&mut self, instruction: &Instruction) {
        let change = self.pin_change(instruction);
        let constant = self.constant(instruction);
        let text = &self.source[instruction.span.range()];
        if change == Some(PinChange::Enable { may_rise: true }) {
            self.traffic.place = instruction.span;
            self.traffic.send(Sent::Strobe);
        } else if let Some((byte, is_accumulator)) = constant {
            let keeps_accumulator = !is_accumulator && self.loaded.is_some_and(|(.., was)| was);
            self.loaded = self.loaded.filter(|_| keeps_accumulator).or(Some((
                byte,
                instruction.span,
                is_accumulator,
            )));
        } else if self.writes_to_module(instruction) {
            self.traffic.place = instruction.span;
            self.traffic.send(Sent::Strobe);
        } else if instruction.operation != Operation::Harmless && change.is_none() {
            let is_store = instruction.mnemonic == "mov"
                && instruction.operands.last().is_some_and(|it| it.eq_ignore_ascii_case("a"));
            self.loaded = self.loaded.filter(|_| is_store);
            let is_macro = names::role(&instruction.mnemonic)
                .is_some_and(|it| matches!(it, Role::Command | Role::Text))
                || is_lcd(&instruction.mnemonic);
            if is_macro
                && instruction.operation == Operation::Other
                && !has_word(text, "bit equ res byte data")
            {
                self.traffic.lose(
                    instruction.span,
                    format!(
                        "`{}` is left out: macros are not followed.",
                        excerpt(self.source, instruction.span)
                    ),
                );
            }
        }
    }

    /// Gives whether the program goes on.
    fn call(&mut self, instruction: &Instruction, label: &str, depth: usize) -> bool {
        let span = instruction.span;
        let text = excerpt(self.source, instruction.span);
        let Some(&role) = self.roles.get(label) else {
            match self.listing.labels.get(label) {
                _ if is_delay(label) => {
                    self.loaded = self.loaded.filter(|&(.., is_accumulator)| {
                        is_accumulator && has_word(label, "busy ready")
                    })
                }
                Some(&at) => return self.follow(at, depth + 1),
                None => {
                    self.loaded = None;
                    if is_lcd(label) || !names::is_harmless(label) {
                        self.traffic.lose(
                            span,
                            format!(
                                "`{text}` is left out: it is defined elsewhere, and might reach \
                                 the display."
                            ),
                        );
                    }
                }
            }
            return true;
        };
        let loaded = self.loaded.take();
        self.traffic.place = loaded
            .filter(|_| matches!(role, Role::Command | Role::Data))
            .map_or(span, |(_, place, _)| place);
        if role != Role::Strobe {
            self.traffic.trust(
                &instruction.operands[instruction.operands.len() - 1].into(),
                role,
                span,
            );
        }
        match (role, loaded) {
            (Role::Command, Some((code, ..))) => self.traffic.command(code),
            (Role::Data, Some((byte, ..))) => self.traffic.data(byte),
            (Role::Data | Role::Text, _) => {
                self.traffic.data(b'?');
                self.traffic.guess(
                    span,
                    format!(
                        "`{text}` does not follow the load of a constant, so what it writes shows \
                         as `?`."
                    ),
                );
            }
            (Role::Init, _) => self.traffic.send(Sent::Init),
            (Role::Clear, _) => self.traffic.command(0x01),
            (Role::Home, _) => self.traffic.command(0x02),
            (Role::Strobe, _) => self.traffic.send(Sent::Strobe),
            _ => self
                .traffic
                .lose(span, format!("`{text}` is left out: what it sends cannot be worked out.")),
        }
        true
    }
}
