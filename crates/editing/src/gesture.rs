//! From a gesture on a graphic glass to the statement that draws it.

use crate::edit;
use lcdlab_art::{Point, line_points};

/// A drawing tool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Tool {
    Pencil,
    Eraser,
    Line,
    Rect,
    Circle,
    Fill,
    Text,
    Field,
    Select,
}

/// A gesture so far.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gesture {
    tool: Tool,
    points: Vec<Point>,
    filled: bool,
    erase: bool,
    text: String,
}

impl Gesture {
    /// A gesture that starts `at` a dot.
    pub fn new(tool: Tool, at: Point, filled: bool, erase: bool) -> Self {
        Self {
            tool,
            points: vec![at],
            filled,
            erase: erase || tool == Tool::Eraser,
            text: String::new(),
        }
    }

    /// Goes on to a dot. A freehand line keeps only its corners.
    pub fn extend(&mut self, to: Point) {
        if !matches!(self.tool, Tool::Pencil | Tool::Eraser) {
            self.points.truncate(1);
        } else if let [.., a, b] = self.points[..]
            && line_points(a, b).chain(line_points(b, to).skip(1)).eq(line_points(a, to))
        {
            self.points.pop();
        }
        if self.points.last() != Some(&to) {
            self.points.push(to);
        }
    }

    /// Sets what the text tool writes.
    pub fn set_text(&mut self, text: &str) {
        self.text = text.into();
    }

    /// The statement; `None` while there is nothing to draw.
    pub fn statement(&self) -> Option<String> {
        let (x, y) = *self.points.first()?;
        let (x1, y1) = *self.points.last()?;
        let dx = (x1 - x).abs();
        let dy = (y1 - y).abs();
        let fill = if self.filled { " fill" } else { "" };
        let path: String = self.points.iter().map(|(x, y)| format!(" {x} {y}")).collect();
        let statement = match (self.tool, self.points.len()) {
            (Tool::Eraser, 1) => format!("rect {} {} 3 3 fill", x - 1, y - 1),
            (Tool::Eraser, _) => format!("line{path} width 3"),
            (Tool::Pencil | Tool::Line, 1) => format!("pixel{path}"),
            (Tool::Pencil | Tool::Line, _) => format!("line{path}"),
            (Tool::Rect, _) => {
                format!("rect {} {} {} {}{fill}", x.min(x1), y.min(y1), dx + 1, dy + 1)
            }
            (Tool::Circle, _) => {
                format!("circle {x} {y} {}{fill}", ((4 * (dx * dx + dy * dy)).isqrt() + 1) / 2)
            }
            (Tool::Fill, _) => format!("fill {x} {y}"),
            (Tool::Field | Tool::Select, _) => return None,
            (Tool::Text, _) if self.text.is_empty() => return None,
            (Tool::Text, _) => format!("text {x} {y} {}", edit::quote(&self.text)),
        };
        Some(statement + if self.erase { " erase" } else { "" })
    }
}
