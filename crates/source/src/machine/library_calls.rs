//! Calls on a library's display. Only the first display that is used is shown.

use super::state::{Call, Machine};
use crate::libraries::{self, CallArguments, CallFailure, Display, FLEURY, Library};
use crate::syntax::Expression;
use crate::value::{Name, Value};
use lcdlab_script::{Code, Diagnostic, Span};

/// The names of second parameters, for Python's callers that name their arguments out of order.
const SECOND: [&str; 5] = ["row", "cursor_y", "bitmap", "pattern", "charmap"];

impl<'a> Machine<'a> {
    /// `None` if no library has such a class.
    pub fn make_display(&mut self, class: &str, call: &Call<'a>) -> Option<Value> {
        let is_python = self.is_python();
        let names: Vec<_> = call.arguments.iter().map(|it| it.name.clone()).collect();
        let given = CallArguments { values: &call.values, memory: &self.memory, is_python };
        let display = Display::new(libraries::with_class(class, is_python)?, self.assumed_size);
        self.displays.push((display.construct(class, &names, &given)?, call.span));
        self.memory.used += 16;
        let index = self.displays.len() - 1;
        if is_python && self.choose_display(index, "lcd") {
            self.start_display(index);
        }
        Some(Value::Display(index))
    }

    /// The display that `receiver` is, or is taken to be.
    pub fn display_at(&mut self, receiver: &Expression, value: &Value) -> Option<usize> {
        match *value {
            Value::Display(index) => Some(index),
            Value::Unknown | Value::Int(0, _) => {
                let name = receiver.name()?;
                let library = self.survey.index.displays.get(&**name)?;
                Some(self.adopt(name, library, receiver.span))
            }
            _ => None,
        }
    }

    fn adopt(&mut self, name: &Name, library: &'static Library, span: Span) -> usize {
        if let Some(&index) = self.adopted.get(name) {
            return index;
        }
        let subject = if name.is_empty() {
            "These calls are taken to be".into()
        } else {
            format!("The calls on `{name}` are taken to be")
        };
        self.traffic.assume(span, format!("{subject} those of {}.", library.name));
        self.traffic.is_whole &= name.is_empty();
        self.displays.push((Display::new(library, self.assumed_size), span));
        self.adopted.insert(name.clone(), self.displays.len() - 1);
        self.displays.len() - 1
    }

    /// Gives whether this is the display that is shown.
    fn choose_display(&mut self, index: usize, name: &str) -> bool {
        let (display, made) = &self.displays[index];
        if self.shown.is_none() && !self.traffic.is_home_made {
            self.shown = Some(*made);
            display.introduce(&mut self.traffic);
        }
        let made = *made;
        let is_shown = self.shown == Some(made);
        if is_shown {
            self.traffic.object = name.into();
        } else {
            self.traffic.note(
                Diagnostic::new(
                    Code::NotTranslated,
                    "This is a second display. Only the first is shown.",
                )
                .at(made),
            );
        }
        is_shown
    }

    fn start_display(&mut self, index: usize) {
        let given =
            CallArguments { values: &[], memory: &self.memory, is_python: self.program.is_python };
        let (display, made) = &mut self.displays[index];
        self.traffic.place = *made;
        display.start(&given, &mut self.traffic);
    }

    pub fn call_library(
        &mut self,
        index: usize,
        receiver: &Expression,
        name: &str,
        call: &Call<'a>,
    ) {
        if self.choose_display(index, receiver.name().map_or("lcd", |it| it)) {
            self.act(index, name, call);
        }
    }

    /// Gives whether `name` is one of its functions.
    pub fn call_fleury(&mut self, name: &str, call: &Call<'a>) -> bool {
        if !self.survey.index.is_fleury || FLEURY.acts(name).is_none() {
            return false;
        }
        let index = self.adopt(&Name::default(), &FLEURY, call.span);
        if self.choose_display(index, "") {
            self.act(index, name, call);
        }
        true
    }

    fn act(&mut self, index: usize, name: &str, call: &Call<'a>) {
        self.start_display(index);
        let library = self.displays[index].0.library;
        let Some(acts) = library.acts(name) else {
            return self.leave_out(
                call.span,
                &format!("it is not among the calls that are known of {}", library.name),
            );
        };
        let mut values = call.values.clone();
        if call
            .arguments
            .first()
            .and_then(|it| it.name.as_deref())
            .is_some_and(|it| SECOND.contains(&it))
        {
            values.reverse();
        }
        self.traffic.place = self.site(call);
        let given = CallArguments {
            values: &values,
            memory: &self.memory,
            is_python: self.program.is_python,
        };
        match self.displays[index].0.act_all(acts, &given, &mut self.traffic) {
            Ok(()) => {}
            Err(CallFailure::UnknownText) => self.show_as_unknown(call.span),
            Err(CallFailure::UnknownValue) => {
                self.leave_out(call.span, "what it is given cannot be worked out from the source")
            }
            Err(CallFailure::Raises(reason)) => {
                self.leave_out(
                    call.span,
                    &format!("{} would raise an exception, because {reason}", library.name),
                );
            }
        }
    }

    pub fn show_as_unknown(&mut self, call: Span) {
        let message = format!(
            "Part of what `{}` writes cannot be worked out from the source, so it shows as `?`.",
            self.quote(call)
        );
        self.traffic.guess(call, message);
    }
}
