//! Which statement did what, which a run does not keep.

use lcdlab_core::{Event, Host, Ram};
use lcdlab_script::{Script, Span, Trace, trace_unchecked};

/// A byte that went to DDRAM.
#[derive(Clone, Copy)]
pub struct Write {
    pub step: usize,
    pub chip: usize,
    pub address: u8,
    pub statement: Span,
    /// How many that statement had written before, in this turn.
    pub nth: usize,
}

#[derive(Default)]
pub struct History {
    /// Each statement as it starts, with the number of steps before it.
    pub starts: Vec<(Span, usize)>,
    pub writes: Vec<Write>,
}

impl History {
    pub fn of(script: &Script) -> Self {
        let mut history = Self::default();
        let mut host = Host::new(script.setup().as_intended());
        let mut step = 0;
        let mut statement = Span::default();
        let mut nth = 0;
        trace_unchecked(script, &mut |trace| match trace {
            Trace::Statement(span) => {
                statement = span;
                nth = 0;
                history.starts.push((span, step));
            }
            Trace::Action(action) => {
                for op in action.ops(script.setup().bus) {
                    let known = history.writes.len();
                    host.send(op, &mut |stamp, event| {
                        if let Event::Wrote(access) = event
                            && access.ram == Ram::Ddram
                        {
                            history.writes.push(Write {
                                step,
                                chip: stamp.chip,
                                address: access.address as u8,
                                statement,
                                nth,
                            });
                        }
                    });
                    step += 1;
                    nth += usize::from(history.writes.len() > known);
                }
                step += usize::from(action.wait() > 0);
            }
            // `init` ends with a wait of its own.
            Trace::Initialised => step += 1,
            _ => {}
        });
        history
    }
}
