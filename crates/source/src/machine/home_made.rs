//! Calls of a driver's functions that have only their names to go by.

use super::state::{Call, Machine};
use crate::names::{Role, asks_for_data, has_word};
use crate::syntax::Form;
use crate::traffic::{Connection, Sent, Terms};
use crate::value::{Name, SOMETHING, Unit, Value, Width};
use lcdlab_script::Span;
use lcdlab_wiring::Size;

/// A parameter that chooses between an instruction and data: its name, the index of its argument
/// if it is given one, and its value.
pub type Mode<'n> = (&'n Name, Option<usize>, Value);

impl<'a> Machine<'a> {
    /// For a function that the file does not define. Gives whether the arguments suit its `role`.
    pub fn call_by_role(&mut self, name: &Name, role: Role, call: &Call<'a>) -> bool {
        // A driver for several displays is given `&display` first.
        let is_handle = call.arguments.first().is_some_and(
            |it| matches!(&it.value.form, Form::Unary("&", it) if matches!(it.form, Form::Name(_))),
        );
        let values = &call.values[usize::from(is_handle)..];
        let text = |value| self.memory.string(value).map(|it| it.to_vec());
        match (role, values) {
            (Role::Init, _) => {
                let numbers: Vec<_> = values.iter().map(Value::int).collect();
                let size = numbers.windows(2).find_map(|pair| match (pair[0]?, pair[1]?) {
                    (columns @ (8 | 16 | 20 | 24 | 40), rows @ (1 | 2 | 4)) => {
                        Some(Size { columns: columns as u8, rows: rows as u8 })
                    }
                    _ => None,
                });
                self.traffic.size = self.traffic.size.or(size);
                self.send(name, role, Sent::Init, call);
            }
            (Role::Clear, []) => self.send(name, role, Sent::Command(0x01), call),
            (Role::Home, []) => self.send(name, role, Sent::Command(0x02), call),
            (Role::Text | Role::Either | Role::Data, [value]) if text(value).is_some() => {
                self.send_text(name, &text(value).unwrap_or_default(), call);
            }
            (Role::Text, [value]) if value.is_unknown() => self.send_text(name, &[SOMETHING], call),
            (Role::Text | Role::Either, [Value::SomeCharacter]) => {
                self.send_text(name, &[SOMETHING], call)
            }
            (Role::Text | Role::Either, [Value::Int(code, Width::Char)]) => {
                self.send_text(name, &[*code as u8 as Unit], call)
            }
            (Role::Data, [Value::Int(0x0A | 0x0C | 0x0D, Width::Char)]) => {
                self.leave_out(
                    call.span,
                    "what the driver does with a control character is not known",
                );
            }
            (Role::Command | Role::Data | Role::Strobe, [value]) => {
                self.call_primitive(name, role, value, None, call)
            }
            (Role::Strobe, _) => self.strobe(call.span),
            (Role::Either, [_, _]) if !is_handle && call.arguments.len() == 2 => {
                let says = |at: usize| {
                    asks_for_data(&self.source[call.arguments[at].value.span.range()])
                        .filter(|_| !matches!(values[at], Value::Int(2.., _)))
                };
                let Some((value, is_data)) =
                    says(1).map(|it| (0, it)).or(says(0).map(|it| (1, it)))
                else {
                    return false;
                };
                self.send_byte(name, role, is_data, &values[value], call);
            }
            _ => return false,
        }
        true
    }

    pub fn call_primitive(
        &mut self,
        name: &Name,
        role: Role,
        value: &Value,
        mode: Option<Mode>,
        call: &Call<'a>,
    ) {
        let is_data = match (role, mode) {
            (Role::Strobe, _) => return self.strobe(call.span),
            (Role::Command, None | Some((_, None, _))) => Some(false),
            (Role::Data, None | Some((_, None, _))) => Some(true),
            (_, Some((parameter, argument, level))) => {
                let spelt = argument
                    .and_then(|at| call.arguments.get(at))
                    .map(|it| &self.source[it.value.span.range()]);
                let is_inverted =
                    asks_for_data(parameter) == Some(false) && has_word(parameter, "is");
                spelt
                    .and_then(asks_for_data)
                    .or(level.int().map(|level| (level != 0) != is_inverted))
            }
            _ => None,
        };
        match is_data {
            Some(is_data) => self.send_byte(name, role, is_data, value, call),
            None => self.leave_out(
                call.span,
                "whether it sends an instruction or data cannot be worked out",
            ),
        }
    }

    fn send_byte(
        &mut self,
        name: &Name,
        role: Role,
        is_data: bool,
        value: &Value,
        call: &Call<'a>,
    ) {
        let character = match value {
            Value::Text(text) if text.len() == 1 && text[0] != SOMETHING => Some(text[0] as u8),
            _ => value.byte(),
        };
        match character {
            Some(byte) if is_data => {
                self.prepare(name, role, call);
                self.traffic.data(byte);
            }
            Some(code) => self.send(name, role, Sent::Command(code), call),
            None if is_data => self.send(name, role, Sent::UnknownLetter, call),
            None => self.send(name, role, Sent::UnknownCommand, call),
        }
    }

    fn send_text(&mut self, name: &Name, text: &[Unit], call: &Call<'a>) {
        self.prepare(name, Role::Text, call);
        let is_control = |unit: &&Unit| (0x08..0x20).contains(*unit);
        text.iter().filter(|unit| !is_control(unit)).for_each(|&unit| self.traffic.letter(unit));
        if text.iter().any(|unit| is_control(&unit)) {
            let message = format!(
                "What `{name}` does with a control character such as `\\n` is not known, so that \
                 is left out."
            );
            self.traffic.lose(call.span, message);
        }
    }

    fn send(&mut self, name: &Name, role: Role, sent: Sent, call: &Call<'a>) {
        self.prepare(name, role, call);
        self.traffic.send(sent);
    }

    fn prepare(&mut self, name: &Name, role: Role, call: &Call<'a>) {
        self.traffic.place = self.site(call);
        if self.traffic.trust(name, role, call.span)
            && self.shown.is_none()
            && self.board.module.is_none()
        {
            let is_defined = !self.survey.index.named(name).is_empty();
            // Such a driver may have woken the chip in a way that was not seen.
            if is_defined && role != Role::Data && !self.traffic.is_home_made {
                self.strobe(call.span);
            }
            self.traffic.is_home_made = true;
            self.traffic.is_whole &= is_defined;
            if self.survey.stand_ins.is_on_i2c {
                self.traffic.connection = Some(Connection::Backpack(None));
            }
            if role == Role::Command {
                self.traffic.terms = Terms::HomeMade(name.to_string());
            }
        }
    }

    /// The program raises E itself.
    fn strobe(&mut self, span: Span) {
        self.traffic.place = span;
        self.traffic.send(Sent::Strobe);
    }
}
