//! The shapes, text and pictures on a graphic glass, as things that can be picked and moved.

use super::stretch::Scene;
use lcdlab_art::{Drawing, Point, Screen, Shape};
use lcdlab_script::Span;
use lcdlab_script::syntax::{Kind, Piece, Statement, Token};
use lcdlab_script::text::{remove, replace};

/// How near to a line a click must be, in dots.
const PICK_DISTANCE: i32 = 2;
/// As far as the language lets a shape be from the glass.
const MAX_COORDINATE: i32 = 1000;

/// What one statement draws.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Figure {
    /// That statement.
    pub span: Span,
    /// Its top left dot and its bottom right one, which may be off the glass.
    pub bounds: [Point; 2],
    /// Of an outline, which is picked by its line and not by what it encloses.
    dots: Option<Screen>,
    /// How many of the statement's numbers are coordinates.
    coordinates: usize,
}

fn figure(statement: &Statement) -> Option<Figure> {
    let sized = |(x, y): Point, width: i32, height: i32| [(x, y), (x + width - 1, y + height - 1)];
    let (bounds, outline, coordinates) = match &statement.kind {
        Kind::Text { at, text, size, .. } => {
            let lines = || text.split(|piece| *piece == Piece::NewLine);
            let longest = lines().map(<[Piece]>::len).max().unwrap_or(0) as i32;
            (sized(*at, (longest * 6 - 1) * size, lines().count() as i32 * 8 * size), None, 2)
        }
        Kind::Draw(Drawing { shape, .. }) => match *shape {
            Shape::Line { ref points, .. } => {
                let corner = |pick: fn(i32, i32) -> i32| {
                    points.iter().copied().reduce(|a, b| (pick(a.0, b.0), pick(a.1, b.1)))
                };
                ([corner(i32::min)?, corner(i32::max)?], Some(shape), points.len() * 2)
            }
            Shape::Rect { at, width, height, filled } => {
                (sized(at, width, height), Some(shape).filter(|_| !filled), 2)
            }
            Shape::Circle { at: (x, y), radius, .. } => {
                ([(x - radius, y - radius), (x + radius, y + radius)], Some(shape), 2)
            }
            Shape::Bitmap { at, ref bitmap } => {
                (sized(at, bitmap.width() as i32, bitmap.height() as i32), None, 2)
            }
            _ => return None,
        },
        _ => return None,
    };
    let dots = outline.map(|shape| {
        let mut screen = Screen::BLANK;
        screen.draw(&Drawing { shape: shape.clone(), ink: true });
        screen
    });
    Some(Figure { span: statement.span, bounds, dots, coordinates })
}

impl Figure {
    /// Whether pointing at this dot picks it.
    pub fn is_at(&self, (x, y): Point) -> bool {
        let [(left, top), (right, bottom)] = self.bounds;
        let mut near = (-PICK_DISTANCE..=PICK_DISTANCE).flat_map(|across| {
            (-PICK_DISTANCE..=PICK_DISTANCE).map(move |down| (x + across, y + down))
        });
        match &self.dots {
            Some(dots) => near.any(|dot| dots.get(dot)),
            None => (left..=right).contains(&x) && (top..=bottom).contains(&y),
        }
    }
}

impl Scene<'_> {
    /// From the first that is drawn. A `bar` stands on the grid, and is not among them.
    pub fn figures(&self) -> Vec<Figure> {
        let is_bar = |it: &Statement| {
            self.source[it.span.range()].get(..3).is_some_and(|it| it.eq_ignore_ascii_case("bar"))
        };
        self.statements().into_iter().filter(|it| !is_bar(it)).filter_map(figure).collect()
    }

    /// The script with `figure` moved.
    pub fn moved(&self, figure: &Figure, (across, down): Point) -> String {
        let is_own = |(token, span): &&(Token, Span)| {
            *token == Token::Number && figure.span.range().contains(&span.start)
        };
        let numbers: Vec<_> =
            self.script.tokens().iter().filter(is_own).take(figure.coordinates).collect();
        numbers.iter().enumerate().rev().fold(self.source.into(), |text, (index, (_, span))| {
            let Ok(old) = self.source[span.range()].parse::<i32>() else { return text };
            replace(
                &text,
                *span,
                &(old + [across, down][index % 2])
                    .clamp(-MAX_COORDINATE, MAX_COORDINATE)
                    .to_string(),
            )
        })
    }

    /// The script without `figure`.
    pub fn without(&self, figure: &Figure) -> String {
        remove(self.source, figure.span)
    }
}
