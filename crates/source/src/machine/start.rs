//! Where a program starts, and what is said when it has ended.

use super::state::{Halt, Machine, Outcome};
use crate::names::{Role, mentions_lcd, role};
use crate::survey::Survey;
use crate::syntax::Program;
use crate::traffic::Traffic;
use crate::value::{Address, Name, Value};
use lcdlab_wiring::{Size, SizeClues};

/// What `program` sends. `size` is that of the module, if the user has named one.
pub fn run(program: &Program, source: &str, size: Option<Size>) -> Traffic {
    let survey = Survey::new(program, source);
    let traffic = Machine::new(source, &survey, size.unwrap_or(Size::USUAL)).run();
    // A library's row addresses depend on the size, which a fragment shows only by where it goes.
    let (_, lowest_row) = traffic.farthest;
    let mut clues = SizeClues::default();
    clues.add_cursor(0, lowest_row);
    if size.or(traffic.size).is_none() && clues.guess() != Size::USUAL {
        return Machine::new(source, &survey, clues.guess()).run();
    }
    traffic
}

impl Machine<'_> {
    fn run(mut self) -> Traffic {
        let mut outcome = self.run_program();
        if !self.traffic.has_transfers() && !matches!(outcome, Err(Halt::Limit(_))) {
            outcome = self.run_uncalled();
        }
        if let Err(Halt::Limit(limit)) = outcome {
            self.traffic.is_cut_short = true;
            self.traffic.lose(
                self.here,
                format!("The program is followed no further than this, at {limit}."),
            );
        }
        for &id in self.survey.handlers.iter().filter(|&&id| self.survey.reaches[id]) {
            if !self.entered[id] && self.survey.driver.defined[id].is_none() {
                self.leave_out(
                    self.program.functions[id].span,
                    "it can reach the display, and the source does not say when it runs",
                );
            }
        }
        for doubt in &self.program.doubtful {
            let hidden = &self.source[doubt.hidden.range()];
            if mentions_lcd(hidden) && hidden.contains('(') {
                let message = format!(
                    "`{}` is not defined in this file, so the code that needs it is left out.",
                    doubt.name
                );
                self.traffic.guess(doubt.directive, message);
            }
        }
        self.gather_numbers();
        self.traffic
    }

    /// The file's macros and variables that are whole numbers.
    fn gather_numbers(&mut self) {
        let number =
            |(name, &at): (&Name, &Address)| Some((name.clone(), self.memory.load(at).int()?));
        let mut numbers: Vec<_> = self.frames[0].variables.iter().filter_map(number).collect();
        numbers.sort_unstable();
        self.traffic.numbers = [self.program.numbers.clone(), numbers].concat();
    }

    fn entry(&self, name: &str) -> Option<usize> {
        let ids = self.survey.index.named(name).iter().filter(|_| !self.is_python());
        ids.copied().find(|&id| self.program.functions[id].class.is_none())
    }

    fn run_program(&mut self) -> Outcome<()> {
        let main = self.entry("main").or(self.entry("app_main"));
        let entries =
            main.map_or([self.entry("setup"), self.entry("loop")], |main| [Some(main), None]);
        self.traffic.is_whole = entries[0].is_some();
        self.run_from(&self.program.statements, 0)?;
        for id in entries.into_iter().flatten() {
            self.enter_alone(id)?;
        }
        self.traffic.is_cut_short |= entries[1].is_some();
        Ok(())
    }

    fn enter_alone(&mut self, id: usize) -> Outcome {
        self.enter(id, Value::Unknown, Vec::new(), self.program.functions[id].span)
    }

    /// For a source that only defines functions: a driver's initialisation, or else each in turn.
    fn run_uncalled(&mut self) -> Outcome<()> {
        let functions = &self.program.functions;
        let survey = self.survey;
        let mut is_called = vec![false; functions.len()];
        survey.index.callees.iter().flatten().for_each(|&id| is_called[id] = true);
        let is_loose = |&id: &usize| {
            survey.reaches[id]
                && !is_called[id]
                && !self.entered[id]
                && survey.driver.defined[id].is_none()
        };
        let mut loose: Vec<usize> = (0..functions.len()).filter(is_loose).collect();
        if let Some(&init) = loose.iter().find(|&&id| role(&functions[id].name) == Some(Role::Init))
        {
            let is_screen = |&id: &usize| {
                functions[id].parameters.is_empty()
                    && !mentions_lcd(&functions[id].name)
                    && role(&functions[id].name).is_none()
            };
            loose = [init].into_iter().chain(loose.into_iter().filter(is_screen)).collect();
        }
        self.traffic.is_whole = false;
        for id in loose {
            let message =
                format!("Nothing here calls `{}`, so it is run once.", functions[id].name);
            self.traffic.assume(functions[id].span, message);
            self.enter_alone(id)?;
        }
        Ok(())
    }
}
