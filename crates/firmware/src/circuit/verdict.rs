//! The run so far, with its problems in a firmware writer's terms.

use super::state::{Circuit, Phase};
use lcdlab_core::Nanos;
use lcdlab_diagnosis::{Code, explain};
use lcdlab_script::{Diagnostic, Run, Span};

/// A scan calls more addresses than this.
const MAX_NAMED_ADDRESSES: usize = 4;

impl Circuit {
    fn no_traffic(&self, time: Nanos) -> Diagnostic {
        let message =
            format!("The program has driven no display in its first {}.", explain::duration(time));
        let help = match &self.wiring.unanswered[..] {
            _ if !self.wiring.wires.is_empty() => {
                "Check the bus that is chosen, and which pin is which.".into()
            }
            called if (1..=MAX_NAMED_ADDRESSES).contains(&called.len()) => {
                let called: Vec<String> = called.iter().map(|it| format!("{it:02X}")).collect();
                format!(
                    "It calls I²C address {}, where there is nothing: only a backpack is \
                     simulated, at 20 to 27 or 38 to 3F.",
                    called.join(" and ")
                )
            }
            _ => "If it starts later, let it run for longer. If it waits for another part, such \
                  as a sensor, that is not simulated."
                .into(),
        };
        let mut found = Diagnostic::new(Code::NoTraffic, message).help(help);
        found.time = time;
        found
    }

    fn locate(&self, found: &mut Diagnostic) {
        let origin = found.problem.as_ref().and_then(|problem| problem.place.origin);
        let site = self.sites.as_ref().zip(origin);
        if let Some((line, sentence)) = site.and_then(|(sites, origin)| sites.describe(origin)) {
            found.span = Some(Span { line, start: 0, end: 0 });
            found.help = format!("{} {sentence}", found.help).trim_start().into();
        }
    }

    /// How long the module's pins have been still at `time`.
    pub fn rest(&self, time: Nanos) -> Nanos {
        match &self.phase {
            Phase::Live(live) => time.saturating_sub(live.now()),
            Phase::Trying(_) => 0,
        }
    }

    /// The run as if it ended at `time`, with what its engine has found.
    /// A diagnostic's span has only a line. `None` during a trial.
    pub fn run(&self, time: Nanos, findings: Vec<Diagnostic>) -> Option<Run> {
        let Phase::Live(live) = &self.phase else { return None };
        let outcome = live.outcome(time, self.wiring.problems.clone(), &self.names);
        let run = Run::from(outcome);
        let mut all = run.diagnostics().to_vec();
        for found in &mut all {
            match found.code {
                Code::NoTraffic => *found = self.no_traffic(time),
                _ => self.locate(found),
            }
        }
        // A program that has failed had no chance to send more.
        let has_failed =
            findings.iter().any(|it| matches!(it.code, Code::Firmware | Code::CutShort));
        all.retain(|it| !has_failed || it.code != Code::NoTraffic);
        let run = run.with_diagnostics(all).compared_with(&self.script);
        let all = findings.into_iter().chain(run.diagnostics().iter().cloned()).collect();
        Some(run.with_diagnostics(all))
    }
}
