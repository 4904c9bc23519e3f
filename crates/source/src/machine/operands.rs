//! Operators on texts, lists and pointers.

use super::state::Machine;
use crate::format::{self, formatted};
use crate::limits;
use crate::operators::{self, compared};
use crate::syntax::Operator;
use crate::value::{Address, Bits, SOMETHING, Unit, Value, Width};
use std::cmp::Ordering;

fn equality(operator: Operator, is_equal: bool) -> Option<Value> {
    matches!(operator, "==" | "!=").then(|| Value::truth_of(is_equal == (operator == "==")))
}

pub fn compare_texts(operator: Operator, a: &[Unit], b: &[Unit]) -> Option<Value> {
    (!a.contains(&SOMETHING) && !b.contains(&SOMETHING)).then(|| compared(operator, a.cmp(b)))?
}

/// What is known of the result, where one side is a number and the other is not wholly known.
fn on_unknown_number(operator: Operator, left: &Value, right: &Value) -> Option<Value> {
    let is_number =
        |it: &Value| it.is_unknown() || matches!(it, Value::Int(..) | Value::SomeCharacter);
    match (left, operator, right) {
        // An object is not `None`.
        (Value::Symbol(_), _, Value::Nothing) => equality(operator, false),
        // It is made a digit.
        (digit, "+" | "|", Value::Int(0x30, _)) | (Value::Int(0x30, _), "+" | "|", digit)
            if digit.is_unknown()
                && (operator == "+" || Bits::of(digit).unknown & 0x0F == 0x0F) =>
        {
            Some(Value::SomeCharacter)
        }
        (Value::SomeCharacter, "&", Value::Int(0xFF, _)) => Some(Value::SomeCharacter),
        (Value::SomeCharacter, "==" | "!=", _) => None,
        _ if is_number(left) && is_number(right) => {
            Some(Bits::of(left).operate(operator, Bits::of(right))?.value())
        }
        _ => None,
    }
}

/// Where `part` first stands in `text`.
pub fn find(text: &[Unit], part: &[Unit]) -> Option<usize> {
    (0..=text.len()).find(|&at| {
        text[at..].starts_with(&part[..part.len().min(256)]) && text[at..].len() >= part.len()
    })
}

impl Machine<'_> {
    pub fn operate(&mut self, operator: Operator, left: &Value, right: &Value) -> Value {
        let is_number = |value: &Value| matches!(value, Value::Int(..) | Value::Float(_));
        match (is_number(left) && is_number(right), self.is_python()) {
            _ if operator == "," => right.clone(),
            (true, true) => operators::python(operator, left, right),
            (true, false) => operators::c(operator, left, right),
            (false, is_python) => {
                if let Some(result) = on_unknown_number(operator, left, right) {
                    return result;
                }
                let [left, right] = [left.plain(), right.plain()];
                [left, right]
                    .into_iter()
                    .filter(|it| is_python || matches!(it, Value::Text(_)))
                    .for_each(|it| self.charge(it));
                let result = if is_python {
                    self.python_operands(operator, left, right)
                } else {
                    self.c_operands(operator, left, right)
                };
                result.unwrap_or_default()
            }
        }
    }

    fn c_operands(&mut self, operator: Operator, left: &Value, right: &Value) -> Option<Value> {
        let moved = |at: &Address, by: i64| {
            Some(Value::Pointer(Address { index: at.index.checked_add(by)?, ..*at }))
        };
        match (left, operator, right) {
            (Value::Text(_), "+", _) | (_, "+", Value::Text(_)) => {
                let [a, b] = [left, right].map(|it| self.arduino_string(std::slice::from_ref(it)));
                let text = [self.memory.string(&a)?, self.memory.string(&b)?].concat();
                Some(self.memory.text(text))
            }
            (Value::Text(_), ..) | (.., Value::Text(_)) => {
                compare_texts(operator, &self.memory.string(left)?, &self.memory.string(right)?)
            }
            (Value::Pointer(a), _, Value::Pointer(b)) if a.block != b.block => {
                equality(operator, false)
            }
            (Value::Pointer(a), "-", Value::Pointer(b)) => {
                Some(Value::Int(a.index.checked_sub(b.index)?, Width::I32))
            }
            (Value::Pointer(a), _, Value::Pointer(b)) => compared(operator, a.index.cmp(&b.index)),
            (Value::Pointer(at), "+", by) | (by, "+", Value::Pointer(at)) => moved(at, by.int()?),
            (Value::Pointer(at), "-", by) => moved(at, by.int()?.checked_neg()?),
            (Value::Pointer(_) | Value::Function(_) | Value::Display(_), _, Value::Int(0, _))
            | (Value::Int(0, _), _, Value::Pointer(_)) => equality(operator, false),
            // It is a character of a text, so it is no control code.
            (Value::SomeCharacter, _, Value::Int(0..0x20, _)) => {
                compared(operator, Ordering::Greater)
            }
            _ => None,
        }
    }

    fn python_operands(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Option<Value> {
        match (left, operator, right) {
            (Value::Text(format), "%", _) => {
                let values = if let Value::Pointer(_) = right {
                    self.memory.items(right)?
                } else {
                    vec![right.clone()]
                };
                let convert = |value: Value, kind| match (kind, &value) {
                    ('s', _) => Value::text(formatted(&value, &Value::text([]))),
                    ('d' | 'i' | 'u', &Value::Float(number)) => {
                        Value::Int(number as i64, Width::I64)
                    }
                    _ => value,
                };
                let text = format::printf(format, values, &convert);
                Some(self.memory.text(text))
            }
            (Value::Text(a), "+", Value::Text(b)) => Some(self.memory.text([&a[..], b].concat())),
            (Value::Text(a), "+", Value::Unknown | Value::Nothing) => {
                Some(self.memory.text([&a[..], &[SOMETHING]].concat()))
            }
            (Value::Unknown, "+", Value::Text(b)) => {
                Some(self.memory.text([&[SOMETHING], &b[..]].concat()))
            }
            (Value::Pointer(_), "+", Value::Pointer(_)) => {
                let cells = [self.memory.items(left)?, self.memory.items(right)?].concat();
                Some(self.memory.list(cells))
            }
            (sequence, "*", Value::Int(count, _)) | (Value::Int(count, _), "*", sequence) => {
                let items = self.memory.items(sequence)?;
                let length = items
                    .len()
                    .checked_mul((*count).max(0) as usize)
                    .filter(|&it| it <= limits::ITEMS)?;
                Some(self.like(sequence, items.into_iter().cycle().take(length).collect()))
            }
            (Value::Text(part), "in", Value::Text(text)) => {
                (![&part[..], text].concat().contains(&SOMETHING))
                    .then(|| Value::truth_of(find(text, part).is_some()))
            }
            (Value::Unknown, ..) | (.., Value::Unknown) => None,
            (_, "in", _) => {
                let items = self.memory.items(right)?;
                let equal = |item| {
                    matches!(item, &Value::Pointer(_))
                        .then_some(None)
                        .unwrap_or_else(|| self.operate("==", left, item).int())
                };
                Some(Value::truth_of(
                    items.iter().map(equal).collect::<Option<Vec<_>>>()?.contains(&1),
                ))
            }
            // An unknown character is no control code.
            (Value::Text(a), "==" | "!=", Value::Text(b))
                if **a == [SOMETHING] && matches!(**b, [0..0x20]) =>
            {
                equality(operator, false)
            }
            (Value::Text(a), _, Value::Text(b)) => compare_texts(operator, a, b),
            (Value::Nothing, ..) | (.., Value::Nothing) => equality(operator, left == right),
            (Value::Text(_), _, Value::Int(..)) | (Value::Int(..), _, Value::Text(_)) => {
                equality(operator, false)
            }
            (Value::SomeCharacter, _, Value::Int(0..0x20, _)) => {
                compared(operator, Ordering::Greater)
            }
            _ => None,
        }
    }

    /// `items` as a text if `model` is one, and else as a list.
    pub fn like(&mut self, model: &Value, items: Vec<Value>) -> Value {
        if !matches!(model, Value::Text(_)) {
            return self.memory.list(items);
        }
        let text =
            items.iter().filter_map(|it| self.memory.string(it)).collect::<Vec<_>>().concat();
        self.memory.text(text)
    }

    /// Python's `sequence[start:end:step]`.
    pub fn slice(&mut self, sequence: &Value, bounds: &[Value]) -> Option<Value> {
        self.charge(sequence);
        let mut items = self.memory.items(sequence)?;
        let length = items.len() as i64;
        let bound = |index: usize, default: i64| match &bounds[index] {
            Value::Nothing => Some(default),
            value => value
                .int()
                .map(|it| if it < 0 && index < 2 { it.saturating_add(length) } else { it }),
        };
        let start = bound(0, 0)?.clamp(0, length);
        let end = bound(1, length)?.clamp(0, length);
        match bound(2, 1)? {
            -1 if (start, end) == (0, length)
                && bounds[..2] == [Value::Nothing, Value::Nothing] =>
            {
                items.reverse()
            }
            step @ 1.. => {
                items = items
                    .drain(start as usize..end.max(start) as usize)
                    .step_by(step as usize)
                    .collect()
            }
            _ => return None,
        }
        Some(self.like(sequence, items))
    }
}
