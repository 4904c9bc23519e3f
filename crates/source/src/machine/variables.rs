//! Finding variables, storing in them, and forgetting what they hold.

use super::state::{Machine, Outcome};
use crate::libraries;
use crate::memory::Shape;
use crate::survey::Effects;
use crate::syntax::{Expression, Form, Statement};
use crate::value::{Address, Name, Type, Value, Width, units};

/// The names that Arduino's and C's own headers give to numbers.
fn standard_constant(name: &str) -> Option<Value> {
    let number = match name {
        "true" | "false" => return Some(Value::truth_of(name == "true")),
        "PI" => return Some(Value::Float(std::f64::consts::PI)),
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
        let file = &self.frames[0];
        let field = || self.memory.field(&frame.this, name).filter(|_| !self.is_python());
        let global = || file.variables.get(name).or(file.variables.get(name.rsplit("::").next()?));
        frame.variables.get(name).copied().or_else(field).or_else(|| global().copied())
    }

    pub fn read(&self, name: &Name) -> Value {
        if let Some(at) = self.variable(name) {
            let is_shared = self.survey.volatile.contains(name)
                && self.frames[0].variables.get(name) == Some(&at);
            return match self.memory.load(at) {
                Value::Int(..) | Value::Float(_) | Value::Text(_) if is_shared => Value::Unknown,
                value => value,
            };
        }
        let value = match &**name {
            "this" | "self" => Some(self.frame().this.clone()),
            "__name__" => Some(Value::text(units("__main__"))),
            _ if self.is_python() => None,
            _ => standard_constant(name).or_else(|| libraries::constant(name, false)),
        };
        let function = || self.survey.index.named(name).last().copied().map(Value::Function);
        value.or_else(function).unwrap_or_default()
    }

    /// The cell that `target` stands for.
    pub fn place(&mut self, target: &'a Expression) -> Outcome<Option<Address>> {
        self.step(|it| {
            Ok(match &target.form {
                Form::Name(name) => it.variable(name),
                Form::Member(object, name) => {
                    let object = it.evaluate(object)?;
                    it.memory.field(&it.whole(object), name)
                }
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
    pub fn whole(&self, value: Value) -> Value {
        match value {
            Value::Pointer(at) if !self.is_python() && self.memory.class_of(&value).is_none() => {
                self.memory.load(at)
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
            Shape::Row => at.index.checked_add(index.int()?)?,
            Shape::Record { .. } => return None,
        };
        Some(Address { index, ..at })
    }

    /// Gives what was stored.
    pub fn assign(&mut self, target: &'a Expression, value: Value) -> Outcome {
        self.stores += 1;
        match &target.form {
            Form::Name(name) if self.is_python() => self.bind(name, &value),
            // A fragment may use a variable that it does not declare. Ports have capital letters.
            Form::Name(name) if self.variable(name).is_none() => {
                if name.starts_with(|c: char| c.is_lowercase() || c == '_') {
                    let variable = self.memory.variable(Type::Any, value.clone());
                    self.frames[0].variables.insert(name.clone(), variable);
                }
            }
            Form::List(targets) => {
                let items = self.memory.items(&value).filter(|it| it.len() == targets.len());
                for (index, target) in targets.iter().enumerate() {
                    self.assign(
                        &target.value,
                        items.as_ref().map(|it| it[index].clone()).unwrap_or_default(),
                    )?;
                }
            }
            Form::Member(object, name) if self.is_python() => {
                self.set_attribute(target, object, name, &value)?
            }
            _ => {
                let place = self.place(target)?;
                return Ok(self.store(target, place, value));
            }
        }
        Ok(value)
    }

    pub fn store(&mut self, target: &Expression, place: Option<Address>, value: Value) -> Value {
        self.stores += 1;
        if let Some(at) = place {
            return self.memory.store(at, value);
        }
        // Which part has changed is not known, so none is. A structure's other fields stay.
        let field = if let Form::Member(_, name) = &target.form { Some(name) } else { None };
        if let Some(at) = target.root().and_then(|name| self.variable(name)) {
            match self.memory.load(at) {
                Value::Text(_) => drop(self.memory.store(at, Value::Unknown)),
                whole => {
                    self.memory.forget(&whole, &|name| field.is_none_or(|it| **it == *name), 3)
                }
            }
        }
        value
    }

    fn bind(&mut self, name: &Name, value: &Value) {
        let frame = if self.frame().globals.contains(name) { 0 } else { self.frames.len() - 1 };
        match self.frames[frame].variables.get(name) {
            Some(&at) => self.memory.blocks[at.block].cells[0] = value.clone(),
            None => {
                let variable = self.memory.variable(Type::Any, value.clone());
                self.frames[frame].variables.insert(name.clone(), variable);
            }
        }
    }

    pub fn forget_variable(&mut self, name: &str) {
        self.forget_cell(self.variable(name));
    }

    fn forget_cell(&mut self, variable: Option<Address>) {
        let Some(at) = variable.filter(|at| !self.memory.blocks[at.block].is_constant) else {
            return;
        };
        match (self.memory.load(at), self.memory.blocks[at.block].of) {
            (Value::Display(_) | Value::NearDisplay, _) => {}
            (whole, Type::Array | Type::Record) => self.memory.forget(&whole, &|_| true, 3),
            _ => drop(self.memory.store(at, Value::Unknown)),
        }
    }

    pub fn forget_effects_of(&mut self, statement: &'a Statement) {
        let effects = self.effects(statement);
        self.forget_effects(&effects);
    }

    /// Forgets what a call of the function `id` might change, other than its own variables.
    pub fn forget_effects_of_call(&mut self, id: usize, arguments: &[Value]) {
        let effects = self.effects_of_call(id);
        self.forget_effects(&effects);
        if effects.writes_through {
            arguments.iter().for_each(|value| {
                self.memory.forget(value, &|field| effects.fields.contains(field), 3)
            });
        }
    }

    fn forget_effects(&mut self, effects: &Effects) {
        self.steps += effects.assigned.len() + effects.globals.len() + effects.touched.len();
        for name in &effects.touched {
            match self.read(name) {
                Value::Text(_) if !self.is_python() => self.forget_variable(name),
                whole => self.memory.forget(&whole, &|field| effects.fields.contains(field), 3),
            }
        }
        if !effects.fields.is_empty() {
            self.memory.forget(
                &self.frame().this.clone(),
                &|field| effects.fields.contains(field),
                3,
            );
        }
        effects.assigned.iter().for_each(|name| self.forget_variable(name));
        for name in &effects.globals {
            self.forget_cell(self.frames[0].variables.get(*name).copied());
        }
    }
}
