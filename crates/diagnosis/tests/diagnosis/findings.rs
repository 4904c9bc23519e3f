//! How problems are counted, ordered and folded into their cause.

use crate::traffic::{Source, Traffic, codes, line};
use lcdlab_core::{Op, Setup};
use lcdlab_diagnosis::Code::{self, *};
use lcdlab_diagnosis::{MAX_PROBLEMS, OpMonitor, Problem, Subject};

fn are_counted(traffic: Traffic, expected: &[(Code, usize)]) {
    let counts: Vec<_> =
        traffic.problems().iter().map(|problem| (problem.code, problem.count)).collect();
    assert_eq!(counts, expected);
}

cases! { are_counted;
    a_repeat_is_one_problem: Traffic::ready("16x2").commands(&[0xA8; 3]), &[(InvalidAddress, 3)];
    each_glyph_is_a_problem_of_its_own: Traffic::ready("16x2").data("\r\n"), &[(UndefinedGlyph, 1); 2];
    what_is_found_at_the_end_stands_where_it_happened:
        Traffic::ready("16x2").data([0]).commands(&[0xA8]), &[(UndefinedGlyph, 1), (InvalidAddress, 1)];
}

fn opens_its_origin(codes: &[u8], opens: bool) {
    let problems = Traffic::ready("16x2").origin(line(7)).commands(codes).problems();
    assert_eq!(problems[0].place.origin, Some(line(7)));
    assert_eq!(problems[0].place.opens_origin, opens);
}

cases! { opens_its_origin;
    a_problem_at_the_start_of_a_statement: &[0xA8, 0x80], true;
    a_problem_later_in_a_statement: &[0x80, 0xA8], false;
}

#[test]
fn a_cause_takes_the_place_of_the_warnings_that_follow_from_it() {
    let capture = Traffic::ready("16x2").data([0]).commands(&[0xA8]).capture();
    let monitor = capture.with(|recording| recording.truncated = true).monitor();
    let problems = monitor.knowing(vec![Problem::new(CrossedLines, "")]).finish().problems;
    assert_eq!(codes(&problems), [CrossedLines, TruncatedCapture]);
    assert_eq!(problems[0].consequences, [InvalidAddress, UndefinedGlyph]);
}

#[test]
fn a_note_takes_the_place_of_nothing() {
    let monitor = Traffic::ready("16x2").commands(&[0xA8]).capture().monitor();
    let problems = monitor.knowing(vec![Problem::new(Assumption, "")]).finish().problems;
    assert_eq!(codes(&problems), [Assumption, InvalidAddress]);
}

#[test]
fn a_full_list_takes_only_new_kinds() {
    let mut monitor = OpMonitor::new(Setup::default());
    for id in 0..MAX_PROBLEMS + 5 {
        monitor.report(NoBacklight, Subject::Origin(id), &|| Problem::new(NoBacklight, ""));
    }
    monitor.send(Op::Data(b'A')).unwrap();
    let problems = monitor.finish().problems;
    assert_eq!(problems.len(), MAX_PROBLEMS + 1);
    assert_eq!(problems[0].count, 1 + 5);
    assert_eq!(problems[MAX_PROBLEMS].code, NotInitialised);
}

#[test]
fn every_code_is_found_by_its_name() {
    for &code in Code::ALL {
        assert_eq!(Code::named(code.name()), Some(code));
    }
    assert_eq!(Code::named("no-such-code"), None);
}
