//! Finding variables, and storing in them.

use super::state::{Machine, Outcome};
use crate::board::named_number;
use crate::libraries;
use crate::memory::Shape;
use crate::syntax::{Expression, Form};
use crate::value::{Address, Bits, Name, SOMETHING, Type, Value, Width, units};

/// The names that Arduino's and C's own headers give to numbers.
fn standard_constant(name: &str) -> Option<Value> {
    let number = match name {
        "true" | "false" => return Some(Value::truth_of(name == "true")),
        "PI" | "M_PI" => return Some(Value::Float(std::f64::consts::PI)),
        "LOW" | "FALSE" | "NULL" | "nullptr" => 0,
        "HIGH" | "TRUE" => 1,
        "BIN" => 2,
        "OCT" => 8,
        "DEC" => 10,
        "HEX" => 16,
        _ => u8::from_str_radix(name.strip_prefix('B').filter(|it| it.len() <= 8)?, 2).ok()?,
    };
    Some(Value::Int(number.into(), Width::Int))
}

impl<'a> Machine<'a> {
    pub fn variable(&self, name: &str) -> Option<Address> {
        let frame = self.frame();
        if let Some(&at) = frame.variables.get(name) {
            return Some(at);
        }
        let global = |name: &str| {
            self.globals[frame.file].get(name).or_else(|| self.shared.get(name)).copied()
        };
        if self.is_python() {
            return global(name).or_else(|| self.enclosed(name));
        }
        let field = self.memory.field(&frame.this, name);
        field.or_else(|| global(name)).or_else(|| global(name.rsplit_once("::")?.1))
    }

    /// A variable of a Python function that is under way, and has the running one in its body.
    fn enclosed(&self, name: &str) -> Option<Address> {
        let own = self.program.functions[self.frame().function?].span.start;
        let encloses = |id: usize| self.program.functions[id].body.span.range().contains(&own);
        let mut outer = self.frames.iter().rev().filter(|it| it.function.is_some_and(encloses));
        outer.find_map(|it| it.variables.get(name).copied())
    }

    pub fn read(&mut self, name: &Name) -> Value {
        if let Some(at) = self.variable(name) {
            return self.fetch(at);
        }
        match &**name {
            "this" | "self" | "cls" => return self.frame().this.clone(),
            "__name__" => {
                return Value::text(units(if self.frame().file < self.program.entries {
                    "__main__"
                } else {
                    "module"
                }));
            }
            _ => {}
        }
        if let Some(at) = self.registers.get(name) {
            return self.fetch(*at);
        }
        if let Some(function) = self.function_named(name) {
            return Value::Function(function);
        }
        if let Some(value) = self.externals.get(name) {
            return value.clone();
        }
        let number = || named_number(name).map(|it| Bits::known(it).value());
        let libraries = [libraries::all(false), self.survey.index.library.as_slice()].concat();
        let constant = || {
            standard_constant(name)
                .or_else(|| libraries::constant(name, &libraries))
                .or_else(number)
        };
        let value = match self.is_python() {
            true if self.survey.index.is_own_class(name) => Some(Value::Class(name.clone())),
            true => None,
            false => match self.register(name, false) {
                Some(at) => return self.fetch(at),
                None => constant(),
            },
        };
        let value = value.unwrap_or_else(|| Value::Symbol(name.clone()));
        self.externals.insert(name.clone(), value.clone());
        value
    }

    /// The cell that `target` stands for. A name that is not declared is taken for a register.
    pub fn place(&mut self, target: &'a Expression) -> Outcome<Option<Address>> {
        self.step(|it| {
            Ok(match &target.form {
                Form::Name(name) => {
                    it.variable(name).or_else(|| it.register(name, !it.is_python()))
                }
                Form::Member(object, name) => it.field(object, name, true)?.ok(),
                Form::Index(parts) => {
                    let sequence = it.evaluate(&parts[0])?;
                    let index = it.evaluate(&parts[1])?;
                    it.item(&sequence, &index)
                }
                Form::Unary("*", pointer) => {
                    let pointer = it.evaluate(pointer)?;
                    it.item(&pointer, &Value::Int(0, Width::Int))
                }
                _ => it.evaluate(target).map(|_| None)?,
            })
        })
    }

    /// The object that a C pointer into an array points to, or else `value` itself.
    pub fn whole(&mut self, value: Value) -> Value {
        match value {
            Value::Pointer(at) if !self.is_python() && self.memory.class_of(&value).is_none() => {
                self.fetch(at)
            }
            _ => value,
        }
    }

    pub fn item(&mut self, sequence: &Value, index: &Value) -> Option<Address> {
        let Value::Pointer(at) = *sequence else { return None };
        let block = Some(&self.memory.blocks[at.block])
            .filter(|it| !it.is_lost || !self.program.is_python)?;
        let index = match &block.shape {
            Shape::Dictionary(keys) => {
                self.steps += keys.len() / 8;
                keys.iter().position(|key| key == index && *key != Value::Unknown)? as i64
            }
            Shape::Row if self.program.is_python && index.int()? < 0 => {
                index.int()? + block.cells.len() as i64
            }
            Shape::Row | Shape::Register(_) => at.index.checked_add(index.int()?)?,
            Shape::Record { .. } => return None,
        };
        Some(Address { index, ..at })
    }

    /// Gives what was stored.
    pub fn assign(&mut self, target: &'a Expression, value: Value) -> Outcome {
        match &target.form {
            Form::Name(name) if self.is_python() => self.bind(name, value.clone()),
            Form::List(targets) => {
                let items = self.memory.items(&value).filter(|it| it.len() == targets.len());
                for (index, target) in targets.iter().enumerate() {
                    let item = items.as_ref().map(|it| it[index].clone());
                    self.assign(&target.value, item.unwrap_or_default())?;
                }
            }
            Form::Member(object, name) if self.is_python() => {
                self.set_attribute(target, object, name, &value)?
            }
            Form::Index(parts) => {
                let sequence = self.evaluate(&parts[0])?;
                let index = self.evaluate(&parts[1])?;
                if let Some(text) = with_character(&sequence, &index, &value) {
                    return self.assign(&parts[0], text).map(|_| value);
                }
                let place =
                    self.item(&sequence, &index).or_else(|| self.add_key(&sequence, &index));
                return Ok(self.store(target, place, value));
            }
            _ => {
                let place = self.place(target)?;
                return Ok(self.store(target, place, value));
            }
        }
        Ok(value)
    }

    fn add_key(&mut self, dictionary: &Value, key: &Value) -> Option<Address> {
        let Value::Pointer(at) = *dictionary else { return None };
        let block = &mut self.memory.blocks[at.block];
        let Shape::Dictionary(keys) = &mut block.shape else { return None };
        keys.extend([key.clone()].into_iter().filter(|it| !it.is_unknown()));
        block.cells.resize(keys.len(), Value::Unknown);
        self.memory.used += 2;
        self.item(dictionary, key)
    }

    pub fn store(&mut self, target: &Expression, place: Option<Address>, value: Value) -> Value {
        if let Some(at) = place {
            return self.put(at, value);
        }
        // Which item has changed is not known, so none is.
        if let (Form::Index(_), Some(name)) = (&target.form, target.name()) {
            self.forget_variable(name);
        }
        value
    }

    /// Python's `name = value`.
    pub fn bind(&mut self, name: &Name, value: Value) {
        let frame = self.frame();
        let is_global = frame.is_global || frame.globals.contains(name);
        let own = if is_global { self.variable(name) } else { frame.variables.get(name).copied() };
        if let Some(at) = own {
            self.memory.store(at, value);
            return;
        }
        let file = frame.file;
        let variable = self.memory.variable(Type::Any, value);
        if is_global {
            self.memory.note_change(0);
            self.globals[file].insert(name.clone(), variable);
        } else {
            self.frame_mut().variables.insert(name.clone(), variable);
        }
    }

    pub fn forget_variable(&mut self, name: &str) {
        let Some(at) = self.variable(name).filter(|at| !self.memory.blocks[at.block].is_constant)
        else {
            return;
        };
        match (self.memory.load(at), self.memory.blocks[at.block].of) {
            (Value::Display(_) | Value::NearDisplay | Value::Symbol(_) | Value::Lines(_), _) => {}
            (whole @ Value::Pointer(_), _) if self.memory.class_of(&whole).is_some() => {}
            (whole, Type::Array) => self.memory.forget(&whole, 3),
            _ => drop(self.memory.store(at, Value::Unknown)),
        }
    }
}

/// An Arduino `String` after `text[index] = character`.
fn with_character(text: &Value, index: &Value, character: &Value) -> Option<Value> {
    let Value::Text(text) = text else { return None };
    let mut units = text.to_vec();
    let unit = units.get_mut(usize::try_from(index.int()?).ok()?)?;
    *unit = character.byte().map_or(SOMETHING, Into::into);
    Some(Value::text(units))
}
