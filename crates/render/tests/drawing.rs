//! The drawings against the datasheets' figures.

use lcdlab_core::{Dot, Host, Lcd, Module, Op, Setup};
use lcdlab_render::{Crop, Layout, Look, Painter, Palette};

fn lcd(module: &str) -> Lcd {
    let mut host = Host::new(Setup::new(Module::named(module).unwrap()));
    for op in [Op::Command(0x38), Op::Command(0x0C), Op::Data(b'T')] {
        host.send(op, &mut |_, _| {});
    }
    host.lcd().clone()
}

fn layout(lcd: &Lcd) -> Layout {
    Layout::new(lcd.setup().module, &lcd.frame(false))
}

fn painter(lcd: &Lcd) -> Painter {
    let mut painter = Painter::new(layout(lcd));
    painter.show(&lcd.frame(false), &Palette::new(lcd, Look::default()));
    painter
}

/// How much ink is in the middle of a dot, at 20 pixels to the millimetre.
fn ink(painter: &mut Painter, dot: (usize, usize)) -> u8 {
    let view = painter.layout().view();
    let dot = painter.layout().dots(dot, dot);
    let x = (dot.x + dot.width / 2 - view.x) / 5;
    let y = (dot.y + dot.height / 2 - view.y) / 5;
    let pixels = painter.paint(view.width as usize / 5, view.height as usize / 5);
    pixels[(y * (view.width / 5) + x) as usize * 4 + 3]
}

#[test]
fn the_dots_fill_each_datasheets_active_area() {
    let sheets = [
        ("BC1601D", 9484, 970),
        ("BC1602H", 5621, 1150),
        ("bolymin-1602", 5620, 1150),
        ("TC1602D", 5621, 1150),
    ];
    for (module, width, height) in sheets {
        let area = layout(&lcd(module)).active_area();
        assert!((area.width - width).abs() <= 1 && area.height == height, "{module}: {area:?}");
    }
}

#[test]
fn every_glass_has_a_margin_around_its_dots_and_room_for_its_pins() {
    for module in Module::all() {
        let layout = layout(&lcd(module.name));
        let view = layout.view();
        let area = layout.active_area();
        assert!(
            area.x - view.x >= 100 && area.y - view.y >= 100 && view.y >= 800,
            "{}",
            module.name
        );
        assert_eq!(layout.bounds(Crop::Board).width, module.geometry.board.width.into());
    }
}

#[test]
fn painted_dots_are_where_the_layout_puts_them() {
    let mut painter = painter(&lcd("TC1602D"));
    painter.settle();
    let art = [0, 1].map(|y| {
        (0..6).map(|x| if ink(&mut painter, (x, y)) > 200 { '#' } else { '.' }).collect::<String>()
    });
    assert_eq!(art, ["#####.", "..#..."]);
}

#[test]
fn a_dot_rises_from_a_tenth_to_nine_tenths_in_its_response_time() {
    let mut painter = painter(&lcd("bolymin-1602"));
    let mut levels = Vec::new();
    while painter.advance(5.0) {
        levels.push(f32::from(ink(&mut painter, (0, 0))));
    }
    let full = f32::from(ink(&mut painter, (0, 0)));
    let rising = levels.iter().filter(|&level| (0.1..0.9).contains(&(level / full))).count();
    assert!((95..=105).contains(&(rising * 5)), "{rising} steps of 5 ms");
}

#[test]
fn contrast_runs_from_nothing_to_blocks() {
    let levels = |contrast| {
        let mut look = Look::default();
        look.contrast = contrast;
        [Dot::Undriven, Dot::Off, Dot::Overdriven, Dot::On]
            .map(|dot| Palette::new(&lcd("16x2"), look).level(dot))
    };
    assert_eq!([levels(0), levels(100)], [[0; 4], [0, 255, 255, 255]]);
    let [_, off, blocks, on] = levels(50);
    assert!((5..30).contains(&off) && (120..200).contains(&blocks) && on > 240);
}
