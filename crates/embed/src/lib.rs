//! The wasm behind `<lcd-display>` and the JavaScript API. `web/embed` is its only user, and
//! gives it its public face. It is built for size, so it runs scripts without looking for mistakes.

use lcdlab_core::{Host, Module, Op, Pins, Select};
use lcdlab_render::{Colour, Crop, Layout, Look, Painter, Palette, board};
use lcdlab_script::{Report, Run, Script, Severity, explain};
use wasm_bindgen::prelude::*;

#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: rlsf::SmallGlobalTlsf = rlsf::SmallGlobalTlsf::new();

/// A script's run, and a module that starts from any moment of it and can be driven further.
#[wasm_bindgen]
pub struct Machine {
    run: Run,
    host: Host,
}

#[wasm_bindgen]
impl Machine {
    /// At the end of `source`. Unless it is empty, `module` overrides the script's.
    #[wasm_bindgen(constructor)]
    pub fn new(source: &str, module: &str) -> Result<Self, String> {
        let script = match Module::named(module) {
            Some(module) => Script::parse_for(source, module),
            None if module.is_empty() => Script::parse(source),
            None => return Err(["There is no module called `", module, "`."].concat()),
        };
        let run = Run::unwatched(&script);
        match run.diagnostics().iter().find(|found| found.severity() == Severity::Error) {
            Some(error) => Err(format!("Line {}: {}", error.line().unwrap_or(1), error.text())),
            None => Ok(Self { host: run.end().host().clone(), run }),
        }
    }

    /// Goes to the moment after `count` steps, and gives its time.
    pub fn seek(&mut self, count: usize) -> f64 {
        self.host = self.run.moment(count).host().clone();
        self.host.now() as f64
    }

    /// How many steps have ended by `time`.
    pub fn steps(&self, time: f64) -> usize {
        self.run.steps_by(time as u64)
    }

    /// The line of the step that ends after `count`; 0 for none.
    pub fn line(&self, count: usize) -> u32 {
        self.run.steps().get(count.wrapping_sub(1)).map_or(0, |step| step.line)
    }

    /// A command, data, a status read, a data read or a selection, as `kind` is 0 to 4.
    pub fn send(&mut self, kind: u8, byte: u8) -> u8 {
        let select =
            [Select::None, Select::First, Select::Second, Select::Both][usize::from(byte % 4)];
        let op =
            [Op::Command(byte), Op::Data(byte), Op::ReadStatus, Op::ReadData, Op::Select(select)]
                [usize::from(kind % 5)];
        self.host.set_paced(true);
        self.host.send_observed(op, &mut |_, _| {}).unwrap_or(0)
    }

    /// Drives the pins in `mask` to their `levels`, and gives what is then on every pin.
    pub fn pins(&mut self, mask: u32, levels: u32) -> u32 {
        self.host.set_pins(
            Pins::from_bits(self.host.pins().bits() & !mask | levels & mask),
            &mut |_, _| {},
        );
        self.host.lcd().levels().bits()
    }

    /// Lets time pass.
    pub fn wait(&mut self, nanoseconds: f64) {
        self.host.wait(nanoseconds as u64);
    }

    /// The report, as an object.
    pub fn state(&self) -> JsValue {
        let mut report = Report::of(&self.host);
        report.reads = self.run.reads().into();
        serde_wasm_bindgen::to_value(&report).unwrap_or_default()
    }

    /// The glass in words.
    pub fn label(&self) -> String {
        explain::glass(self.host.lcd())
    }

    /// Each phase of the cursor's blink, in milliseconds; 0 if it does not blink.
    pub fn blink(&self) -> u32 {
        let lcd = self.host.lcd();
        if lcd.blinks() { (lcd.setup().times().blink / 1_000_000) as u32 } else { 0 }
    }
}

/// One element's picture. It outlasts any [`Machine`], so that new text fades in over the old.
#[wasm_bindgen]
#[derive(Default)]
pub struct Display {
    painter: Option<Painter>,
    drawn: Option<(Palette, Crop)>,
}

#[wasm_bindgen]
impl Display {
    /// With nothing on it.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Heads for the glass of `machine`. Gives the board's SVG if that has changed, and else nothing.
    #[expect(clippy::too_many_arguments, reason = "a struct would cost more glue than it saves")]
    pub fn show(
        &mut self,
        machine: &Machine,
        blink: bool,
        glass: bool,
        lit: bool,
        contrast: u8,
        paper: &str,
        ink: &str,
    ) -> String {
        let (lcd, mut look) = (machine.host.lcd(), Look::default());
        (look.contrast, look.paper, look.ink) =
            (contrast, Colour::parse(paper), Colour::parse(ink));
        look.backlight = lit;
        let (frame, palette) = (lcd.frame(blink), Palette::new(lcd, look));
        let (layout, crop) = (
            Layout::new(lcd.setup().module, &frame),
            if glass { Crop::Glass } else { Crop::Board },
        );
        let same = self.painter.take().filter(|painter| *painter.layout() == layout);
        let fresh = same.is_none();
        let painter = self.painter.insert(same.unwrap_or_else(|| Painter::new(layout)));
        painter.show(&frame, &palette);
        if fresh {
            painter.settle();
        }
        let changed = self.drawn.replace((palette, crop)) != Some((palette, crop));
        if fresh || changed { board(&layout, &palette, crop) } else { String::new() }
    }

    /// The width (0) or the height (1) of the glass, in the units of the board's SVG.
    pub fn side(&self, which: u8) -> i32 {
        self.painter
            .as_ref()
            .map(|painter| painter.layout().view())
            .map_or(0, |view| if which == 0 { view.width } else { view.height })
    }

    /// Lets the dots move, and gives whether any has further to go.
    pub fn advance(&mut self, milliseconds: f32) -> bool {
        self.painter.as_mut().is_some_and(|painter| painter.advance(milliseconds))
    }

    /// Where the RGBA pixels are in the wasm's memory, until the next call.
    pub fn paint(&mut self, width: usize, height: usize) -> *const u8 {
        self.painter
            .as_mut()
            .map_or(std::ptr::null(), |painter| painter.paint(width, height).as_ptr())
    }
}
