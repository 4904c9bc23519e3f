//! What a survey comes to, and how that is put to the user.

use crate::survey::{Survey, set_of};
use crate::{Error, Preview};
use lcdlab_core::Pin;
use lcdlab_diagnosis::{Code, Problem};
use lcdlab_wiring::{Mapping, Verdict};

/// Which channels are the pins, and what the user is told of that.
pub struct Conclusion {
    /// In lanes.
    pub lanes: Mapping,
    /// In channels.
    pub mapping: Mapping,
    pub notes: Vec<Problem>,
    pub is_provisional: bool,
    pub previews: Vec<Preview>,
}

impl Survey {
    pub fn conclusion(&self, verdict: Verdict) -> Result<Conclusion, Error> {
        let assumed = |how: &str, lanes: &Mapping| {
            Problem::new(Code::Assumption, format!("{how}: `{}`.", self.as_map(lanes)))
        };
        let is_plain = |lanes: &Mapping| self.clues.named.iter().all(|it| it == lanes);
        let has_defaults =
            |lanes: &Mapping| set_of(lanes) & self.clues.unnamed & !set_of(&self.clues.stated) != 0;
        let is_provisional = matches!(verdict, Verdict::FoundSoFar(..));
        let (verdict, remark) = match verdict {
            Verdict::FoundSoFar(lanes, mut twin) => {
                twin.retain(|it| !lanes.contains(it));
                let message =
                    format!("So far, `{}` would give the same bytes.", self.as_map(&twin));
                let help = "If later text is wrong, name the pins with `--map`.";
                (Verdict::Found(lanes), Some(Problem::new(Code::Assumption, message).help(help)))
            }
            Verdict::TwoDisplays(lanes, other) => {
                let note = self.second_display(&lanes, &other);
                (Verdict::Found(lanes), Some(note))
            }
            verdict => (verdict, None),
        };
        let (note, lanes) = match verdict {
            Verdict::Unconfirmed(lanes) if has_defaults(&lanes) => {
                let note = assumed(
                    "The traffic does not show which channel is which, so the analyser's own names \
                     are taken",
                    &lanes,
                );
                (Some(note.help("If the probes were elsewhere, say where.")), lanes)
            }
            Verdict::Named(lanes) | Verdict::Unconfirmed(lanes) => {
                ((!is_plain(&lanes)).then(|| assumed("The pins are taken to be", &lanes)), lanes)
            }
            Verdict::Found(lanes) if self.clues.named.iter().all(has_defaults) => {
                (Some(assumed("The pins are found from the traffic", &lanes)), lanes)
            }
            Verdict::Found(lanes) => {
                let note = assumed(
                    "The channels' names give nonsense, so the pins are found from the traffic",
                    &lanes,
                );
                (
                    Some(note.help(
                        "If the probes are on the pins that they are named for, the wires are \
                         mixed up.",
                    )),
                    lanes,
                )
            }
            Verdict::Crossed(lanes, pins) => {
                let [a, b] = pins.map(Pin::name);
                let message = format!(
                    "{a} and {b} are crossed: the traffic makes sense only with the two exchanged. \
                     The glass shows what the real one would."
                );
                let help = "Exchange the two wires, or their pins in the code. If the real glass \
                            is right, only the probes are crossed.";
                (Some(Problem::new(Code::CrossedLines, message).help(help)), lanes)
            }
            Verdict::Unsure(lanes, rival) => return Err(self.ask(&lanes, rival)),
            Verdict::Unreadable(lanes) => {
                let message = format!(
                    "Some channels look like a display's bus, but no order of them makes sense. The best \
                     guess is `{}`.",
                    self.as_map(&lanes)
                );
                return Err(self.question(&lanes, &message));
            }
            _ => return Err(self.refuse(&self.lack())),
        };
        let third = lcdlab_wiring::has_three_selects(&self.levels, &lanes).then(|| {
            let message =
                "A third select has a chip of its own, so this is a 192x64, which is not modelled.";
            Problem::new(Code::OtherController, message)
                .help("The glass shows two of its three parts.")
        });
        let is_crossed = note.as_ref().is_some_and(|it| it.code == Code::CrossedLines);
        let fault = lcdlab_wiring::driver_fault(&self.levels, &lanes).filter(|_| !is_crossed);
        Ok(Conclusion {
            mapping: self.in_channels(&lanes),
            previews: self.previews(&lanes),
            lanes,
            is_provisional,
            notes: note
                .into_iter()
                .chain(remark)
                .chain(third)
                .chain(fault.map(Problem::from))
                .collect(),
        })
    }

    fn second_display(&self, shown: &Mapping, other: &Mapping) -> Problem {
        let message = format!(
            "There are two displays, and the first is shown. To see the other, use `--map \"{}\"`.",
            self.as_map(other)
        );
        let own: Mapping = other.iter().copied().filter(|it| !shown.contains(it)).collect();
        let help = match own[..] {
            [(Pin::E, lane)] => {
                let both = self.as_map(&[&shown[..], &[(Pin::E2, lane)]].concat());
                format!("If they are the halves of one 40x4, use `--map \"{both}\"`.")
            }
            _ => String::new(),
        };
        Problem::new(Code::Assumption, message).help(help)
    }

    fn lack(&self) -> String {
        let missing = self.named.missing().join(", ");
        if missing.is_empty() {
            "Several scopes name the pins, and none has traffic that makes sense for a display."
                .into()
        } else {
            format!(
                "No channel was found for {missing}, nor for SDA and SCL, by its name or by its \
                 traffic."
            )
        }
    }

    fn ask(&self, lanes: &Mapping, rival: Option<Mapping>) -> Error {
        let guess = self.as_map(lanes);
        let message = match rival {
            Some(mut rival) => {
                rival.retain(|it| !lanes.contains(it));
                format!(
                    "Two readings of the channels fit about equally: `{guess}`, and the same with \
                     `{}`.",
                    self.as_map(&rival)
                )
            }
            None => format!(
                "The traffic is too little to be sure which channel is which. The best guess is \
                 `{guess}`."
            ),
        };
        self.question(lanes, &message)
    }

    fn question(&self, lanes: &Mapping, message: &str) -> Error {
        Error {
            mapping: self.in_channels(lanes),
            guess: Some(self.as_map(lanes).to_string()),
            ..self.refuse(message)
        }
    }
}
