//! Making fields and screens, and trying values in them.

use super::stretch::Scene;
use lcdlab_core::Cell;
use lcdlab_script::syntax::{Field, Filling, Kind};
use lcdlab_script::text::{append, quote, replace};

fn unused(stem: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut names = [stem.into()].into_iter().chain((2..).map(|number| format!("{stem}{number}")));
    names.find(|name: &String| !is_taken(name)).unwrap_or_default()
}

impl<'a> Scene<'a> {
    /// Its fields, each with the last statement that filled it.
    pub fn fields(&self) -> Vec<(&'a Field, &'a Filling)> {
        let mut all: Vec<(&Field, &Filling)> = Vec::new();
        for statement in self.statements() {
            if let Kind::Fill(filling) = &statement.kind {
                all.retain(|(_, other)| other.field != filling.field);
                all.push((&self.script.fields()[filling.field], filling));
            }
        }
        all
    }

    /// What a field holds, as the script has it.
    pub fn value(&self, filling: &Filling) -> String {
        let written = self.source[filling.value_span.range()].trim();
        let mut inner = written.chars();
        if !self.script.fields()[filling.field].form.is_bar() {
            _ = (inner.next(), inner.next_back());
        }
        inner.as_str().replace("\\\"", "\"").replace("\\{", "{").replace("\\\\", "\\")
    }

    /// The script with another sample or percentage in the field called `name`.
    pub fn with_value(&self, name: &str, value: &str) -> Option<String> {
        let (field, filling) = self.fields().into_iter().find(|(field, _)| field.name == name)?;
        let written = if field.form.is_bar() {
            value.parse::<u8>().ok()?.min(100).to_string()
        } else {
            quote(value)
        };
        Some(replace(self.source, filling.value_span, &format!(" {written}")))
    }

    /// The statement for a new field from `first` to `last`, whose sample is what those cells show.
    ///
    /// # Errors
    /// If one of them belongs to another field.
    pub fn new_field(&self, first: Cell, last: Cell) -> Result<String, String> {
        let column = first.column.min(last.column);
        let width = first.column.abs_diff(last.column) + 1;
        let is_within =
            |cell: Cell| cell.row == first.row && cell.column.wrapping_sub(column) < width;
        if let Some((field, _)) =
            self.fields().into_iter().find(|(field, _)| field.cells().any(is_within))
        {
            return Err(format!("Some of those cells belong to `{}`.", field.name));
        }
        let is_plain = |c: &char| !matches!(c, '\u{FFFC}' | '\u{FFFD}');
        let shown: String = self
            .moment
            .lcd()
            .row(first.row)
            .skip(column.into())
            .take(width.into())
            .filter(is_plain)
            .collect();
        let sample = Some(shown.trim()).filter(|it| !it.is_empty()).unwrap_or("0");
        let side = if sample.ends_with(|c: char| c.is_ascii_digit()) { " right" } else { "" };
        let name = unused("value", |name| {
            self.script.fields().iter().any(|it| it.name.eq_ignore_ascii_case(name))
        });
        Ok(format!("field {name} {column} {} {width}{side} {}", first.row, quote(sample)))
    }

    /// The script with an empty screen at its end.
    pub fn with_new_screen(&self) -> String {
        let is_taken = |wanted: &str| {
            let is_it = |it: &_| matches!(it, Kind::Screen { name, .. } if name.eq_ignore_ascii_case(wanted));
            self.script
                .statements()
                .iter()
                .any(|statement| statement.any(&mut |it| is_it(&it.kind)))
        };
        append(self.source, &format!("\nscreen {} {{\n}}", unused("page", is_taken)))
    }
}
