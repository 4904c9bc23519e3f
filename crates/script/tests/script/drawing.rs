use crate::{codes, run};
use lcdlab_art::Bitmap;
use lcdlab_core::{Op, Rom};
use lcdlab_editing::edit;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn picture(body: &str) -> Bitmap {
    let run = run(&format!("module BG12864A; init; {body}"));
    assert_eq!(run.diagnostics(), []);
    Bitmap::of_frame(&run.end().lcd().frame(false))
}

#[track_caller]
fn assert_corner(body: &str, art: &[&str]) {
    let picture = picture(body);
    assert_eq!(
        Bitmap::from_fn(art[0].len(), art.len(), |x, y| picture.get(x, y)),
        Bitmap::from_fn(art[0].len(), art.len(), |x, y| &art[y][x..=x] == "#")
    );
}

/// The steps that `body` adds after `before`.
fn ops(before: &str, body: &str) -> Vec<Op> {
    let run = run(&format!("module BG12864A; init; {before}\n{body}"));
    run.steps().iter().filter(|step| step.line == 2).filter_map(|step| step.op).collect()
}

#[test]
#[rustfmt::skip]
fn shapes_look_right() {
    assert_corner("circle 3 3 3; rect 8 0 5 7; fill 10 3; line 8 0 12 6 erase", &[
        "..###....####",
        ".#...#..#.###",
        "#.....#.#.###",
        "#.....#.##.##",
        "#.....#.###.#",
        ".#...#..###.#",
        "..###...####.",
    ]);
}

#[test]
fn only_changed_bytes_are_sent() {
    use lcdlab_core::Select::*;
    assert_eq!(ops("rect 0 0 128 64", "rect 0 0 128 64; pixel 5 5 erase"), []);
    let seam = [
        Op::Select(First),
        Op::Command(0x7F),
        Op::Data(4),
        Op::Select(Second),
        Op::Data(4),
        Op::Data(4),
    ];
    assert_eq!(ops("", "line 63 2 65 2"), seam);
    assert_eq!(ops("pixel 9 9", "clear"), [Op::Command(0x49), Op::Data(0)]);
    assert_eq!(ops("print \"same\"", "goto 0 0; print \"same\""), []);
}

#[test]
fn clear_also_clears_what_power_on_left() {
    assert!(!run("module 128x64; display on; clear").report().dots.concat().contains('#'));
}

#[test]
fn drawing_leaves_the_raw_selection_alone() {
    let picture = picture("select left; pixel 100 9; cmd B8 40; data 01");
    assert_eq!([picture.get(0, 0), picture.get(64, 0)], [true, false]);
}

#[test]
fn print_replaces_its_cells_and_wraps_after_21() {
    assert_eq!(
        picture("rect 120 0 6 8 fill; goto 20 0; print \"ab\\nc\""),
        picture("text 120 0 \"a\"; text 0 8 \"b\\nc\"")
    );
}

#[test]
fn text_takes_any_roms_font_and_any_glyph() {
    assert_eq!(
        picture("text 0 3 \"Ж\" rom cyrillic"),
        picture("bitmap 0 3 { #.#.# #.#.# #.#.# .###. #.#.# #.#.# #.#.# }")
    );
    let nine: String = (1..10).map(|n| format!("glyph g{n} {{ {n} }};")).collect();
    assert_corner(
        &format!("{nine} text 0 0 \"{{g9}}\" size 2"),
        &["..##....##", "..##....##", ".........."],
    );
}

#[test]
fn statements_of_the_other_kind_of_module_are_errors() {
    for source in [
        "pixel 0 0",
        "reset",
        "module 128x64; cursor line",
        "bus 4bit; module 128x64",
        "selects active-high",
        "module 128x64; select top",
    ] {
        assert_eq!(codes(source), ["syntax"], "{source}");
    }
    assert_eq!(codes("module 128x64; bitmap 0 0 { ## # }; bitmap 0 0 9 { FF }"), ["syntax"; 2]);
}

#[test]
fn graphic_mistakes_are_named() {
    assert_eq!(codes("module 128x64; select left; 3F; select right; data 1"), ["display-off"]);
    assert_eq!(codes("module 128x64; init; 38"), ["unknown-instruction"]);
    assert_eq!(
        codes("module 128x64; init; pacing manual; repeat 9 { data 1; wait 3us }"),
        ["write-while-busy"]
    );
}

/// A plain frame buffer, drawn dot by dot from each shape's definition.
struct Plain([[bool; 128]; 64]);

impl Plain {
    fn paint(&mut self, ink: bool, inside: impl Fn(i32, i32) -> bool) {
        for (x, y) in
            (0..128).flat_map(|x| (0..64).map(move |y| (x, y))).filter(|&(x, y)| inside(x, y))
        {
            self.0[y as usize][x as usize] = ink;
        }
    }

    fn outline(&mut self, ink: bool, filled: bool, inside: impl Fn(i32, i32) -> bool) {
        let edge = |x, y| {
            [(1, 0), (-1, 0), (0, 1), (0, -1)].iter().any(|(dx, dy)| !inside(x + dx, y + dy))
        };
        self.paint(ink, |x, y| inside(x, y) && (filled || edge(x, y)));
    }

    /// Draws one shape, and gives the statement that should do the same.
    fn draw(&mut self, kind: u8, [x0, y0, a, b]: [i32; 4], filled: bool, ink: bool) -> String {
        let fill = if filled { " fill" } else { "" };
        let erase = if ink { "" } else { " erase" };
        match kind {
            0 => {
                self.paint(ink, |x, y| (x, y) == (x0, y0));
                format!("pixel {x0} {y0}{erase}")
            }
            1 => {
                let steps = (a - x0).abs().max((b - y0).abs());
                let along = |distance: i32, step: i32| {
                    (f64::from(distance * step) / f64::from(steps.max(1))).round() as i32
                };
                let dots: std::collections::HashSet<_> = (0..=steps)
                    .map(|step| (x0 + along(a - x0, step), y0 + along(b - y0, step)))
                    .collect();
                self.paint(ink, |x, y| dots.contains(&(x, y)));
                format!("line {x0} {y0} {a} {b}{erase}")
            }
            2 => {
                self.outline(ink, filled, |x, y| {
                    (x0..x0 + a).contains(&x) && (y0..y0 + b).contains(&y)
                });
                format!("rect {x0} {y0} {a} {b}{fill}{erase}")
            }
            3 => {
                self.outline(ink, filled, |x, y| (x - x0).pow(2) + (y - y0).pow(2) <= b * b + b);
                format!("circle {x0} {y0} {b}{fill}{erase}")
            }
            4 => {
                let mut pending = vec![(x0, y0)];
                while let Some((x, y)) = pending.pop() {
                    if let Some(dot) = self
                        .0
                        .get_mut(y as usize)
                        .and_then(|row| row.get_mut(x as usize))
                        .filter(|dot| **dot != ink)
                    {
                        *dot = ink;
                        pending.extend([(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]);
                    }
                }
                format!("fill {x0} {y0}{erase}")
            }
            5 => {
                let row = |x: i32, y: i32| Rom::A00.rows(b"Q&g"[x as usize / 6])[y as usize];
                let lit = |x: i32, y: i32| {
                    (0..18).contains(&x) && (0..8).contains(&y) && row(x, y) & 0x10 >> (x % 6) != 0
                };
                self.paint(ink, |x, y| lit(x - x0, y - y0));
                format!("text {x0} {y0} \"Q&g\"{erase}")
            }
            6 => {
                let bitmap = Bitmap::from_fn(1 + a as usize % 40, 1 + b as usize, |x, y| {
                    (x * y + x) % 3 == 0
                });
                self.draw(2, [x0, y0, 1 + a % 40, 1 + b], true, false);
                self.paint(true, |x, y| bitmap.get((x - x0) as usize, (y - y0) as usize));
                edit::bitmap((x0, y0), &bitmap)
            }
            7 => {
                self.0.rotate_left(y0.rem_euclid(64) as usize);
                format!("scroll {y0}")
            }
            _ => {
                self.paint(false, |_, _| true);
                "clear".into()
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(108),
        failure_persistence: None,
        cases: 96,
        ..Default::default()
    })]

    #[test]
    fn drawing_through_the_bus_matches_a_plain_frame_buffer(
        shapes in prop::collection::vec(
            (0..9u8, [-20..140, -20..80, 0..140, 0..70], (any::<bool>(), prop::bool::weighted(0.7))),
            1..16,
        ),
    ) {
        let mut plain = Plain([[false; 128]; 64]);
        let draw = |(kind, numbers, (filled, ink))| plain.draw(kind, numbers, filled, ink);
        let statements: Vec<_> = shapes.into_iter().map(draw).collect();
        let expected = Bitmap::from_fn(128, 64, |x, y| plain.0[y][x]);
        prop_assert_eq!(picture(&statements.join("\n")), expected, "{:?}", statements);
    }
}
