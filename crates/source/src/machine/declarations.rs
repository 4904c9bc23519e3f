//! C's variables, arrays and objects, as they are declared.

use super::state::{Call, Machine, Outcome};
use crate::limits;
use crate::memory::{Block, Shape};
use crate::syntax::{Argument, Declaration, Expression, Form};
use crate::value::{Address, Name, Type, Value, Width};

/// What is left to make of a declaration.
#[derive(Clone, Copy)]
struct Part<'a> {
    of: &'a Declaration,
    dimensions: &'a [Option<Expression>],
    value: Option<&'a Expression>,
    /// Whether what is given no value is zero, and not whatever was there.
    is_cleared: bool,
}

impl<'a> Machine<'a> {
    pub fn declare(&mut self, it: &'a Declaration) -> Outcome<()> {
        let key = std::ptr::from_ref(it);
        let variable = match self.statics.get(&key) {
            Some(&variable) => variable,
            None if it.is_extern && self.variable(&it.name).is_some() => return Ok(()),
            None => {
                let is_global = self.frames.len() == 1 && self.traffic.is_whole;
                self.make_variable(
                    it,
                    it.value.as_ref(),
                    (it.is_static || is_global) && !it.is_extern,
                )?
            }
        };
        self.statics.extend(it.is_static.then_some((key, variable)));
        let frame = self.frame_mut();
        let before = frame.variables.insert(it.name.clone(), variable);
        frame.shadowed.push((it.name.clone(), before));
        Ok(())
    }

    fn make_variable(
        &mut self,
        it: &'a Declaration,
        value: Option<&'a Expression>,
        is_cleared: bool,
    ) -> Outcome<Address> {
        if let Some(target) = value.filter(|_| it.is_reference)
            && let Some(at) = self.place(target)?
        {
            return Ok(at);
        }
        let value = self.make(Part { of: it, dimensions: &it.dimensions, value, is_cleared })?;
        let of = if it.dimensions.is_empty() { it.of } else { Type::Array };
        Ok(self.memory.add(Block {
            cells: vec![value],
            of,
            is_constant: it.is_constant,
            ..Block::default()
        }))
    }

    fn make(&mut self, part: Part<'a>) -> Outcome {
        self.step(
            |it| if part.dimensions.is_empty() { it.make_one(part) } else { it.make_array(part) },
        )
    }

    fn make_one(&mut self, Part { of, value, is_cleared, .. }: Part<'a>) -> Outcome {
        if value.is_none() && (of.is_reference || of.is_extern) {
            return Ok(Value::Unknown);
        }
        let listed = value
            .and_then(|it| if let Form::List(items) = &it.form { Some(&items[..]) } else { None });
        let class = of.class.as_ref().filter(|_| matches!(of.of, Type::Any | Type::Record));
        let value = match (class, value, listed) {
            (Some(class), None, _) | (Some(class), _, Some(_)) => {
                let arguments = listed.unwrap_or_default();
                if self.program.classes.contains_key(class)
                    && self.method(class, class, &[]).is_none()
                {
                    return self.make_record(class, arguments, is_cleared || value.is_some());
                }
                let values = self.evaluate_all(arguments)?;
                return self.construct(class, Call { span: of.span, arguments, values });
            }
            (_, _, Some([only])) if of.of != Type::String => self.evaluate(&only.value)?,
            (_, _, Some(arguments @ [_, ..])) if of.of == Type::String => {
                let values = self.evaluate_all(arguments)?;
                self.arduino_string(&values)
            }
            (_, Some(value), None) => self.evaluate(value)?,
            _ if of.of == Type::String => Value::text([]),
            _ if is_cleared || listed.is_some() => Value::Int(0, Width::Int),
            _ => Value::Unknown,
        };
        let is_copied = matches!(value, Value::Pointer(_)) || of.of != Type::Record;
        Ok(if is_copied { self.memory.converted(value, of.of) } else { value })
    }

    fn make_array(&mut self, part: Part<'a>) -> Outcome {
        let dimensions = &part.dimensions[1..];
        let of = part.of;
        let mut cells = Vec::new();
        match part.value.map(|it| &it.form) {
            Some(Form::Bytes(text)) if dimensions.is_empty() => {
                for &unit in text.iter().chain(&[0]) {
                    cells.push(self.memory.converted(Value::character(unit), of.of));
                }
            }
            Some(Form::List(items)) => {
                if let (
                    [Argument { value: text @ Expression { form: Form::Bytes(_), .. }, .. }],
                    [],
                ) = (&items[..], dimensions)
                    && matches!(of.of, Type::Int(_))
                {
                    return self.make(Part { value: Some(text), ..part });
                }
                for item in items {
                    cells.push(self.make(Part { dimensions, value: Some(&item.value), ..part })?);
                }
            }
            Some(_) => return Ok(Value::Unknown),
            None => {}
        }
        let length = match &part.dimensions[0] {
            Some(length) => self.evaluate(length)?.int().and_then(|it| usize::try_from(it).ok()),
            None => part.value.map(|_| cells.len()),
        };
        // A buffer whose length is another file's business still holds what is written to it.
        let length = length.filter(|&it| it <= limits::ITEMS).unwrap_or(cells.len());
        cells.truncate(length);
        let rest = Part {
            dimensions,
            value: None,
            is_cleared: part.is_cleared || part.value.is_some(),
            of,
        };
        while cells.len() < length {
            cells.push(self.make(rest)?);
        }
        let is_constant = of.is_constant;
        let of = if dimensions.is_empty() { of.of } else { Type::Array };
        Ok(Value::Pointer(self.memory.add(Block { cells, of, is_constant, ..Block::default() })))
    }

    /// A structure, with its fields' values in order or by name.
    pub fn make_record(
        &mut self,
        class: &Name,
        given: &'a [Argument],
        is_cleared: bool,
    ) -> Outcome {
        let shape = Shape::Record { class: class.clone(), fields: Vec::new() };
        let record = self.memory.add(Block { shape, ..Block::default() });
        let fields = self.lineage(class).into_iter().rev().flat_map(|(_, it)| &it.fields);
        for (index, field) in fields.enumerate() {
            let by_name = given.iter().find(|it| it.name.as_ref() == Some(&field.name));
            let value =
                by_name.or(given.get(index).filter(|it| it.name.is_none())).map(|it| &it.value);
            let variable = self.make_variable(field, value.or(field.value.as_ref()), is_cleared)?;
            self.memory.add_field(record, field.name.clone(), variable);
        }
        Ok(Value::Pointer(record))
    }
}
