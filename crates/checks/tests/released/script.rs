use lcdlab_core::{Access, Host, Lcd, Module, Nanos, Op, Pins, Ram, Setup, Start};
use lcdlab_script::*;
use serde::Serialize;
use std::fmt::Debug;
use std::ops::Range;

const _: () = {
    let _: usize = limits::SCRIPT_BYTES;
    let _: usize = limits::DEPTH;
    let _: usize = limits::STEPS;
    let _: usize = limits::GLYPH_NAMES;
    let _: usize = limits::ERRORS;

    implements!(link::Link: Send + Sync + Clone + Debug + Default + PartialEq + Eq);
    fields!(link::Link { script: String, step: Option<usize>, contrast: Option<u8>, dark: bool,
        glass: bool });
    let _: fn(&str) -> String = link::Link::pack;
    let _: fn(&link::Link) -> String = link::Link::options;
    let _: fn(&str) -> Result<Option<link::Link>, &'static str> = link::Link::read;

    implements!(Code: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    variants!(open Code: Syntax | Limit | ExpectFailed | CannotExport | WriteWhileBusy
        | InitWaitShort | BusTiming | NotInitialised | DisplayOff | OneLineMode | NibbleOutOfStep
        | InvalidAddress | OffGlass | TextIntoCgram | UndefinedGlyph | Utf8Bytes | MissingCharacter
        | StaleRead | BusContention | NoChipSelected | TruncatedCapture | NoTraffic | Assumption
        | OutOfSlots | BorrowedCharacter | UnknownInstruction | NoBacklight | Encoding | RowOrder
        | EndsOff);
    let _: &[Code] = Code::ALL;
    let _: fn(Code) -> &'static str = Code::name;
    let _: fn(Code) -> Severity = Code::severity;

    implements!(Diagnostic: Send + Sync + Clone + Debug + PartialEq + Eq);
    fields!(Diagnostic { code: Code, message: String, help: String, span: Option<Span>,
        step: Option<usize>, time: Nanos, count: usize, fix: Option<Fix> });
    let _: fn(&Diagnostic) -> Severity = Diagnostic::severity;
    let _: fn(&Diagnostic) -> Option<u32> = Diagnostic::line;
    let _: fn(&Diagnostic) -> String = Diagnostic::headline;
    let _: fn(&Diagnostic) -> String = Diagnostic::text;

    implements!(Fix: Send + Sync + Clone + Debug + PartialEq + Eq);
    fields!(Fix { title: String });
    let _: fn(&Fix, &str) -> String = Fix::apply;

    implements!(Severity: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord);
    variants!(Severity: Error | Warning | Note);
    let _: fn(Severity) -> &'static str = Severity::name;
    let _: fn(&[u8]) -> Result<(String, Option<Diagnostic>), String> = decode;

    implements!(Script: Send + Sync + Clone + Debug + Default + PartialEq + Eq);
    let _: fn(&str) -> Script = Script::parse;
    let _: fn(&str, &'static Module) -> Script = Script::parse_for;
    let _: fn(&Script) -> &Setup = Script::setup;
    let _: fn(&Script) -> &[Diagnostic] = Script::errors;

    implements!(Span: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq);
    fields!(Span { line: u32, start: usize, end: usize });
    let _ = |Span { line, start, end }| Span { line, start, end };
    let _: fn(Span) -> Range<usize> = Span::range;

    implements!(ChipReport: Send + Sync + Serialize + Clone + Debug + PartialEq + Eq);
    variants!(open ChipReport: Hd44780(_) | Ks0108(_));

    implements!(DiagnosticReport: Send + Sync + Serialize + Clone + Debug + PartialEq + Eq);
    fields!(DiagnosticReport { code: &'static str, severity: &'static str, line: Option<u32>,
        time_ns: Nanos, count: usize, message: String });

    implements!(Hd44780Report: Send + Sync + Serialize + Clone + Debug + PartialEq + Eq);
    fields!(Hd44780Report { ac: u8, ram: &'static str, shift: u8, bf: bool, d: bool, c: bool,
        b: bool, i_d: bool, s: bool, dl: bool, n: bool, f: bool, ddram: Vec<u8>, cgram: Vec<u8> });

    implements!(Ks0108Report: Send + Sync + Serialize + Clone + Debug + PartialEq + Eq);
    fields!(Ks0108Report { on: bool, page: u8, y: u8, start_line: u8, status: u8, output: u8,
        ram: Vec<u8> });

    implements!(Report: Send + Sync + Serialize + Clone + Debug + PartialEq + Eq);
    fields!(Report { module: &'static str, rows: Vec<String>, dots: Vec<String>,
        chips: Vec<ChipReport>, backlight: bool, reads: Vec<u8>,
        diagnostics: Vec<DiagnosticReport>, time_ns: Nanos });
    let _: fn(&Host) -> Report = Report::of;

    implements!(Moment: Send + Sync + Clone + Debug + PartialEq + Eq);
    let _: fn(&Moment) -> &Host = Moment::host;
    let _: fn(&Moment) -> &Lcd = Moment::lcd;
    let _: fn(&Moment, usize, Ram, u16) -> Option<u32> = Moment::origin;
    let _: fn(&Moment, usize, Ram, u16) -> bool = Moment::is_written;
    let _: fn(&Moment) -> Option<(usize, Access)> = Moment::last_write;
    let _: fn(&Moment) -> Option<u8> = Moment::last_read;

    implements!(Run: Send + Sync + Clone + Debug);
    let _: fn(&Run) -> Report = Run::report;
    let _: fn(&Run, Range<usize>, &mut dyn FnMut(Sample)) = Run::waveform;
    let _: fn(&Script) -> Run = Run::new;
    let _: fn(&Script) -> Run = Run::despite_errors;
    let _: fn(&Run) -> &[Step] = Run::steps;
    let _: fn(&Run) -> &Moment = Run::end;
    let _: fn(&Run, usize) -> Moment = Run::moment;
    let _: fn(&Run) -> Start = Run::start;
    let _: fn(&Run, usize) -> Nanos = Run::time_after;
    let _: fn(&Run, Nanos) -> usize = Run::steps_by;
    let _: fn(&Run) -> &[u8] = Run::reads;
    let _: fn(&Run) -> &[Diagnostic] = Run::diagnostics;
    let _: fn(&Run, Severity) -> bool = Run::has;
    let _: fn(&Run, &str) -> Result<String, &'static str> = Run::transcript;

    implements!(Sample: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    fields!(Sample { time: Nanos, pins: Pins, ready_at: Nanos, fault: bool });

    implements!(Step: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    fields!(Step { time: Nanos, line: u32, op: Option<Op> });
};

#[test]
fn a_run_is_reported_and_mended() {
    let text = "cmd 38\ndata \"Hi\"";
    let run = Run::new(&Script::parse(text));
    let [problem] = run.diagnostics() else { panic!("{:?}", run.diagnostics()) };
    assert_eq!((problem.code, problem.line(), problem.step), (Code::DisplayOff, Some(2), Some(2)));
    assert_eq!(&text[problem.span.unwrap().range()], "data \"Hi\"");

    let fix = problem.fix.as_ref().unwrap();
    assert_eq!(fix.title, "Add `display on`");
    let mended = Run::new(&Script::parse(&fix.apply(text)));
    assert_eq!(mended.report().rows[0].trim(), "Hi");
    assert_eq!(mended.moment(3).origin(0, Ram::Ddram, 0), Some(3));
}
