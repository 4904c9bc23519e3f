//! Refuses a script that is plainly too long to run, without running it.

use crate::syntax::{Kind, Statement};
use crate::{Code, Diagnostic, Script, limits};
use lcdlab_art::Shape;

/// Cuts `script` off at the statement that takes it over the step limit, with an error.
pub fn check_size(script: &mut Script) {
    let mut total = 0;
    let over = script.statements.iter().position(|statement| {
        total += least_steps(statement);
        total > limits::STEPS as u64
    });
    if let Some(index) = over {
        let error = Diagnostic::new(Code::Limit, limits::TOO_MANY_STEPS).help("Repeat less.");
        script.errors.push(error.at(script.statements[index].span));
        script.statements.truncate(index);
    }
}

/// Every statement counts for something, so that no loop runs for free.
fn least_steps(statement: &Statement) -> u64 {
    let steps = match &statement.kind {
        Kind::Ops(ops) => ops.len() as u64,
        Kind::Data { bytes, .. } => bytes.len() as u64,
        Kind::Print(text) | Kind::Text { text, .. } | Kind::Expect { text, .. } => {
            text.len() as u64
        }
        Kind::Seen { marks, .. } => marks.len() as u64,
        Kind::Screen { body, .. } => body.iter().map(least_steps).sum::<u64>() + 1,
        Kind::Init | Kind::Glyph(_) | Kind::Frame { .. } => 10,
        Kind::Cells { cells, .. } => cells.iter().map(Vec::len).sum::<usize>().min(160) as u64,
        // Drawing costs time even when it changes nothing.
        Kind::Draw(drawing) => match &drawing.shape {
            Shape::Line { points, pen } => (points.len() as u64 - 1) * 10 * *pen as u64,
            Shape::Bitmap { bitmap, .. } => (bitmap.width() * bitmap.height() / 8) as u64,
            Shape::Fill { .. } => 100,
            _ => 10,
        },
        Kind::Shift { count, .. } => u64::from(*count),
        Kind::Repeat { count, body } => {
            body.iter().map(least_steps).sum::<u64>().max(1).saturating_mul(u64::from(*count))
        }
        _ => 1,
    };
    steps.clamp(1, limits::STEPS as u64 + 1)
}
