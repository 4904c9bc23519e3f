//! The routines that are not run, and are taken to do what their names say.
//!
//! At first those are only the missing ones. If no display shows on the pins, as behind an I²C
//! backpack, the ones that send a byte are added. It does not recognise one routine that sends both
//! instructions and data.

use super::cells::Cell;
use super::effects::Effects;
use super::program::Program;
use super::steps::{Action, Place};
use crate::names::{self, Role, has_word, is_delay, is_lcd};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// A routine that sends one byte sets RS within this many steps.
const MAX_STEPS_TO_RS: usize = 24;
/// More routines than this are not looked into.
const MAX_ROUTINES: usize = 32;

pub struct StandIns {
    /// By the routine's first step.
    pub roles: BTreeMap<usize, (Rc<str>, Role)>,
    /// What the bodies that are not run would write to.
    pub outputs: BTreeSet<(Cell, u8)>,
    has_bodies: bool,
}

/// By the level that it gives a pin named RS, unless it first loads a byte of its own.
fn role_by_rs(program: &Program, start: usize) -> Option<Role> {
    for at in (start..program.steps.len()).take(MAX_STEPS_TO_RS) {
        match &program.steps[at].action {
            Action::Assign { from, .. } if program.sets_rs.contains(&at) => {
                return Some(if from.first == Place::number(0) {
                    Role::Command
                } else {
                    Role::Data
                });
            }
            Action::Assign { to: Place::Cell(_), from, .. }
                if matches!(from.first, Place::Number(_)) =>
            {
                return None;
            }
            Action::Return | Action::Jump(_) | Action::Branch { .. } => return None,
            _ => {}
        }
    }
    None
}

impl StandIns {
    pub fn for_missing(program: &Program) -> Self {
        Self::new(program, false)
    }

    pub fn for_all(program: &Program) -> Self {
        Self::new(program, true)
    }

    pub fn replaces_bodies(&self) -> bool {
        self.has_bodies
    }

    fn new(program: &Program, takes_bodies: bool) -> Self {
        let is_missing = |at: usize| matches!(program.steps[at].action, Action::Missing(_));
        let role = |at, name: &str| match (names::role(name), is_missing(at)) {
            _ if is_delay(name) || has_word(name, "read check") => None,
            (role, true) => role,
            (Some(Role::Command | Role::Data | Role::Either) | None, false) => {
                role_by_rs(program, at).or(names::role(name))
            }
            (role, false) => role.filter(|&role| role == Role::Strobe),
        };
        let all: Vec<_> = program
            .routines
            .iter()
            .filter_map(|(&at, name)| Some((at, name, role(at, name)?)))
            .collect();
        let has = |wanted| all.iter().any(|&(.., role)| role == wanted);
        let is_for_lcd = has(Role::Command) || program.routines.values().any(|name| is_lcd(name));
        // Beside a routine for instructions, one called `DISP` or `WRITE` is the one for data.
        let lacks_data = has(Role::Command) && !has(Role::Data);
        let mut stand_ins =
            Self { roles: BTreeMap::new(), outputs: BTreeSet::new(), has_bodies: false };
        let mut looks_left = if takes_bodies { MAX_ROUTINES } else { 0 };
        for &(at, name, role) in all.iter().filter(|_| is_for_lcd) {
            let role = match role {
                Role::Either if lacks_data => Role::Data,
                Role::Command | Role::Data | Role::Strobe => role,
                Role::Init | Role::Clear | Role::Home | Role::Text if is_lcd(name) => role,
                _ => continue,
            };
            if !is_missing(at) {
                let Some(left) = looks_left.checked_sub(1) else { continue };
                looks_left = left;
                let effects = Effects::of(program, &[], &[at]);
                if effects.reads_a_table {
                    continue;
                }
                stand_ins.outputs.extend(effects.outputs);
                stand_ins.has_bodies = true;
            }
            stand_ins.roles.insert(at, (name.clone(), role));
        }
        stand_ins
    }
}
