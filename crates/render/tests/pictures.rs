//! The SVG pictures, drawn by an independent renderer.

use lcdlab_core::Dot;
use lcdlab_render::{Crop, Layout, Look, animated, still};
use lcdlab_script::{Run, Script};
use resvg::{tiny_skia, usvg};

fn run(source: &str) -> Run {
    Run::new(&Script::parse(source))
}

fn animation(source: &str) -> String {
    animated(&run(source), Look::default(), Crop::Board).unwrap()
}

#[test]
fn every_dot_of_a_picture_is_the_models() {
    for module in ["BC1601D", "TC1602D", "40x4", "BG12864A"] {
        let run = run(&format!(
            "module {module}; init; print \"old\"; wait 1s; clear; repeat 30 {{ print \"Wq#8\" }}"
        ));
        let frame = run.end().lcd().frame(false);
        let layout = Layout::new(run.end().lcd().setup().module, &frame);
        for svg in [
            still(&run, usize::MAX, Look::default(), Crop::Board),
            animated(&run, Look::default(), Crop::Board).unwrap(),
        ] {
            let tree = usvg::Tree::from_str(&svg, &usvg::Options::default()).unwrap();
            let board = layout.bounds(Crop::Board);
            let mut pixels =
                tiny_skia::Pixmap::new(board.width as u32 / 10, board.height as u32 / 10).unwrap();
            let scale = (
                pixels.width() as f32 / tree.size().width(),
                pixels.height() as f32 / tree.size().height(),
            );
            resvg::render(
                &tree,
                tiny_skia::Transform::from_scale(scale.0, scale.1),
                &mut pixels.as_mut(),
            );
            let green = |x: i32, y: i32| {
                i32::from(pixels.pixel(x as u32 / 10, y as u32 / 10).unwrap().green())
            };
            let paper = green(board.width / 2, layout.active_area().y - 60);
            for (x, y) in (0..frame.width()).flat_map(|x| (0..frame.height()).map(move |y| (x, y)))
            {
                let dot = layout.dots((x, y), (x, y));
                let inked =
                    (green(dot.x + dot.width / 2, dot.y + dot.height / 2) - paper).abs() > 80;
                assert_eq!(inked, frame.dot(x, y) == Dot::On, "{module} at {x}, {y}");
            }
        }
    }
}

#[test]
fn a_full_16x2_is_under_4_kb_compressed() {
    let svg = animation("module TC1602D; init; print \"Sphinx of black quartz, judge my\"");
    let size = miniz_oxide::deflate::compress_to_vec(svg.as_bytes(), 6).len() + 18;
    assert!(size <= 4000, "{size} bytes");
}

#[test]
fn only_waits_and_blink_make_it_move() {
    assert!(!animation("wait 50ms; init; print \"a\"; wait 1s").contains("<animate"));
    assert!(animation("init; cursor blink").contains(r#"keyTimes="0;0.500000" dur="758ms""#));
    let twice = animation("init; repeat 2 { print \"a\"; wait 1s; clear; wait 3s }");
    assert_eq!(twice.matches("<animate").count(), 2);
    assert!(twice.contains(r#"values="inline;none;inline;none" keyTimes="0;0.12"#), "{twice}");
}

#[test]
fn the_users_text_stays_text() {
    let svg = animation("module 40x2; init; print \"</title><script>&\\\"\"");
    assert!(
        svg.contains("&lt;/title&gt;&lt;script&gt;&amp;&quot;</title>") && !svg.contains("<script")
    );
}

#[test]
fn too_many_scenes_are_refused() {
    assert!(
        animated(&run("init; repeat 600 { print \"ab \"; wait 1s }"), Look::default(), Crop::Glass)
            .unwrap_err()
            .contains("500")
    );
}
