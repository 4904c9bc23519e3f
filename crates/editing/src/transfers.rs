//! Searching a run's steps. It replays nothing, so a million take no longer than a glance at each.

use lcdlab_core::Op;
use lcdlab_diagnosis::explain;
use lcdlab_script::{Code, Run, Step, text};

/// What finds every step that has a problem.
const ANY_PROBLEM: &str = "problems";

/// The indices of the steps that match `query`: by their statement, an instruction's meaning, a
/// problem, or text that they and their neighbours write.
pub fn find(run: &Run, query: &str) -> Vec<usize> {
    let host = run.end().host();
    let words = query.trim().to_ascii_lowercase();
    let words = words.strip_prefix("0x").unwrap_or(&words);
    let names = |text: &str| text.to_ascii_lowercase().contains(words);
    let fits = |op: Op| match (op, u8::from_str_radix(words, 16)) {
        (Op::Command(own) | Op::Data(own), Ok(byte)) if words.len() == 2 => own == byte,
        (Op::Data(_), _) => {
            names(&text::statement(op, host.lcd().setup().module)) && words.len() > 2
        }
        _ => {
            words.len() > 2
                && (names(&text::statement(op, host.lcd().setup().module))
                    || names(&explain::meaning(op, host)))
        }
    };
    let [commands, data] =
        [Op::Command, Op::Data].map(|op| (0..=255).map(|byte| fits(op(byte))).collect::<Vec<_>>());
    let status = fits(Op::ReadStatus);
    let is_trouble = words.len() > 3 && ANY_PROBLEM.starts_with(words);
    let wants_lost =
        is_trouble || words.len() > 2 && (names("lost") || names(Code::WriteWhileBusy.name()));
    let mut is_found: Vec<bool> = run
        .steps_in(..)
        .map(|step| match step.op {
            _ if wants_lost && step.is_lost() => true,
            Some(Op::Command(code)) => commands[usize::from(code)],
            Some(Op::Data(byte)) => data[usize::from(byte)],
            Some(Op::ReadStatus) => status,
            Some(op) => fits(op),
            None => words == "wait",
        })
        .collect();
    for problem in
        run.diagnostics().iter().filter(|it| is_trouble || words.len() > 2 && names(it.code.name()))
    {
        let step = problem.step.and_then(|step| is_found.get_mut(step.checked_sub(1)?));
        step.into_iter().for_each(|is_found| *is_found = true);
    }
    mark_text(run, query, &mut is_found);
    (0..run.step_count()).filter(|&index| is_found[index]).collect()
}

/// Polling and waits may come between the letters.
fn mark_text(run: &Run, text: &str, is_found: &mut [bool]) {
    let byte = |(index, step): (usize, &Step)| {
        if let Some(Op::Data(byte)) = step.op { Some((index, byte)) } else { None }
    };
    let (indices, bytes): (Vec<usize>, Vec<u8>) =
        run.steps_in(..).enumerate().filter_map(byte).unzip();
    for (at, window) in bytes.windows(text.len().max(1)).enumerate() {
        if window.eq_ignore_ascii_case(text.as_bytes()) {
            indices[at..at + text.len()].iter().for_each(|&index| is_found[index] = true);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use lcdlab_script::Script;

    #[test]
    fn steps_are_found_by_byte_meaning_text_and_problem() {
        let run =
            Run::new(&Script::parse("cmd 38 0C 01; data \"Ab8\"; read status; data \"c\"; cmd A8"));
        assert_eq!(find(&run, "0x38"), [0, 5]);
        assert_eq!(find(&run, "Clear"), [2]);
        assert_eq!(find(&run, "b8c"), [4, 5, 7]);
        assert_eq!(find(&run, "data 41"), [3]);
        assert_eq!(find(&run, "busy flag"), [6]);
        assert_eq!((find(&run, "problem"), find(&run, "invalid")), (vec![8], vec![8]));
    }
}
