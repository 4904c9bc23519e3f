//! Python's own functions, as far as a display's text depends on them.

use super::loops::range;
use super::state::{Call, Machine, Outcome};
use crate::format::formatted;
use crate::limits;
use crate::operators;
use crate::value::{SOMETHING, Unit, Value, Width, plain, units};

fn int(number: i64) -> Value {
    Value::Int(number, Width::I64)
}

fn on_numbers(name: &str, values: &[Value]) -> Option<Value> {
    let based = |format| Value::text(formatted(&values[0], &Value::text(units(format))));
    match (name, values) {
        ("int", [Value::Text(text)]) => plain(text).trim().parse().ok().map(int),
        ("int", [number @ Value::Int(..)]) => number.int().map(int),
        ("int", [number]) => Some(int(number.float()? as i64)),
        ("float", [Value::Text(text)]) => plain(text).trim().parse().ok().map(Value::Float),
        ("float", [number]) => number.float().map(Value::Float),
        ("abs", [number]) if number.float()? < 0.0 => Some(operators::unary("-", number)),
        ("abs" | "round", [number @ Value::Int(..), ..]) | ("abs" | "const", [number]) => {
            Some(number.clone())
        }
        ("round", [number]) => Some(int(number.float()?.round_ties_even() as i64)),
        ("round", [number, places]) => {
            let places = usize::try_from(places.int()?.min(16)).ok()?;
            format!("{:.places$}", number.float()?).parse().ok().map(Value::Float)
        }
        ("chr", [code]) => {
            Some(Value::text([code.int().and_then(|it| it.try_into().ok()).unwrap_or(SOMETHING)]))
        }
        ("ord", [Value::Text(text)]) => match text[..] {
            [SOMETHING] => Some(Value::SomeCharacter),
            [unit] => Some(int(unit.into())),
            _ => None,
        },
        ("hex", [_]) => Some(based("#x")),
        ("bin", [_]) => Some(based("#b")),
        ("str" | "unicode", [_]) => Some(based("")),
        ("ticks_diff", [new, old]) => Some(operators::python("-", new, old)),
        ("ticks_add", [ticks, more]) => Some(operators::python("+", ticks, more)),
        ("floor", [number]) => Some(int(number.float()?.floor() as i64)),
        ("ceil", [number]) => Some(int(number.float()?.ceil() as i64)),
        ("format", [value, format]) => Some(Value::text(formatted(value, format))),
        _ => None,
    }
}

const KNOWN: &str = "int float abs const round chr ord hex bin str format len range list tuple \
                     bytes bytearray reversed enumerate zip min max sum divmod bool isinstance \
                     ticks_diff ticks_add floor ceil unicode";

impl<'a> Machine<'a> {
    /// `None` if `name` is none of them.
    pub fn python_function(&mut self, path: &str, call: &Call<'a>) -> Outcome<Option<Value>> {
        let name = match path.rsplit_once('.') {
            Some((_, name @ ("const" | "ticks_diff" | "ticks_add"))) => name,
            Some(("math", name @ ("floor" | "ceil"))) => name,
            _ if path == "unichr" => "chr",
            _ => path,
        };
        if !KNOWN.split(' ').any(|it| it == name) {
            return Ok(None);
        }
        let is_plain =
            call.arguments.iter().all(|it| it.name.as_deref().is_none_or(|name| name == "start"));
        let result =
            on_numbers(name, &call.values).or_else(|| self.on_sequences(name, &call.values));
        Ok(Some(result.filter(|_| is_plain).unwrap_or_default()))
    }

    fn on_sequences(&mut self, name: &str, values: &[Value]) -> Option<Value> {
        let items = |index: usize| self.memory.items(values.get(index)?);
        let cells = match (name, values) {
            ("isinstance", [value, Value::Symbol(class)]) => {
                let own = match value {
                    Value::Text(_) => "str",
                    Value::Int(..) => "int",
                    Value::Float(_) => "float",
                    _ => return None,
                };
                return Some(Value::truth_of(own == &**class));
            }
            ("bool", [value]) => return self.truth(value).map(Value::truth_of),
            ("len", [text @ Value::Text(_)]) => return Some(self.length(text, Width::I64)),
            ("len", _) => return Some(int(items(0)?.len() as i64)),
            ("min" | "max" | "sum", _) => {
                let numbers = if values.len() == 1 { items(0)? } else { values.to_vec() };
                return numbers.into_iter().map(Some).reduce(|a, b| {
                    let a = a?;
                    let b = b?;
                    let is_less = || operators::python("<", &b, &a).int();
                    Some(if name == "sum" {
                        operators::python("+", &a, &b)
                    } else if (is_less()? == 1) == (name == "min") {
                        b
                    } else {
                        a
                    })
                })?;
            }
            ("divmod", [a, b]) => {
                ["//", "%"].map(|operator| operators::python(operator, a, b)).into()
            }
            ("range", _) => range(values)?.take(limits::ITEMS + 1).collect(),
            ("list" | "tuple" | "bytes" | "bytearray", []) => Vec::new(),
            ("bytes" | "bytearray", [Value::Int(count, _)]) => {
                vec![int(0); (*count).clamp(0, limits::ITEMS as i64 + 1) as usize]
            }
            ("bytes" | "bytearray", [Value::Text(text), ..]) => return Some(self.encoded(text)),
            ("list" | "tuple" | "bytes" | "bytearray", [_]) => items(0)?,
            ("reversed", [_]) => items(0)?.into_iter().rev().collect(),
            ("enumerate" | "zip", [_] | [_, _]) => {
                let first = items(0)?;
                let start = values.get(1).map_or(Some(0), Value::int);
                let pairs: Vec<_> = if name == "zip" {
                    first.into_iter().zip(items(1)?).collect()
                } else {
                    (start?..i64::MAX).map(int).zip(first).collect()
                };
                pairs.into_iter().map(|(a, b)| self.memory.list(vec![a, b])).collect()
            }
            _ => return None,
        };
        self.steps += cells.len() / 8;
        Some(self.memory.list(cells))
    }

    /// A text's UTF-8.
    pub fn encoded(&mut self, text: &[Unit]) -> Value {
        let bytes = |&unit| match char::from_u32(unit) {
            Some(character) => character.to_string().bytes().map(|it| int(it.into())).collect(),
            None => vec![Value::SomeCharacter],
        };
        self.memory.list(text.iter().flat_map(bytes).collect())
    }
}
