//! Keeps a worker running the document's firmware, in step with the wall clock.

use crate::browser::WorkerJob;
use crate::state::{Action, DocumentAction, Firmware, FirmwareEvent, Mode, Project, Store};
use gloo::timers::callback::{Interval, Timeout};
use js_sys::Date;
use lcdlab_script::{Diagnostic, Run, Script};
use lcdlab_source::SourceFile;
use lcdlab_timeline::{Change, LiveRecorder, MAX_LIVE_CHANGES};
use lcdlab_wasm_messages::firmware::{
    Input, Options, Played, Program, PythonFile, Request, Response,
};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use yew::prelude::*;

const TICK_MS: u32 = 40;
/// After a pause, or on a slow machine, no more than this is made up for.
const LONGEST_STRETCH_MS: f64 = 200.0;
/// Counted in ticks, so that a machine that has slept does not seem stuck.
const STUCK_TICKS: u32 = 15_000 / TICK_MS;
const STUCK: &str =
    "The program went on computing for 15 s without a sleep or a pin call, so it is ended here.";
/// Python starts again once the typing has paused.
const TYPING_MS: u32 = 500;

/// One start of the program.
struct Connection {
    store: Store,
    start: u32,
    job: RefCell<Option<WorkerJob>>,
    recorder: RefCell<Option<LiveRecorder>>,
    /// When the worker was asked for what it is doing, or did last.
    asked_at: Cell<f64>,
    is_busy: Cell<bool>,
    /// For how many ticks it has said nothing; `None` while it downloads its engine.
    silence: Cell<Option<u32>>,
}

fn python_files(project: &Project) -> Vec<PythonFile> {
    let layout = project.layout();
    let python_file = |(index, file): (usize, &SourceFile)| PythonFile {
        name: file.name.to_string(),
        text: file.text.to_string(),
        lines_before: layout.lines_before(index),
    };
    project.files().iter().enumerate().map(python_file).collect()
}

fn request(mode: &Mode) -> Option<Request> {
    let program = match mode {
        Mode::Binary { file, .. } => Program::Binary(file.blob().clone()),
        _ => Program::Python(python_files(mode.project()?)),
    };
    let chosen = &mode.firmware()?.options;
    let options = Options {
        map: chosen.map.to_string(),
        setup: mode.settings()?.to_string(),
        clock: chosen.clock.clone(),
        start: chosen.start.clone(),
        chip: chosen.chip.clone(),
        eeprom: chosen.eeprom.to_vec(),
    };
    Some(Request::Start { program, options })
}

impl Connection {
    fn open(self: &Rc<Self>) {
        let own = Rc::downgrade(self);
        let onresponse = Callback::from(move |response| {
            if let Some(own) = own.upgrade() {
                own.take(response);
            }
        });
        let start = |request| {
            WorkerJob::start_in("firmware", &request, onresponse, |reason| Response::Failed {
                reason,
            })
        };
        self.job.replace(request(&self.store.state().document.mode).and_then(start));
    }

    fn send(&self, request: &Request) {
        self.job.borrow().iter().for_each(|job| _ = job.send(request));
    }

    fn tell(&self, event: FirmwareEvent) {
        self.store.dispatch(DocumentAction::Firmware(self.start, event));
    }

    fn tick(&self) {
        if !self.is_busy.replace(true) {
            let now = Date::now();
            self.send(&Request::Advance(
                (now - self.asked_at.replace(now)).clamp(1.0, LONGEST_STRETCH_MS),
            ));
        } else if self.silence.replace(self.silence.get().map(|it| it + 1)) == Some(STUCK_TICKS) {
            self.job.take();
            self.tell(FirmwareEvent::Failed(STUCK.into()));
        }
    }

    fn replay(&self, changes: &[u64]) -> Option<Run> {
        let mut recorder = self.recorder.borrow_mut();
        let recorder = recorder.as_mut().filter(|_| !changes.is_empty())?;
        for change in changes.iter().copied().map(Change::from_bits) {
            recorder.add(change.time(), change.pins()).ok()?;
        }
        Some(recorder.snapshot().into())
    }

    /// A file that cannot be run at all gives way to what it was standing in front of.
    fn fail(&self, reason: String) {
        let state = self.store.state();
        match &state.document.mode {
            Mode::Binary { file, firmware, .. }
                if firmware.start == self.start && firmware.wired.is_none() =>
            {
                self.store.dispatch(Action::Close);
                self.store
                    .dispatch(Action::notify(format!("Cannot run {}. {reason}", file.name())));
            }
            _ => self.tell(FirmwareEvent::Failed(reason)),
        }
    }

    fn take(&self, response: Response) {
        self.silence.set(Some(0));
        match response {
            Response::Searching => self.tell(FirmwareEvent::Searching),
            Response::Wired(wired) => {
                let script = Script::parse(&wired.setup);
                self.recorder.replace(Some(LiveRecorder::new(*script.setup(), MAX_LIVE_CHANGES)));
                self.asked_at.set(Date::now());
                self.tell(FirmwareEvent::Wired(wired, script.into()));
            }
            Response::Played(Played { changes, serial, problems, status }) => {
                self.is_busy.set(false);
                let diagnostics = problems.map(|all| all.iter().map(Diagnostic::from).collect());
                self.tell(FirmwareEvent::Played {
                    run: self.replay(&changes.to_vec()).map(Rc::new),
                    status,
                    serial,
                    diagnostics,
                });
            }
            Response::Failed { reason } => self.fail(reason),
        }
    }
}

/// For as long as the component is in the page. Gives the way to the board's inputs.
#[hook]
pub fn use_connection(store: &Store, mode: &Mode) -> Callback<Input> {
    let firmware: Firmware = mode.firmware().cloned().unwrap_or_default();
    let connection = use_memo(firmware.start, |&start| Connection {
        store: store.clone(),
        start,
        job: RefCell::default(),
        recorder: RefCell::default(),
        asked_at: Cell::default(),
        is_busy: true.into(),
        silence: Cell::default(),
    });
    let own = connection.clone();
    let is_typed = mode.project().is_some() && firmware.wired.is_some();
    use_effect_with(firmware.start, move |_| {
        let opening = own.clone();
        let delay = Timeout::new(if is_typed { TYPING_MS } else { 0 }, move || opening.open());
        move || drop((delay, own.job.take()))
    });
    let own = connection.clone();
    use_effect_with((firmware.start, firmware.is_running()), move |&(_, is_running)| {
        let ticks = is_running.then(|| Interval::new(TICK_MS, move || own.tick()));
        move || drop(ticks)
    });
    Callback::from(move |input| connection.send(&Request::Input(input)))
}
