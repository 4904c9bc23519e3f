//! Objects: making them, and finding their methods.

use super::state::{Call, Frame, Machine, Outcome};
use crate::syntax::{Argument, Class, Declaration, Expression, Form, Statement};
use crate::value::{Name, Type, Value};
use lcdlab_script::Span;

/// The field that holds the display, in an object whose base is a library's class.
const BASE: &str = "#base";
/// The bases that are looked at.
const MAX_LINEAGE: usize = 8;

impl<'a> Machine<'a> {
    /// `class` and its bases, the nearest first.
    pub fn lineage(&self, class: &str) -> Vec<(&'a Name, &'a Class)> {
        let classes = &self.program.classes;
        let base = |(_, it): &(&Name, &'a Class)| {
            it.bases.iter().find_map(|base| classes.get_key_value(base))
        };
        std::iter::successors(classes.get_key_value(class), base).take(MAX_LINEAGE).collect()
    }

    pub fn method(&self, class: &str, name: &str, values: &[Value]) -> Option<usize> {
        let of = |(class, _): (&Name, _)| self.overload(Some(class), name, values);
        self.lineage(class).into_iter().find_map(of)
    }

    /// An object of `class`, which may be the program's own, a library's or neither.
    pub fn construct(&mut self, class: &Name, call: Call<'a>) -> Outcome {
        if !self.survey.index.is_own_class(class) {
            let has_display = call.values.iter().any(|it| matches!(it, Value::Display(_)));
            let other = if has_display { Value::NearDisplay } else { Value::Symbol(class.clone()) };
            return Ok(self.make_display(class, &call).unwrap_or(other));
        }
        let object = self.make_record(class, &[], self.frame().is_global)?;
        self.run_constructor(class, &object, &call)?;
        Ok(object)
    }

    fn run_constructor(&mut self, class: &Name, object: &Value, call: &Call<'a>) -> Outcome<()> {
        match self.method(class, if self.is_python() { "__init__" } else { class }, &call.values) {
            Some(id) => self.call_own(id, object.clone(), call).map(drop),
            None => self.call_inherited(object, "__init__", call).map(drop),
        }
    }

    /// C++'s `: name(arguments)`.
    pub fn initialise(
        &mut self,
        name: &Name,
        arguments: &'a [Argument],
        span: Span,
    ) -> Outcome<()> {
        let this = self.frame().this.clone();
        let call = Call { span, arguments, values: self.evaluate_all(arguments)? };
        let Some(at) = self.memory.field(&this, name) else {
            if self.survey.index.is_own_class(name) {
                return self.run_constructor(name, &this, &call);
            }
            return self.call_inherited(&this, "__init__", &call).map(drop);
        };
        let classes = self.memory.class_of(&this).map(|it| self.lineage(it)).unwrap_or_default();
        let field = classes.iter().flat_map(|it| &it.1.fields).find(|it| it.name == *name);
        let is_object =
            |it: &&Declaration| matches!(it.of, Type::Any | Type::Record) && !it.is_reference;
        let value =
            match (field.filter(is_object).and_then(|it| it.class.as_ref()), &call.values[..]) {
                (Some(class), [only @ Value::Display(_)])
                    if !self.survey.index.is_own_class(class) =>
                {
                    only.clone()
                }
                (None, [only]) => only.clone(),
                (Some(class), [only]) if self.memory.class_of(only) == Some(class) => only.clone(),
                (Some(class), _) => self.construct(class, call)?,
                (None, []) => Value::truth_of(false),
                (None, _) => Value::Unknown,
            };
        // An object is not copied again.
        if self.memory.blocks[at.block].of == Type::Record {
            self.memory.blocks[at.block].cells[0] = value;
        } else {
            self.memory.store(at, value);
        }
        Ok(())
    }

    /// For a method that an object has from a base which is not given: a library's display, Arduino's `Print`
    /// or Python's `Thread`.
    pub fn call_inherited(
        &mut self,
        object: &Value,
        name: &str,
        call: &Call<'a>,
    ) -> Outcome<Option<Value>> {
        let Some((class, &Value::Pointer(record))) = self.memory.class_of(object).zip(Some(object))
        else {
            return Ok(None);
        };
        let bases: Vec<&Name> =
            self.lineage(class).into_iter().flat_map(|it| &it.1.bases).collect();
        if bases.iter().any(|it| matches!(&***it, "Print" | "Stream")) {
            return self.print_on(object, name, call);
        }
        if name == "start" && bases.iter().any(|it| it.ends_with("Thread")) {
            let task = self.method(class, "run", &[]).map(|id| Value::Method(id, record));
            self.tasks.extend(task.map(|task| (task, call.with(Vec::new()))));
            return Ok(Some(Value::Nothing));
        }
        if name == "__init__" {
            let display = bases.iter().find_map(|base| self.make_display(base, call));
            let variable = display.map(|it| self.memory.variable(Type::Any, it));
            variable.into_iter().for_each(|it| self.memory.add_field(record, BASE.into(), it));
            return Ok(Some(Value::Nothing));
        }
        match self.memory.field(object, BASE).map(|at| self.memory.load(at)) {
            Some(Value::Display(index)) if self.displays[index].0.library.acts(name).is_some() => {
                self.call_library(index, "lcd", name, call);
                Ok(Some(Value::Unknown))
            }
            _ => Ok(None),
        }
    }

    pub fn call_on_record(
        &mut self,
        receiver: &'a Expression,
        class: &Name,
        object: Value,
        name: &Name,
        call: &Call<'a>,
    ) -> Outcome<Option<Value>> {
        let is_super = matches!(&receiver.form, Form::Call(callee, _) if callee.name().is_some_and(|it| &**it == "super"));
        let own_class =
            self.frame().function.and_then(|id| self.program.functions[id].class.as_ref());
        let own_class = own_class.filter(|_| is_super).and_then(|it| self.program.classes.get(it));
        let searched = own_class.map_or(Some(class), |it| it.bases.first());
        if let Some(at) = self.memory.field(&object, name) {
            return self.call_value(&self.memory.load(at), call);
        }
        match searched.and_then(|class| self.method(class, name, &call.values)) {
            Some(id) => self.call_own(id, object, call).map(Some),
            None if self.program.classes.contains_key(class) => {
                self.call_inherited(&object, name, call)
            }
            None => self.call_external(&format!("{class}.{name}").into(), call),
        }
    }

    /// Python's `Base.__init__(self, …)` names its object as an argument.
    pub fn call_on_class(
        &mut self,
        class: &Name,
        name: &str,
        call: &Call<'a>,
    ) -> Outcome<Option<Value>> {
        let Some(id) = self.method(class, name, &call.values) else { return Ok(None) };
        match call.arguments.first().and_then(|it| it.value.name()) {
            Some(first) if &**first == "self" && call.values.len() == call.arguments.len() => {
                let rest = Call {
                    span: call.span,
                    arguments: &call.arguments[1..],
                    values: call.values[1..].into(),
                };
                self.call_own(id, call.values[0].clone(), &rest).map(Some)
            }
            _ => self.call_own(id, Value::Class(class.clone()), call).map(Some),
        }
    }

    /// A class's attributes become the fields of a record.
    pub fn define_class(&mut self, name: &Name, body: &'a [Statement]) -> Outcome<()> {
        let frame = Frame { file: self.frame().file, ..Frame::default() };
        let (outcome, frame) = self.in_frame(frame, |it| it.run_from(body, 0));
        let record = self.memory.record(name);
        frame.variables.into_iter().for_each(|(name, at)| self.memory.add_field(record, name, at));
        self.classes.insert(name.clone(), Value::Pointer(record));
        self.bind(name, Value::Class(name.clone()));
        outcome.map(drop)
    }
}
