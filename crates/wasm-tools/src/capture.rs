//! Reading a capture.

use crate::blob_reader::BlobReader;
use lcdlab_capture::{Capture, ChannelMap, Error, Preview};
use lcdlab_core::Pin;
use lcdlab_diagnosis::Problem;
use lcdlab_wasm_messages::{self as messages, CaptureFile, Channel, Channels, Response};

fn channels(
    names: &[String],
    mapping: &[(Pin, usize)],
    previews: Vec<Preview>,
    doubt: Option<String>,
) -> Channels {
    let channel = |Preview { channel: index, levels, .. }| Channel {
        index,
        name: names[index].clone(),
        pin: mapping.iter().find(|it| it.1 == index).map(|it| it.0.name().into()),
        levels,
    };
    Channels { all: previews.into_iter().map(channel).collect(), doubt, needs_rate: false }
}

fn problem(found: &Problem) -> messages::Problem {
    messages::Problem {
        code: found.code.name().into(),
        message: found.message.clone(),
        help: found.advice(|_| String::new()),
        span: None,
        step: None,
        time: 0,
        count: found.count,
    }
}

/// Where the command would ask, the page shows the best guess, and gives the question with it.
pub fn read_or_guess(file: &CaptureFile) -> Result<(Capture, Option<String>), Error> {
    let read = |map: &ChannelMap| Capture::read_with(BlobReader::new(file.blob.clone()), map);
    let map = ChannelMap::parse(&file.map);
    match read(&map) {
        Ok(capture) => Ok((capture, None)),
        Err(error) => match error.guessed_map() {
            Some(guess) => Ok((read(&guess.over(&map))?, Some(error.message))),
            None => Err(error),
        },
    }
}

pub fn read(file: CaptureFile) -> Result<Response, String> {
    match read_or_guess(&file) {
        Ok((
            Capture { channels: names, mapping, setup, recording, problems, previews, .. },
            doubt,
        )) => {
            let changes: Vec<u64> = recording.changes.iter().map(|change| change.bits()).collect();
            Ok(Response::Capture(messages::Capture {
                channels: channels(&names, &mapping, previews, doubt),
                setup,
                problems: problems.iter().map(problem).collect(),
                changes: changes[..].into(),
                resolution: recording.resolution,
                from_power_on: recording.from_power_on,
                truncated: recording.truncated,
                ends_at_rest: recording.ends_at_rest,
            }))
        }
        Err(error) if error.previews.is_empty() => Err(error.message),
        Err(error) => {
            let needs_rate = error.needs_rate();
            let Error { channels: names, mapping, previews, message, .. } = error;
            let channels = channels(&names, &mapping, previews, Some(message));
            Ok(Response::ChannelsNeeded(Channels { needs_rate, ..channels }))
        }
    }
}
