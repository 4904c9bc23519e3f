//! Finds a home-made driver: the functions that send one byte, which are not entered.

use super::index::{Index, each_expression, use_of_object};
use super::pins::{OwnPins, Pins};
use crate::names::{self, PinChange, Role, has_word, is_delay, is_lcd, mentions_lcd};
use crate::syntax::{Expression, Form, Function, Kind};
use crate::value::{Type, Value, Width};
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

/// Whether it looks for particular characters, as for a line end.
fn picks_characters(function: &Function) -> bool {
    let mut found = false;
    let is_character = |it: &Expression| {
        matches!(it.form, Form::Constant(Value::Int(_, Width::Char) | Value::Text(_)))
    };
    function.body.walk(&mut |it| match &it.kind {
        Kind::Case(Some(bounds)) => found |= is_character(&bounds[0]),
        Kind::If(_) => {
            it.expressions().iter().for_each(|it| it.walk(&mut |it| found |= is_character(it)))
        }
        _ => {}
    });
    found
}

struct DriverFinder<'a, 'i> {
    index: &'i Index<'a>,
    roles: HashMap<&'a str, Role>,
    /// For each function: its own pins, whether it strobes E at all, what it has been found to be,
    /// and whether one that has been found calls it.
    pins: Vec<OwnPins>,
    strobes: Vec<bool>,
    found: Vec<Option<Primitive>>,
    is_helper: Vec<bool>,
}

impl<'a> Driver<'a> {
    pub fn find(index: &Index<'a>, source: &str) -> Self {
        let functions = &index.program.functions;
        let ids = 0..functions.len();
        let found = vec![None; functions.len()];
        // An OLED's driver has the same two functions.
        let is_character_lcd =
            ["44780", "1602", "16x2", "16X2", "20x4"].iter().any(|it| source.contains(it));
        if index.displays.is_empty() && names::is_other_display(source) && !is_character_lcd {
            return Self { defined: found, ..Self::default() };
        }
        let wires = Pins { index, source };
        let pins: Vec<OwnPins> = ids.clone().map(|id| wires.own(id)).collect();
        let strobes = index.with_callers(pins.iter().map(|it| it.moves_e).collect());
        let roles = roles(index, &strobes, source);
        let is_helper = vec![false; functions.len()];
        let mut finder = DriverFinder { index, roles, pins, strobes, found, is_helper };
        finder.find_all();
        let inside: Vec<usize> =
            ids.filter(|&id| finder.found[id].is_some() || finder.is_helper[id]).collect();
        finder.roles.retain(|name, _| index.named(name).is_empty());
        Self {
            defined: finder.found,
            imported: finder.roles,
            pin_changes: wires.changes(&inside),
            uses_i2c: wires.uses_i2c(&inside),
        }
    }
}

impl DriverFinder<'_, '_> {
    /// Instructions come first, since what they call is no primitive for data, whatever its name.
    fn find_all(&mut self) {
        let index = self.index;
        let functions = &self.index.program.functions;
        let uses_library =
            index.with_callers(functions.iter().map(|it| uses_library(index, it)).collect());
        for named in [Some(Role::Command), Some(Role::Data), None] {
            for id in (0..functions.len()).filter(|&id| !uses_library[id]) {
                self.found[id] = self.found[id].or_else(|| self.primitive(id, named));
            }
            let mut called = vec![false; functions.len()];
            self.calls_of_primitives().flatten().for_each(|&id| called[id] = true);
            self.is_helper = index.with_callees(called);
        }
        self.mark_strobes();
    }

    fn calls_of_primitives(&self) -> impl Iterator<Item = &Vec<usize>> {
        self.index
            .callees
            .iter()
            .zip(&self.found)
            .filter(|(_, it)| it.is_some())
            .map(|(callees, _)| callees)
    }

    fn role(&self, id: usize) -> Option<Role> {
        self.roles.get(&*self.index.function(id).name).copied()
    }

    /// By its name if that gives it the role `named`; with no `named`, by what it does.
    fn primitive(&self, id: usize, named: Option<Role>) -> Option<Primitive> {
        let function = self.index.function(id);
        let (value, mode) = parameters(function)?;
        let passes_on = self.pins[id] == OwnPins::default() && self.calls_primitive(function);
        if passes_on || !self.pins[id].moves_e && picks_characters(function) {
            return None;
        }
        let role = match named {
            Some(role) if self.role(id) == named => {
                if self.is_helper[id] {
                    Role::Either
                } else {
                    role
                }
            }
            Some(_) => return None,
            None => self.role_by_body(id, mode.is_some())?,
        };
        Some(Primitive { role, value, mode })
    }

    fn role_by_body(&self, id: usize, has_mode: bool) -> Option<Role> {
        let function = self.index.function(id);
        let OwnPins { lowers_rs, raises_rs, .. } = self.pins[id];
        let is_sender = |&id: &usize| self.found[id].is_some_and(|it| it.role != Role::Either);
        match self.role(id) {
            Some(Role::Either) if has_mode => Some(Role::Either),
            // One popular `write4bits` sends both halves.
            Some(Role::Strobe) => {
                (has_mode && !self.is_helper[id] && has_word(&function.name, "bits"))
                    .then_some(Role::Either)
            }
            Some(Role::Either) | None if !self.strobes[id] || is_delay(&function.name) => None,
            None if has_mode => Some(Role::Either),
            _ if works_on_its_byte(function) || self.index.callees[id].iter().any(is_sender) => {
                None
            }
            Some(Role::Either) | None if lowers_rs != raises_rs => {
                Some(if raises_rs { Role::Data } else { Role::Command })
            }
            // Its callers set RS.
            Some(Role::Either) if !lowers_rs => Some(Role::Either),
            _ => None,
        }
    }

    /// Whether it calls another that sends a whole instruction or a whole character.
    fn calls_primitive(&self, function: &Function) -> bool {
        let mut found = false;
        each_expression(&function.body, &mut |it| {
            let Form::Call(callee, _) = &it.form else { return };
            let role = callee
                .name()
                .filter(|name| **name != function.name)
                .and_then(|name| self.roles.get(&**name));
            found |= matches!(role, Some(Role::Command | Role::Data))
                && !self.index.targets(callee).iter().any(|&id| self.is_helper[id]);
        });
        found
    }

    /// Marks what puts less than a byte on the bus, for the program may call that too.
    fn mark_strobes(&mut self) {
        let mut called_twice = HashSet::new();
        for callees in self.calls_of_primitives() {
            let mut called = HashSet::new();
            called_twice.extend(callees.iter().copied().filter(|&id| !called.insert(id)));
        }
        for (id, function) in self.index.program.functions.iter().enumerate() {
            let takes_bits = !function.parameters.is_empty() && is_lcd(&function.name);
            let is_strobe = match self.found[id] {
                Some(primitive) => primitive.role == Role::Either && called_twice.contains(&id),
                None if self.is_helper[id] => self.strobes[id] || takes_bits,
                None => self.strobes[id] && self.role(id) == Some(Role::Strobe),
            };
            if is_strobe && !is_delay(&function.name) && !has_word(&function.name, "read check") {
                self.found[id] = Some(Primitive { role: Role::Strobe, value: 0, mode: None });
            }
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
