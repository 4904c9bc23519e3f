//! The methods of Python's strings and lists, and of Arduino's `String`.

use super::operands::{compare_texts, find};
use super::state::{Call, Halt, Machine, Outcome};
use crate::format::{Piece, formatted, pieces};
use crate::limits;
use crate::memory::Shape;
use crate::syntax::Expression;
use crate::value::{SOMETHING, Unit, Value, Width, plain, units};

fn mapped(text: &[Unit], change: fn(&u8) -> u8) -> Vec<Unit> {
    text.iter().map(|&unit| u8::try_from(unit).map_or(unit, |byte| change(&byte).into())).collect()
}

fn trimmed(mut text: &[Unit], start: bool, end: bool) -> Vec<Unit> {
    while let ([0x20 | 0x09..=0x0D, rest @ ..], true, _)
    | ([rest @ .., 0x20 | 0x09..=0x0D], _, true) = (text, start, end)
    {
        text = rest;
    }
    text.into()
}

fn split<'t>(mut text: &'t [Unit], separator: &[Unit]) -> Option<Vec<&'t [Unit]>> {
    let mut parts = Vec::new();
    while let Some(at) = find(text, Some(separator).filter(|it| !it.is_empty())?) {
        parts.push(&text[..at]);
        text = &text[at + separator.len()..];
    }
    parts.push(text);
    Some(parts)
}

/// `None` if that would be too long.
fn joined(parts: &[&[Unit]], separator: &[Unit]) -> Option<Vec<Unit>> {
    let length: usize = parts.iter().map(|part| part.len() + separator.len()).sum();
    (length <= limits::ITEMS).then(|| parts.join(separator))
}

impl<'a> Machine<'a> {
    pub fn text_or_list_method(
        &mut self,
        receiver: &'a Expression,
        object: &Value,
        name: &str,
        call: &Call<'a>,
    ) -> Outcome {
        let is_micropython = self.program.uses("machine") && !self.program.uses("RPi");
        if is_micropython
            && matches!(object, Value::Text(_))
            && matches!(name, "ljust" | "rjust" | "zfill")
        {
            let reason = format!(
                "MicroPython's strings have no `{name}`, so the program stops with AttributeError"
            );
            self.leave_out(call.span, &reason);
            return Err(Halt::End);
        }
        let result = match object {
            Value::Text(text) if self.is_python() => self.python_text(text, name, call),
            Value::Text(text) => match self.arduino_query(text, name, &call.values) {
                Some(result) => Some(result),
                // The others change the string, or might.
                None => {
                    let changed = self.arduino_change(text, name, &call.values);
                    let changed = changed.map(|it| self.memory.text(it)).unwrap_or_default();
                    self.assign(receiver, changed).map(|_| None)?
                }
            },
            _ => self.python_list(object, name, &call.values).or_else(|| {
                self.memory.forget(object, 1);
                None
            }),
        };
        Ok(result.unwrap_or_default())
    }

    fn python_text(&mut self, text: &[Unit], name: &str, call: &Call) -> Option<Value> {
        let is_ascii = text.iter().all(|&unit| unit < 0x80 || unit == SOMETHING);
        let result = match (name, &call.values[..]) {
            ("format", _) => self.filled(text, call, &mut 0)?,
            ("ljust" | "rjust" | "center" | "zfill", [width, fill @ ..]) => {
                let width = usize::try_from(width.int()?.clamp(0, 256)).ok()?;
                let fill = match fill {
                    [Value::Text(fill)] => plain(fill).chars().next(),
                    _ => (name == "zfill").then_some('0'),
                };
                let fill = Unit::from(fill.unwrap_or(' '));
                // Zeros before an unknown number would look like its digits.
                let is_unknown = name == "zfill" && text.contains(&SOMETHING);
                let spare = if is_unknown { 0 } else { width.saturating_sub(text.len()) };
                // `center` puts the odd blank first where the width is odd too.
                let before = match name {
                    "ljust" => 0,
                    "center" => spare / 2 + (spare & width & 1),
                    _ => spare,
                };
                [&vec![fill; before], text, &vec![fill; spare - before]].concat()
            }
            ("upper", []) if is_ascii => mapped(text, u8::to_ascii_uppercase),
            ("lower", []) if is_ascii => mapped(text, u8::to_ascii_lowercase),
            ("strip" | "lstrip" | "rstrip", []) => {
                trimmed(text, name != "rstrip", name != "lstrip")
            }
            ("replace", [Value::Text(old), Value::Text(new)]) => joined(&split(text, old)?, new)?,
            ("join", [items]) => {
                let part = |item| self.memory.string(item).unwrap_or([SOMETHING].into());
                let parts: Vec<_> = self.memory.items(items)?.iter().map(part).collect();
                joined(&parts.iter().map(|it| &it[..]).collect::<Vec<_>>(), text)?
            }
            ("encode", _) if is_ascii || call.values.is_empty() => return Some(self.encoded(text)),
            (_, _) if text.contains(&SOMETHING) => return None,
            ("split" | "splitlines", []) => {
                let text = plain(text);
                let parts: Vec<_> = if name == "split" {
                    text.split_whitespace().collect()
                } else {
                    text.lines().collect()
                };
                return Some(
                    self.memory.list(parts.into_iter().map(|it| Value::text(units(it))).collect()),
                );
            }
            ("split", [Value::Text(separator)]) => {
                return Some(
                    self.memory
                        .list(split(text, separator)?.into_iter().map(Value::text).collect()),
                );
            }
            ("startswith", [Value::Text(part)]) => {
                return Some(Value::truth_of(text.starts_with(part)));
            }
            ("endswith", [Value::Text(part)]) => {
                return Some(Value::truth_of(text.ends_with(part)));
            }
            _ => return None,
        };
        Some(self.memory.text(result))
    }

    /// `str.format`. `next` counts the fields that have no name.
    fn filled(&self, template: &[Unit], call: &Call, next: &mut usize) -> Option<Vec<Unit>> {
        let mut text = Vec::new();
        for piece in pieces(template)? {
            match piece {
                Piece::Plain(units) => text.extend(units),
                Piece::Field { value, format } => {
                    let key = plain(value);
                    *next += usize::from(key.is_empty());
                    let by_name =
                        || call.arguments.iter().position(|it| it.name.as_deref() == Some(&key));
                    let index = if key.is_empty() {
                        Some(*next - 1)
                    } else {
                        key.parse().ok().or_else(by_name)
                    };
                    let value =
                        index.and_then(|index| call.values.get(index)).unwrap_or(&Value::Unknown);
                    text.extend(formatted(
                        value,
                        &Value::text(self.filled(
                            Some(format).filter(|it| it.len() < 32)?,
                            call,
                            next,
                        )?),
                    ));
                }
            }
            (text.len() <= limits::ITEMS).then_some(())?;
        }
        Some(text)
    }

    fn python_list(&mut self, list: &Value, name: &str, values: &[Value]) -> Option<Value> {
        let items = self.memory.items(list)?;
        let &Value::Pointer(at) = list else { return None };
        let block = &mut self.memory.blocks[at.block];
        let cells = match (name, values, &block.shape) {
            ("append", [item], Shape::Row) if items.len() < limits::ITEMS => {
                block.cells.push(item.clone());
                self.memory.used += 1;
                self.memory.note_change(at.block);
                return Some(Value::Nothing);
            }
            ("reverse", [], Shape::Row) => {
                block.cells.reverse();
                self.memory.note_change(at.block);
                return Some(Value::Nothing);
            }
            ("keys", [], _) | ("copy", [], Shape::Row) => items,
            ("values", [], _) => block.cells.clone(),
            ("items", [], _) => {
                let pairs: Vec<_> = items.into_iter().zip(block.cells.clone()).collect();
                pairs.into_iter().map(|(key, value)| self.memory.list(vec![key, value])).collect()
            }
            ("get", [key, default @ ..], _) => {
                let absent = default.first().unwrap_or(&Value::Nothing);
                let absent = if key.is_unknown() { Value::Unknown } else { absent.clone() };
                return Some(self.item(list, key).map_or(absent, |at| self.memory.load(at)));
            }
            ("index" | "count" | "decode", ..) => return Some(Value::Unknown),
            _ => return None,
        };
        Some(self.memory.list(cells))
    }

    /// `None` for a method that is not known to leave the string as it is.
    fn arduino_query(&mut self, text: &[Unit], name: &str, values: &[Value]) -> Option<Value> {
        let at = |index: usize| {
            values
                .get(index)
                .map_or(Some(text.len()), |it| Some((it.int()? as u16 as usize).min(text.len())))
        };
        let result = match (name, values) {
            ("length" | "size", []) => Some(self.length(&Value::text(text), Width::Unsigned)),
            ("c_str", []) => Some(self.buffer(text)),
            ("charAt", [_]) => at(0).map(|at| Value::character(text.get(at).copied().unwrap_or(0))),
            ("substring", [_] | [_, _]) => {
                at(0).zip(at(1)).map(|(a, b)| self.memory.text(text[a.min(b)..a.max(b)].into()))
            }
            ("equals", [other]) => {
                self.memory.string(other).and_then(|other| compare_texts("==", text, &other))
            }
            ("toCharArray", [Value::Pointer(to), size]) => {
                let length =
                    size.int().map_or(text.len(), |size| text.len().min(size.max(1) as usize - 1));
                self.memory.write_string(*to, &text[..length]);
                None
            }
            (
                "toInt" | "toFloat" | "indexOf" | "lastIndexOf" | "startsWith" | "endsWith"
                | "reserve",
                _,
            ) => None,
            _ => return None,
        };
        Some(result.unwrap_or_default())
    }

    fn arduino_change(&mut self, text: &[Unit], name: &str, values: &[Value]) -> Option<Vec<Unit>> {
        Some(match (name, values) {
            ("toUpperCase", []) => mapped(text, u8::to_ascii_uppercase),
            ("toLowerCase", []) => mapped(text, u8::to_ascii_lowercase),
            ("trim", []) => trimmed(text, true, true),
            ("concat", [_]) => {
                let more = self.arduino_string(values);
                [text, &self.memory.string(&more)?].concat()
            }
            ("replace", [old, new]) => {
                joined(&split(text, &self.memory.string(old)?)?, &self.memory.string(new)?)?
            }
            _ => return None,
        })
    }
}
