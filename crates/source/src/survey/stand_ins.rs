//! A driver's functions that go by their names: those whose bodies are missing, and, where no pins
//! were found, those that send one byte.

use super::index::{Index, each_expression};
use crate::names::{self, Role, has_word, is_lcd, is_other_display};
use crate::syntax::{Form, Function, Kind};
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
pub struct StandIns<'a> {
    /// The functions that are not entered, by their indexes.
    pub defined: HashMap<usize, Primitive>,
    /// The roles of those that are called and not defined.
    pub missing: HashMap<&'a str, Role>,
    /// Whether their names, their headers' or those of what they call speak of I²C.
    pub is_on_i2c: bool,
}

impl<'a> StandIns<'a> {
    /// Beside a driver that is followed to its pins, only a name with "lcd" in it counts.
    pub fn for_missing(index: &Index<'a>) -> Self {
        let mut missing = roles(index);
        missing.retain(|name, _| index.named(name).is_empty() && is_lcd(name));
        Self { missing, ..Self::default() }
    }

    pub fn for_all(index: &Index<'a>) -> Self {
        let mut missing = roles(index);
        let functions = index.program.functions.iter().enumerate();
        let has_library = !index.displays.is_empty() || index.library.is_some();
        let defined = functions
            .filter(|_| !has_library)
            .filter_map(|(id, it)| Some((id, primitive(it, &missing)?)));
        let defined = defined.collect();
        missing.retain(|name, _| index.named(name).is_empty());
        let is_on_i2c = is_on_i2c(index, &defined);
        Self { defined, missing, is_on_i2c }
    }
}

fn is_on_i2c(index: &Index, defined: &HashMap<usize, Primitive>) -> bool {
    let is_i2c = |name: &str| {
        let name = name.to_ascii_lowercase();
        ["i2c", "iic", "twi", "pcf857", "write_byte", "writeto"].iter().any(|it| name.contains(it))
    };
    let mut names =
        index.program.imports.iter().map(|it| &**it).chain(index.called.iter().copied());
    let mut found = names.any(|name| is_lcd(name) && is_i2c(name));
    for &id in defined.keys().flat_map(|id| index.callees[*id].iter().chain([id])) {
        each_expression(&index.function(id).body, &mut |it| {
            found |= matches!(&it.form, Form::Call(callee, _) if callee.name().is_some_and(|it| is_i2c(it)));
        });
    }
    found
}

/// The role that each function's name gives it, where the rest of the program bears that out.
fn roles<'a>(index: &Index<'a>) -> HashMap<&'a str, Role> {
    let defined = index.program.functions.iter().map(|it| &*it.name);
    let all = index.called.iter().copied().chain(defined);
    let mut roles: HashMap<&str, Role> =
        all.filter_map(|name| Some((name, names::role(name)?))).collect();
    let is_certain = |name: &str| {
        let in_lcd_class = |&id: &usize| index.function(id).class.as_deref().is_some_and(is_lcd);
        is_lcd(name) || index.named(name).iter().any(in_lcd_class)
    };
    let certain: HashSet<Role> =
        roles.iter().filter(|it| is_certain(it.0)).map(|it| *it.1).collect();
    // An OLED's driver has the same two functions.
    let has_rival = index.program.imports.iter().any(|it| is_other_display(it))
        || index.called.iter().any(|it| is_other_display(it));
    let is_driver = index.displays.is_empty()
        && !has_rival
        && (!certain.is_empty() || roles.values().any(|&role| role == Role::Command));
    roles.retain(|name, role| {
        let is_standard = matches!(*name, "putchar" | "putc" | "putch" | "chr" | "char");
        let is_lacking = matches!(role, Role::Command | Role::Data) && !certain.contains(role);
        is_certain(name) || is_driver && is_lacking && !is_standard
    });
    roles
}

/// `None` unless `function` is the last, on the way down, that is given a whole byte.
fn primitive(function: &Function, roles: &HashMap<&str, Role>) -> Option<Primitive> {
    let role = *roles.get(&*function.name)?;
    let (value, mode) = parameters(function)?;
    let is_sender =
        matches!(role, Role::Command | Role::Data) || role == Role::Either && mode.is_some();
    let mut does_more = false;
    function.body.walk(&mut |it| does_more |= matches!(it.kind, Kind::Case(_)));
    each_expression(&function.body, &mut |it| {
        does_more |= match &it.form {
            // It looks for a line end, or the like.
            Form::Constant(Value::Int(_, Width::Char)) => true,
            Form::Call(callee, _) if role == Role::Data => {
                callee.name().and_then(|name| roles.get(&**name)) == Some(&Role::Command)
            }
            _ => false,
        };
    });
    (is_sender && !does_more).then_some(Primitive { role, value, mode })
}

/// The parameter that would be sent, and the one that would be its mode.
fn parameters(function: &Function) -> Option<(usize, Option<usize>)> {
    let numbers = function.parameters.iter().enumerate().filter(|(_, it)| {
        matches!(it.of, Type::Any | Type::Int(_))
            && !it.is_reference
            && !has_word(&it.name, "addr delay wait time us")
            && &*it.name != "lcd"
    });
    let is_mode = |name: &str| {
        has_word(name, "rs mode type flag flags is dc select sel reg register address")
    };
    let (modes, values): (Vec<_>, Vec<_>) = numbers.partition(|(_, it)| is_mode(&it.name));
    match (&values[..], &modes[..]) {
        ([(value, _)], []) | ([], [(value, _)]) => Some((*value, None)),
        ([(value, _)], [(mode, _)]) => Some((*value, Some(*mode))),
        _ => None,
    }
}
