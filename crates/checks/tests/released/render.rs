use lcdlab_render::*;
use lcdlab_script::{Run, Script};
use std::fmt::{Debug, Display};

const _: () = {
    implements!(Crop: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq);
    variants!(open Crop: Board | Glass);

    implements!(Colour: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Display);
    let _: fn(&str) -> Option<Colour> = Colour::parse;

    implements!(Look: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Default);
    fields!(Look { contrast: u8, backlight: bool, powered: bool, paper: Option<Colour>,
        ink: Option<Colour> });
    let _: fn(&Run, Look, Crop) -> Result<String, &'static str> = animated;
    let _: fn(&Run, usize, Look, Crop) -> String = still;
};

#[test]
fn a_run_is_drawn() {
    let mut look = Look::default();
    look.ink = Colour::parse("#123456");
    let svg = still(&Run::new(&Script::parse("init; print \"Hi\"")), usize::MAX, look, Crop::Glass);
    assert!(svg.starts_with("<svg") && svg.contains("#123456"));
}
