//! Reading a capture.

use crate::blob_reader::BlobReader;
use lcdlab_capture::Capture;
use lcdlab_core::Pin;
use lcdlab_messages::{self as messages, CaptureFile, Channels, Response, Wire};

fn channels(names: Vec<String>, mapping: &[(Pin, usize)]) -> Channels {
    let wire = |&(pin, channel): &(Pin, usize)| Wire { pin: pin.name().into(), channel };
    Channels { names, wires: mapping.iter().map(wire).collect() }
}

pub fn read(file: CaptureFile) -> Result<Response, String> {
    match Capture::read(BlobReader::new(file.blob), &file.map) {
        Ok(Capture { channels: names, mapping, setup, recording, .. }) => {
            let changes: Vec<u64> = recording.changes.iter().map(|change| change.bits()).collect();
            Ok(Response::Capture(messages::Capture {
                channels: channels(names, &mapping),
                setup,
                changes: changes[..].into(),
                resolution: recording.resolution,
                from_power_on: recording.from_power_on,
                truncated: recording.truncated,
                ends_at_rest: recording.ends_at_rest,
            }))
        }
        Err(error) if error.channels.is_empty() => Err(error.message),
        Err(error) => Ok(Response::ChannelsNeeded {
            found: channels(error.channels, &error.mapping),
            reason: error.message,
        }),
    }
}
