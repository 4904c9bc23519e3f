//! Finds a home-made driver: the functions that send one byte, which are not entered.

use super::index::{Index, each_expression, use_of_object};
use crate::names::{self, PinChange, Role, has_word, is_delay, is_enable, is_lcd, mentions_lcd};
use crate::scanner::is_word_part;
use crate::syntax::{Form, Function, Kind, Statement};
use crate::value::{Type, Value};
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Primitive {
    pub role: Role,
    /// The parameter that is sent.
    pub value: usize,
    /// The parameter that chooses between an instruction and data.
    pub mode: Option<usize>,
}

#[derive(Default)]
pub struct Driver<'a> {
    /// For each of the file's functions.
    pub defined: Vec<Option<Primitive>>,
    /// The roles of those that it calls and does not define.
    pub imported: HashMap<&'a str, Role>,
    /// The statements that move RS or raise E, by where they start.
    pub pin_changes: HashMap<usize, PinChange>,
    /// Whether its bytes go out through I²C.
    pub uses_i2c: bool,
}

/// What a function's own statements do to the control lines.
#[derive(Clone, Copy, Default)]
struct Pins {
    moves_e: bool,
    /// Whether it takes RS low, and whether high.
    rs: [bool; 2],
}

fn simple_statements<'s>(body: &Statement, source: &'s str) -> Vec<(usize, &'s str)> {
    let mut found = Vec::new();
    body.walk(&mut |it| {
        if matches!(it.kind, Kind::Expression(_)) && it.span.range().len() < 200 {
            found.push((it.span.start, &source[it.span.range()]));
        }
    });
    found
}

fn pins(function: &Function, source: &str) -> Pins {
    let mut pins = Pins::default();
    for (_, text) in simple_statements(&function.body, source) {
        match names::pin_change(text) {
            Some(PinChange::Rs(level)) => pins.rs[usize::from(level)] = true,
            Some(PinChange::Enable { .. }) => pins.moves_e = true,
            None => {}
        }
    }
    pins
}

/// The parameter that would be sent, and the one that would be its mode.
fn parameters(function: &Function) -> Option<(usize, Option<usize>)> {
    let numbers = function.parameters.iter().enumerate().filter(|(_, it)| {
        matches!(it.of, Type::Any | Type::Int(_))
            && !it.is_reference
            && !has_word(&it.name, "addr address delay wait time us lcd")
    });
    let is_mode =
        |name: &str| has_word(name, "rs mode type flag flags is dc select sel reg register");
    let (modes, values): (Vec<_>, Vec<_>) = numbers.partition(|(_, it)| is_mode(&it.name));
    match (&values[..], &modes[..]) {
        ([(value, _)], []) | ([], [(value, _)]) => Some((*value, None)),
        ([(value, _)], [(mode, _)]) => Some((*value, Some(*mode))),
        _ => None,
    }
}

/// Whether it does more than pass its byte on: it loops, or makes an address of it.
fn works_on_its_byte(function: &Function) -> bool {
    let mut found = false;
    function.body.walk(&mut |it| {
        found |= it.children().any(|body| !matches!(&body.kind, Kind::Block(it) if it.is_empty()))
            && matches!(it.kind, Kind::Loop(_) | Kind::Each(..))
    });
    each_expression(&function.body, &mut |it| {
        if let Form::Binary("+" | "|", parts) | Form::Assign(Some("+" | "|"), parts) = &it.form {
            found |= parts
                .iter()
                .any(|it| matches!(it.form, Form::Constant(Value::Int(0x40 | 0x80 | 0xC0, _))));
        }
    });
    found
}

impl<'a> Driver<'a> {
    pub fn find(index: &Index<'a>, source: &str) -> Self {
        let functions = &index.program.functions;
        let mut driver = Self { defined: vec![None; functions.len()], ..Self::default() };
        let has_library = !index.displays.is_empty();
        // An OLED's driver has the same two functions.
        if !has_library
            && names::is_other_display(source)
            && !["44780", "1602", "16x2", "16X2", "20x4"].iter().any(|it| source.contains(it))
        {
            return driver;
        }
        let pins: Vec<Pins> = functions.iter().map(|it| pins(it, source)).collect();
        let strobes = index.with_callers(pins.iter().map(|it| it.moves_e).collect());
        let roles = roles(index, &strobes, source);
        let role_of = |name: &str| roles.get(name).copied();
        driver.imported = index
            .called
            .iter()
            .filter(|name| index.named(name).is_empty())
            .filter_map(|&name| Some((name, role_of(name)?)))
            .collect();
        let uses_library =
            index.with_callers(functions.iter().map(|it| uses_library(index, it)).collect());
        let mut is_helper = vec![false; functions.len()];
        for wanted in [Role::Command, Role::Data, Role::Either] {
            for (id, function) in functions.iter().enumerate().filter(|(id, _)| !uses_library[*id])
            {
                let (role, own) = (role_of(&function.name), pins[id]);
                let Some((value, mode)) =
                    parameters(function).filter(|_| driver.defined[id].is_none())
                else {
                    continue;
                };
                let is_wrapper = !own.moves_e
                    && own.rs == [false; 2]
                    && calls_primitive(index, function, &role_of, &is_helper);
                let role = match (role, own.rs) {
                    _ if is_wrapper && mode.is_none() => continue,
                    (Some(Role::Command | Role::Data), _) if role != Some(wanted) => continue,
                    (Some(Role::Command | Role::Data), _) if is_helper[id] => Role::Either,
                    (Some(Role::Command | Role::Data), _) => wanted,
                    _ if wanted != Role::Either || is_wrapper => continue,
                    (Some(Role::Strobe), _)
                        if mode.is_none() || is_helper[id] || !has_word(&function.name, "bits") =>
                    {
                        continue;
                    }
                    (Some(Role::Either | Role::Strobe), _) if mode.is_some() => Role::Either,
                    (Some(Role::Either) | None, _) if !strobes[id] || is_delay(&function.name) => {
                        continue;
                    }
                    (None, _) if mode.is_some() => Role::Either,
                    (Some(Role::Either) | None, [low, high])
                        if low != high
                            && !works_on_its_byte(function)
                            && !index.callees[id].iter().any(|&it| {
                                driver.defined[it].is_some_and(|it| it.role != Role::Either)
                            }) =>
                    {
                        if high {
                            Role::Data
                        } else {
                            Role::Command
                        }
                    }
                    (Some(Role::Either), [false, false]) if !works_on_its_byte(function) => {
                        Role::Either
                    }
                    _ => continue,
                };
                driver.defined[id] = Some(Primitive { role, value, mode });
            }
            is_helper = driver.helpers(index);
        }
        driver.mark_strobes(index, &is_helper, &strobes, &role_of);
        driver.find_pins(index, source, &is_helper);
        driver
    }

    /// The functions that the primitives call.
    fn helpers(&self, index: &Index) -> Vec<bool> {
        let mut called = vec![false; self.defined.len()];
        for (_, callees) in self.defined.iter().zip(&index.callees).filter(|(it, _)| it.is_some()) {
            callees.iter().for_each(|&id| called[id] = true);
        }
        index.with_callees(called)
    }

    /// Marks what puts less than a byte on the bus, for the program may call that too.
    fn mark_strobes(
        &mut self,
        index: &Index,
        is_helper: &[bool],
        strobes: &[bool],
        role_of: &dyn Fn(&str) -> Option<Role>,
    ) {
        let senders = self.defined.iter().zip(&index.callees).filter(|(it, _)| it.is_some());
        let twice: HashSet<usize> = senders
            .filter(|(_, callees)| callees.len() < 64)
            .flat_map(|(_, callees)| {
                callees.iter().filter(|id| callees.iter().filter(|other| other == id).count() > 1)
            })
            .copied()
            .collect();
        for (id, function) in index.program.functions.iter().enumerate() {
            let is_low_level = is_helper[id]
                && (strobes[id] || !function.parameters.is_empty() && is_lcd(&function.name));
            let is_strobe = match self.defined[id] {
                Some(Primitive { role: Role::Either, .. }) => twice.contains(&id),
                Some(_) => false,
                None => {
                    is_low_level || strobes[id] && role_of(&function.name) == Some(Role::Strobe)
                }
            };
            if is_strobe && !is_delay(&function.name) && !has_word(&function.name, "read check") {
                self.defined[id] = Some(Primitive { role: Role::Strobe, value: 0, mode: None });
            }
        }
    }

    fn find_pins(&mut self, index: &Index, source: &str, is_helper: &[bool]) {
        let inside = |id: &usize| self.defined[*id].is_some() || is_helper[*id];
        let texts = (0..self.defined.len())
            .filter(inside)
            .flat_map(|id| simple_statements(&index.function(id).body, source));
        let names: HashSet<&str> =
            texts.flat_map(|(_, text)| text.split(|c| !is_word_part(c))).collect();
        let enables: HashSet<_> = names.iter().filter(|name| is_enable(name)).collect();
        let is_i2c = |name: &str| {
            ["i2c", "twi", "wire", "smbus", "pcf857", "write_byte", "writeto"]
                .iter()
                .any(|it| name.to_ascii_lowercase().contains(it))
        };
        self.uses_i2c = names.iter().any(|name| is_i2c(name))
            || names.is_empty() && index.program.imports.iter().any(|it| is_i2c(it) && is_lcd(it));
        for (start, text) in index
            .bodies()
            .filter(|_| !names.is_empty())
            .flat_map(|it| simple_statements(it, source))
        {
            let is_ours = |change: &PinChange| match change {
                PinChange::Rs(_) => true,
                PinChange::Enable { may_rise } => {
                    *may_rise
                        && text.split(|c| !is_word_part(c)).any(|name| enables.contains(&name))
                }
            };
            self.pin_changes.extend(names::pin_change(text).filter(is_ours).map(|it| (start, it)));
        }
    }
}

/// The role that each function's name gives it, where the rest of the file bears that out.
fn roles<'a>(index: &Index<'a>, strobes: &[bool], source: &str) -> HashMap<&'a str, Role> {
    let defined = index.program.functions.iter().map(|it| &*it.name);
    let named: HashMap<&str, Role> = index
        .called
        .iter()
        .copied()
        .chain(defined)
        .filter_map(|name| Some((name, names::role(name)?)))
        .collect();
    let is_certain = |name: &str| {
        let in_lcd_class = |id: usize| index.function(id).class.as_deref().is_some_and(is_lcd);
        is_lcd(name) || index.named(name).iter().any(|&id| strobes[id] || in_lcd_class(id))
    };
    let certain: HashSet<Role> =
        named.iter().filter(|(name, _)| is_certain(name)).map(|(_, role)| *role).collect();
    let is_driver = index.displays.is_empty()
        && (mentions_lcd(source) || named.values().any(|&role| role == Role::Command));
    let is_likely = |name: &str, role| {
        let is_standard = matches!(name, "putchar" | "putc" | "putch" | "chr" | "char");
        is_driver
            && matches!(role, Role::Command | Role::Data)
            && !certain.contains(&role)
            && !is_standard
    };
    named
        .iter()
        .filter(|&(name, &role)| is_certain(name) || is_likely(name, role))
        .map(|(name, role)| (*name, *role))
        .collect()
}

fn uses_library(index: &Index, function: &Function) -> bool {
    let mut found = false;
    each_expression(&function.body, &mut |it| {
        let object =
            use_of_object(it, index.program.is_python).and_then(|(object, _)| object.name());
        found |= object.is_some_and(|name| index.displays.contains_key(&**name));
    });
    found
}

/// Whether it calls another that sends a whole instruction or a whole character.
fn calls_primitive(
    index: &Index,
    function: &Function,
    role_of: &dyn Fn(&str) -> Option<Role>,
    is_helper: &[bool],
) -> bool {
    let mut found = false;
    each_expression(&function.body, &mut |it| {
        let Form::Call(callee, _) = &it.form else { return };
        let name = callee.name().filter(|name| **name != function.name);
        let sends =
            name.is_some_and(|name| matches!(role_of(name), Some(Role::Command | Role::Data)));
        found |= sends && !index.targets(callee).iter().any(|&id| is_helper[id]);
    });
    found
}
