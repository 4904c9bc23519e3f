//! Whether a script's waits are its own timing, which automatic pacing is hiding.

use crate::interpret::Interpreter;
use crate::syntax::{Kind, Statement};
use crate::{Code, Diagnostic, Fix, Script, Span};
use lcdlab_core::Op;
use lcdlab_timeline::OpRecorder;

/// A longer script is not run a second time.
const MAX_STEPS: usize = 50_000;

fn sets_pacing(statement: &Statement) -> bool {
    statement.any(&mut |it| matches!(it.kind, Kind::Pacing { .. }))
}

/// The first wait after an instruction, if there are several instructions and each has one.
fn wait_for_each(script: &Script) -> Option<Span> {
    let mut waits = Vec::new();
    for (index, statement) in script.statements.iter().enumerate() {
        match (&statement.kind, script.statements.get(index + 1)) {
            (Kind::Ops(ops), _) if !ops.iter().any(|op| matches!(op, Op::Command(_))) => {}
            (Kind::Ops(ops), Some(Statement { kind: Kind::Wait(_), span })) if ops.len() == 1 => {
                waits.push(*span)
            }
            (Kind::Data { .. } | Kind::Wait(_) | Kind::Seen { .. }, _) => {}
            _ => return None,
        }
    }
    waits.first().copied().filter(|_| waits.len() > 1)
}

/// For a run that has ended.
pub fn note(paced: &Interpreter) -> Option<Diagnostic> {
    let script = paced.script;
    let wait = paced.short_wait.or_else(|| wait_for_each(script))?;
    if paced.step_count() > MAX_STEPS || script.statements.iter().any(sets_pacing) {
        return None;
    }
    let mut unpaced = Interpreter::new(script, Box::new(OpRecorder::new(script.setup)), None);
    unpaced.set_paced(false);
    while unpaced.advance() {}
    let glass = |it: &Interpreter| it.recorder.timeline().end().lcd().frame(false);
    (glass(&unpaced) != glass(paced)).then_some(())?;
    let reason = if paced.short_wait.is_some() {
        "This wait is shorter than the chip needs"
    } else {
        "Each instruction has its own wait"
    };
    let message = format!(
        "{reason}, but every strobe here also waits for the chip. With only the script's waits, \
         the glass would be different."
    );
    let help = "Put `pacing manual` at the top to see what firmware with this timing would show.";
    let fix = Fix::insert_before(script.statements.first()?.span, "pacing manual");
    Some(Diagnostic::new(Code::PacingMatters, message).at(wait).help(help).fix(Some(fix)))
}
