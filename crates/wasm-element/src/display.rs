//! The board and the dots of one element.

use crate::machine::Machine;
use crate::messages::{Appearance, BoardPicture};
use lcdlab_render::{Crop, Layout, Painter, Palette, board};
use serde_wasm_bindgen::to_value;
use wasm_bindgen::prelude::*;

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

    /// Heads for the glass of `machine`. Gives the `BoardPicture` if that has changed.
    #[wasm_bindgen(unchecked_return_type = "BoardPicture | undefined")]
    pub fn show(
        &mut self,
        machine: &Machine,
        appearance: &Appearance,
        cursor_filled: bool,
    ) -> Result<JsValue, JsValue> {
        let lcd = machine.host.lcd();
        let frame = lcd.frame(cursor_filled);
        let palette = Palette::new(lcd, appearance.look());
        let layout = Layout::new(lcd.setup().module, &frame);
        let crop = appearance.crop();
        let same = self.painter.take().filter(|painter| *painter.layout() == layout);
        let fresh = same.is_none();
        let painter = self.painter.insert(same.unwrap_or_else(|| Painter::new(layout)));
        painter.show(&frame, &palette);
        if fresh {
            painter.settle();
        }
        let changed = self.drawn.replace((palette, crop)) != Some((palette, crop));
        let board = (fresh || changed).then(|| BoardPicture {
            svg: board(&layout, &palette, crop),
            glass_width: layout.view().width,
            glass_height: layout.view().height,
        });
        Ok(to_value(&board)?)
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
