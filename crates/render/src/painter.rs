//! The dots as pixels, following the liquid crystal's slow response.

use crate::layout::Axis;
use crate::{Layout, Palette};
use lcdlab_core::{Dot, Frame};

/// Paints the dots of one layout, in ink on transparency, over the area of [`Layout::view`].
#[derive(Clone, Debug)]
pub struct Painter {
    layout: Layout,
    ink: [u8; 3],
    /// For each dot, how much ink shows, and how much it is heading for.
    levels: Vec<(f32, u8)>,
    size: (usize, usize),
    columns: Vec<Line>,
    rows: Vec<Line>,
    pixels: Vec<u8>,
}

/// One column or row of pixels: the dot that it crosses, and how fully that and the next, out of
/// 256.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Line {
    dot: u8,
    cover: u16,
    next: u16,
}

/// Below this many pixels, a dot that is one pixel wider than its neighbour stands out.
const SMALLEST_SHARP_PITCH: f32 = 6.0;

impl Painter {
    /// A blank glass.
    pub fn new(layout: Layout) -> Self {
        let levels = vec![(0.0, 0); layout.across.count * layout.down.count];
        Self {
            layout,
            ink: [0; 3],
            levels,
            size: (0, 0),
            columns: Vec::new(),
            rows: Vec::new(),
            pixels: Vec::new(),
        }
    }

    /// The layout that it paints.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Sets what the dots are heading for.
    pub fn show(&mut self, frame: &Frame, palette: &Palette) {
        self.ink = palette.ink.0;
        let [on, off] = [Dot::On, Dot::Off].map(|dot| palette.level(dot));
        for (y, row) in self.levels.chunks_exact_mut(self.layout.across.count).enumerate() {
            for (x, (_, target)) in row.iter_mut().enumerate() {
                *target = match frame.dot(x, y) {
                    Dot::On => on,
                    Dot::Off => off,
                    other => palette.level(other),
                };
            }
        }
    }

    /// Lets the dots move for some milliseconds, and gives whether any has further to go.
    pub fn advance(&mut self, milliseconds: f32) -> bool {
        // A datasheet's response time is from 10% to 90%: 2.2 time constants.
        let [rise, fall] = self.layout.module.response_ms.map(|response| {
            let x = milliseconds.clamp(0.0, 1e6) * 2.2 / f32::from(response);
            1.0 - 1.0 / (1.0 + x + x * x / 2.0 + x * x * x / 6.0)
        });
        let mut moving = false;
        for (level, target) in &mut self.levels {
            let gap = f32::from(*target) - *level;
            *level += gap * if gap > 0.0 { rise } else { fall };
            if (f32::from(*target) - *level).abs() < 2.0 {
                *level = f32::from(*target);
            } else {
                moving = true;
            }
        }
        moving
    }

    /// Takes the dots straight to where they are heading.
    pub fn settle(&mut self) {
        self.levels.iter_mut().for_each(|(level, target)| *level = f32::from(*target));
    }

    /// RGBA pixels, not premultiplied, row by row.
    pub fn paint(&mut self, width: usize, height: usize) -> &[u8] {
        if self.size != (width, height) {
            let view = self.layout.view();
            self.size = (width, height);
            self.columns = lines(&self.layout.across, view.x, view.width, width);
            self.rows = lines(&self.layout.down, view.y, view.height, height);
            self.pixels = vec![0; width * height * 4];
        }
        let [red, green, blue] = self.ink;
        let stride = width * 4;
        let ink = u32::from_le_bytes([red, green, blue, 0]);
        let across = self.layout.across.count;
        for (y, row) in self.rows.iter().enumerate().filter(|(_, row)| row.cover > 0) {
            if y > 0 && self.rows[y - 1] == *row {
                self.pixels.copy_within((y - 1) * stride..y * stride, y * stride);
                continue;
            }
            let mut shades = [0; 257];
            let rows = self.levels.chunks_exact(across).skip(row.dot.into());
            for (levels, cover) in rows.zip([row.cover, row.next]) {
                for (shade, (level, _)) in shades.iter_mut().zip(levels) {
                    *shade += *level as u32 * u32::from(cover);
                }
            }
            let pixels = self.pixels[y * stride..][..stride].as_chunks_mut().0;
            for (pixel, column) in pixels.iter_mut().zip(&self.columns) {
                let own = usize::from(column.dot);
                let next = usize::from(column.dot) + 1;
                let alpha = (shades[own] * u32::from(column.cover)
                    + shades[next] * u32::from(column.next))
                    >> 16;
                *pixel = (ink | alpha << 24).to_le_bytes();
            }
        }
        &self.pixels
    }
}

fn lines(axis: &Axis, origin: i32, length: i32, pixels: usize) -> Vec<Line> {
    let scale = pixels as f32 / length as f32;
    let is_small = axis.pitch as f32 * scale < SMALLEST_SHARP_PITCH;
    (if is_small { even_lines } else { sharp_lines })(axis, origin, scale, pixels)
}

/// Gives each pixel its share of the dots that cross it, so that all dots have the same weight.
fn even_lines(axis: &Axis, origin: i32, scale: f32, pixels: usize) -> Vec<Line> {
    let mut lines = vec![Line::default(); pixels];
    for dot in 0..axis.count {
        let start = (axis.start(dot) - origin) as f32 * scale;
        let end = start + axis.dot as f32 * scale;
        for (at, line) in lines.iter_mut().enumerate().take(end as usize + 1).skip(start as usize) {
            let cover = ((end.min(at as f32 + 1.0) - start.max(at as f32)) * 256.0) as u16;
            match line.cover {
                0 => *line = Line { dot: dot as u8, cover, next: 0 },
                _ => line.next += cover,
            }
        }
    }
    lines
}

/// Puts every dot's edges on whole pixels. A gap narrower than a pixel becomes a fainter last
/// pixel.
fn sharp_lines(axis: &Axis, origin: i32, scale: f32, pixels: usize) -> Vec<Line> {
    let mut lines = vec![Line::default(); pixels];
    let pixel = |place: i32| (((place - origin) as f32 * scale + 0.5) as usize).min(pixels);
    for dot in 0..axis.count {
        let start = pixel(axis.start(dot));
        let end = pixel(axis.start(dot) + axis.pitch);
        // A little wider than life, as the eye sees it.
        let mut gap = (axis.pitch - axis.dot) as f32 * scale * 1.5;
        for line in lines[start..end].iter_mut().rev() {
            *line = Line { dot: dot as u8, cover: ((1.0 - gap).max(0.0) * 256.0) as u16, next: 0 };
            gap = (gap - 1.0).max(0.0);
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_dots_all_have_the_same_weight() {
        let axis = Axis {
            count: 80,
            per_cell: 5,
            first: 400,
            dot: 55,
            pitch: 60,
            cell_pitch: 355,
            last_gap: 0,
        };
        for pixels in 120..640 {
            let mut weights = [0; 81];
            for Line { dot, cover, next } in lines(&axis, 0, 6500, pixels) {
                weights[usize::from(dot)] += cover;
                weights[usize::from(dot) + 1] += next;
            }
            assert!(
                weights[..80].iter().all(|it| it.abs_diff(weights[0]) <= 3),
                "{pixels}: {weights:?}"
            );
        }
    }
}
