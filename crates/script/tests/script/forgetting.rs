//! A run without end keeps only its later steps.

use lcdlab_diagnosis::PinMonitor;
use lcdlab_script::{Code, Run, Script};

/// The pins of `source`, played to a monitor that keeps this many changes.
fn replayed(source: &str, kept: usize) -> (Run, Run) {
    let script = Script::parse(source);
    let whole = Run::new(&script);
    let mut monitor = PinMonitor::live(*script.setup());
    monitor.keep_at_most(kept);
    whole.waveform(0..whole.steps().len(), &mut |it| {
        assert!(monitor.set_pins(it.time, it.pins).is_ok())
    });
    (whole, monitor.finish().into())
}

#[test]
fn what_is_kept_replays_and_converts_to_the_same_glass() {
    let label = "init; glyph g { 1F 11 1F }; print \"{g} label\"; cursor line; shift left 1";
    let setups = [
        ("module 16x2; bus 4bit", format!("{label}; repeat 3000 {{ goto 2 1; print \"tick\" }}")),
        (
            "module 40x4",
            format!("{label}; goto 3 3; print \"low\"; repeat 3000 {{ goto 2 2; print \"tick\" }}"),
        ),
        (
            "module 128x64",
            "init; circle 64 32 20; scroll 3; repeat 3000 { pixel 99 9; pixel 99 9 erase }".into(),
        ),
    ];
    for (setup, body) in setups {
        // With few changes kept there is no stored moment among them to start from.
        for kept in [20_000, 900] {
            let (whole, run) = replayed(&format!("{setup}\n{body}"), kept);
            assert!(!run.is_whole() && run.steps().len() * 2 < kept && run.time_after(0) > 0);
            let mut samples = 0;
            run.waveform(0..run.steps().len(), &mut |it| {
                samples += usize::from(it.time >= run.time_after(0))
            });
            assert!(samples > run.steps().len());
            assert_eq!(run.report().dots, whole.report().dots);
            let converted = Run::new(&Script::parse(&run.transcript(setup).unwrap()));
            assert_eq!(converted.report().dots, whole.report().dots, "{setup}, {kept}");
            assert_eq!(converted.diagnostics(), []);
        }
    }
}

#[test]
fn a_problem_outlives_its_step() {
    let source = "init; clear; pacing manual; data 41; pacing auto; repeat 5000 { home }; pacing \
                  manual; cmd 06; pacing auto";
    let (whole, run) = replayed(&format!("{source}; cmd A8"), 4000);
    let found: Vec<_> = run.diagnostics().iter().map(|it| (it.code, it.step)).collect();
    assert_eq!(found[0], (Code::WriteWhileBusy, Some(0)));
    assert_eq!(found.last(), Some(&(Code::InvalidAddress, Some(run.steps().len()))));
    assert_eq!(
        found.len(),
        whole.diagnostics().iter().filter(|it| it.code != Code::PacingMatters).count()
    );
}
