//! Finds what a call calls, and enters the file's own functions.

use super::state::{Call, Flow, Frame, Machine, Outcome};
use crate::limits;
use crate::names::{is_delay, is_lcd, role};
use crate::survey::Effects;
use crate::syntax::{Argument, Class, Declaration, Expression, Form, Function};
use crate::tokens::joined;
use crate::value::{Address, Name, Type, Value, Width};
use lcdlab_script::Span;

impl<'a> Machine<'a> {
    pub fn call(
        &mut self,
        whole: &'a Expression,
        callee: &'a Expression,
        arguments: &'a [Argument],
    ) -> Outcome {
        let object = match &callee.form {
            Form::Member(object, _) => Some(self.evaluate(object).map(|it| self.whole(it))?),
            _ => None,
        };
        let call = Call { span: whole.span, arguments, values: self.evaluate_all(arguments)? };
        call.values.iter().for_each(|value| self.charge(value));
        let done = match (&callee.form, object) {
            (Form::Member(receiver, name), Some(object)) => {
                self.call_method(receiver, object, name, &call)?
            }
            (Form::Name(name), _)
                if !matches!(
                    self.variable(name).map(|at| self.memory.load(at)),
                    Some(Value::Function(_) | Value::NearDisplay)
                ) =>
            {
                self.call_named(name, &call)?
            }
            _ => self.evaluate(callee).and_then(|callee| self.call_value(&callee, &call))?,
        };
        Ok(done.unwrap_or_else(|| self.call_unknown(whole, &call)))
    }

    fn call_value(&mut self, callee: &Value, call: &Call<'a>) -> Outcome<Option<Value>> {
        match *callee {
            Value::Function(id) => return self.call_own(id, Value::Unknown, call).map(Some),
            Value::NearDisplay => {
                self.leave_out(call.span, "it reaches the display in a way that is not followed")
            }
            _ => return Ok(None),
        }
        Ok(Some(Value::Unknown))
    }

    fn call_named(&mut self, name: &'a Name, call: &Call<'a>) -> Outcome<Option<Value>> {
        let this = self.frame().this.clone();
        let own_class = self.memory.class_of(&this).filter(|_| !self.is_python());
        if self.program.classes.contains_key(name) {
            return self.construct(name, call.clone()).map(Some);
        }
        if let Some(id) = own_class.and_then(|class| self.method(class, name, &call.values)) {
            return self.call_own(id, this, call).map(Some);
        }
        let is_free = |it: &Function| it.class.is_none() || !self.is_python();
        if let Some(id) = self.overload(name, &is_free, &call.values) {
            return self.call_own(id, Value::Unknown, call).map(Some);
        }
        if &**name == "super" {
            return Ok(Some(this));
        }
        let original = self.survey.index.original(name);
        if let Some(display) = self.make_display(original, call) {
            return Ok(Some(display));
        }
        if self.call_fleury(name, call)
            || self
                .survey
                .driver
                .imported
                .get(&**name)
                .is_some_and(|&role| self.call_by_role(name, role, call))
        {
            return Ok(Some(Value::Unknown));
        }
        if self.is_python() {
            self.python_function(original, call)
        } else {
            self.c_function(name, call)
        }
    }

    fn call_method(
        &mut self,
        receiver: &'a Expression,
        object: Value,
        name: &'a Name,
        call: &Call<'a>,
    ) -> Outcome<Option<Value>> {
        if let Some(index) = self.display_at(receiver, &object) {
            self.call_library(index, receiver, name, call);
            // The hd44780 library's `begin` gives 0 for success.
            return Ok(Some(if &**name == "begin" {
                Value::Int(0, Width::Int)
            } else {
                Value::Unknown
            }));
        }
        if let Some(class) = self.memory.class_of(&object).cloned() {
            return self.call_on_record(receiver, &class, object, name, call);
        }
        self.charge(&object);
        match object {
            Value::Text(_) | Value::Pointer(_) => {
                self.text_or_list_method(receiver, &object, name, call).map(Some)
            }
            Value::NearDisplay => self.call_value(&object, call),
            _ => {
                let is_module = receiver.root().is_some_and(|it| self.variable(it).is_none());
                let made = self.is_python().then(|| self.make_display(name, call)).flatten();
                let by_role =
                    || role(name).filter(|_| receiver.name().is_some_and(|it| is_lcd(it)));
                if made.is_some() {
                    Ok(made)
                } else if by_role().is_some_and(|role| self.call_by_role(name, role, call)) {
                    Ok(Some(Value::Unknown))
                } else if is_module && self.is_python() {
                    self.python_module_function(name, call)
                } else {
                    Ok(None)
                }
            }
        }
    }

    fn call_on_record(
        &mut self,
        receiver: &'a Expression,
        class: &Name,
        object: Value,
        name: &Name,
        call: &Call<'a>,
    ) -> Outcome<Option<Value>> {
        let own_class =
            self.frame().function.and_then(|id| self.program.functions[id].class.as_ref());
        let is_super = match &receiver.form {
            Form::Call(callee, _) => callee.name().is_some_and(|name| &**name == "super"),
            _ => false,
        };
        let class = match own_class.filter(|_| is_super).and_then(|it| self.program.classes.get(it))
        {
            Some(own) => own.bases.first().unwrap_or(name),
            None => class,
        };
        let Some(id) = self.method(class, name, &call.values) else {
            let field = self.memory.field(&object, name).map(|at| self.memory.load(at));
            return self.call_value(&field.unwrap_or_default(), call);
        };
        // `Base.__init__(self, …)` names its object as an argument.
        match call.arguments.first().and_then(|it| it.value.name()) {
            Some(first) if &**first == "self" && receiver.name() == Some(class) => {
                let rest = Call {
                    span: call.span,
                    arguments: &call.arguments[1..],
                    values: call.values[1..].into(),
                };
                self.call_own(id, call.values[0].clone(), &rest).map(Some)
            }
            _ => self.call_own(id, object, call).map(Some),
        }
    }

    /// What is defined elsewhere may change whatever it is given a pointer to.
    fn call_unknown(&mut self, whole: &'a Expression, call: &Call<'a>) -> Value {
        self.steps += limits::STEPS_OF_WORDS;
        let has_display =
            call.values.iter().any(|it| matches!(it, Value::Display(_) | Value::NearDisplay));
        if has_display || self.survey.is_display_call(whole) {
            self.leave_out(call.span, "what it sends to the display is not known");
        }
        let Form::Call(callee, _) = &whole.form else { return Value::Unknown };
        // With one argument and a result, that is a channel or an address.
        if call.arguments.len() > 1 {
            self.forget_results(callee, call.arguments);
        }
        if !callee.name().is_some_and(|name| Effects::only_reads(name)) {
            call.values.iter().for_each(|value| self.memory.forget(value, &|_| true, 3));
        }
        if has_display { Value::NearDisplay } else { Value::Unknown }
    }

    /// `class` and its bases, the nearest first.
    pub fn lineage(&self, class: &str) -> Vec<(&'a Name, &'a Class)> {
        let first = self.program.classes.get_key_value(class);
        std::iter::successors(first, |(_, it)| {
            self.program.classes.get_key_value(it.bases.first()?)
        })
        .take(8)
        .collect()
    }

    pub fn method(&self, class: &str, name: &str, values: &[Value]) -> Option<usize> {
        let of = |(class, _): (&Name, _)| {
            self.overload(name, &|it| it.class.as_ref() == Some(class), values)
        };
        self.lineage(class).into_iter().find_map(of)
    }

    /// Among the functions of one name, the last that suits `values` best.
    fn overload(
        &self,
        name: &str,
        admits: &dyn Fn(&Function) -> bool,
        values: &[Value],
    ) -> Option<usize> {
        let suits = |(parameter, value): (&Declaration, &Value)| match (parameter.of, value) {
            (Type::Int(a), &Value::Int(_, b)) if a == b => 2,
            (Type::Pointer, Value::Pointer(_))
            | (Type::String, Value::Text(_))
            | (Type::Float, Value::Float(_)) => 2,
            (Type::Int(_), Value::Int(..)) | (Type::String, Value::Pointer(_)) => 1,
            _ => 0,
        };
        let score = |&id: &usize| {
            let parameters = &self.program.functions[id].parameters;
            let needed = parameters.iter().filter(|it| it.value.is_none()).count();
            (
                (needed..=parameters.len()).contains(&values.len()),
                parameters.iter().zip(values).map(suits).sum::<i32>(),
            )
        };
        self.survey
            .index
            .named(name)
            .iter()
            .copied()
            .filter(|&id| admits(&self.program.functions[id]))
            .max_by_key(score)
    }

    /// An object of `class`, which may be the file's own, a library's or neither.
    pub fn construct(&mut self, class: &Name, call: Call<'a>) -> Outcome {
        if !self.program.classes.contains_key(class) {
            let has_display = call.values.iter().any(|it| matches!(it, Value::Display(_)));
            let other = if has_display { Value::NearDisplay } else { Value::Unknown };
            return Ok(self.make_display(class, &call).unwrap_or(other));
        }
        let constructor =
            self.method(class, if self.is_python() { "__init__" } else { class }, &call.values);
        let object = self.make_record(class, &[], self.frames.len() == 1)?;
        if let Some(id) = constructor {
            self.call_own(id, object.clone(), &call)?;
        }
        Ok(object)
    }

    pub fn call_own(&mut self, id: usize, this: Value, call: &Call<'a>) -> Outcome {
        let function = &self.program.functions[id];
        let mut given: Vec<Option<usize>> = vec![None; function.parameters.len()];
        for (index, argument) in call.arguments.iter().enumerate() {
            let by_name = argument
                .name
                .as_ref()
                .map(|name| function.parameters.iter().position(|it| it.name == *name));
            by_name
                .unwrap_or(Some(index))
                .and_then(|at| given.get_mut(at))
                .into_iter()
                .for_each(|it| *it = Some(index));
        }
        let is_unpacked = call.arguments.iter().any(|it| matches!(it.value.form, Form::Opaque(_)));
        let mut parameters = Vec::with_capacity(given.len());
        for (parameter, index) in function.parameters.iter().zip(&given) {
            let argument = index.map(|index| &call.arguments[index].value);
            let plain = argument.filter(|it| {
                parameter.is_reference
                    && matches!(it.form, Form::Name(_) | Form::Member(..) | Form::Index(_))
            });
            let alias = plain.map(|it| self.place(it)).transpose()?.flatten();
            let value = match (index, &parameter.value) {
                (Some(index), _) => call.values[*index].clone(),
                (None, Some(default)) if !is_unpacked => self.evaluate(default)?,
                _ => Value::Unknown,
            };
            parameters.push((alias, value));
        }
        if let Some(primitive) = self.survey.driver.defined[id] {
            let value = |at: usize| parameters.get(at).map(|it| it.1.clone()).unwrap_or_default();
            let mode =
                primitive.mode.map(|at| (&function.parameters[at].name, given[at], value(at)));
            self.call_primitive(
                &function.name,
                primitive.role,
                &value(primitive.value),
                mode,
                call,
            );
            return Ok(Value::Unknown);
        }
        if is_delay(&function.name) && !self.survey.reaches[id] {
            self.wait(&function.name, call, true);
            self.forget_effects_of_call(id, &call.values);
            return Ok(Value::Unknown);
        }
        let site = self.site(call);
        let mut variables: Vec<Address> = Vec::new();
        for (parameter, (alias, value)) in function.parameters.iter().zip(&parameters) {
            variables
                .push(alias.unwrap_or_else(|| self.memory.variable(parameter.of, value.clone())));
        }
        self.enter(id, this, variables, site)
    }

    pub fn enter(
        &mut self,
        id: usize,
        this: Value,
        parameters: Vec<Address>,
        site: Span,
    ) -> Outcome {
        let function = &self.program.functions[id];
        let mut given = parameters.into_iter();
        let mut variable =
            || given.next().unwrap_or_else(|| self.memory.variable(Type::Any, Value::Unknown));
        let variables =
            function.parameters.iter().map(|it| (it.name.clone(), variable())).collect();
        let is_quiet = !self.survey.reaches[id];
        let here = self.here;
        self.entered[id] = true;
        self.frames.push(Frame {
            variables,
            function: Some(id),
            this,
            site,
            is_quiet,
            ..Frame::default()
        });
        let flow = self.execute(&function.body);
        if let Ok(Flow::Lost) = flow {
            self.forget_effects_of(&function.body);
        }
        self.frames.pop();
        let value = match flow? {
            Flow::Return(value) => self.memory.converted(value, function.returns),
            Flow::Next if self.is_python() => Value::Nothing,
            _ => Value::Unknown,
        };
        self.here = here;
        Ok(value)
    }

    /// The line that is to blame for what `call` sends: that of the caller, if it only passes on
    /// what it was given.
    pub fn site(&self, call: &Call) -> Span {
        let Some(function) = self.frame().function.map(|id| &self.program.functions[id]) else {
            return call.span;
        };
        let is_driver = !function.parameters.is_empty() && is_lcd(&function.name);
        let mut passes_on = false;
        for argument in call.arguments {
            argument.value.walk(&mut |it| {
                let Form::Name(name) = &it.form else { return };
                let is_local = is_driver && self.frame().variables.contains_key(name);
                passes_on |= is_local || function.parameters.iter().any(|it| it.name == *name);
            });
        }
        if passes_on { self.frame().site } else { call.span }
    }

    /// Python's `object.name = value`.
    pub fn set_attribute(
        &mut self,
        target: &'a Expression,
        receiver: &'a Expression,
        name: &Name,
        value: &Value,
    ) -> Outcome<()> {
        let object = self.evaluate(receiver)?;
        let call = Call {
            span: joined(target.span, self.here),
            arguments: &[],
            values: vec![value.clone()],
        };
        let setter =
            self.memory.class_of(&object).and_then(|class| self.method(class, name, &call.values));
        if let Some(index) = self.display_at(receiver, &object) {
            self.call_library(index, receiver, &format!("{name}="), &call);
        } else if let Some(id) = setter {
            let parameter = self.memory.variable(Type::Any, value.clone());
            self.enter(id, object, vec![parameter], call.span)?;
        } else if let Some(at) = self.memory.field(&object, name) {
            self.memory.store(at, value.clone());
        } else if let Value::Pointer(record) = object {
            let variable = self.memory.variable(Type::Any, value.clone());
            self.memory.add_field(record, name.clone(), variable);
        } else if receiver.name().is_some_and(|it| is_lcd(it))
            && !matches!(&**name, "direction" | "value")
        {
            self.leave_out(call.span, "what it sends to the display is not known");
        }
        Ok(())
    }
}
