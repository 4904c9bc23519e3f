//! Drivers for controllers that are not modelled.

use crate::traffic::{GRAPHIC, Traffic, earns, is_sound};
use lcdlab_diagnosis::Code::OtherController;

/// Display off, clock, multiplex ratio, charge pump, display on.
const SSD1306: &[u8] = &[0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0x8D, 0x14, 0xAF];
/// Bias, segment order, common order, power control, display on.
const ST7565: &[u8] = &[0xA2, 0xA0, 0xC8, 0x2F, 0xAF];
/// Basic instruction set, display on, clear, entry mode.
const ST7920: &[u8] = &[0x30, 0x0C, 0x01, 0x06];

fn backpack() -> Traffic {
    Traffic::to_backpack(0x27, "ywrobot")
}

/// A control byte of 00 says that instructions follow.
fn oled_on_i2c(traffic: Traffic) -> Traffic {
    traffic.i2c(0x3C, &[&[0x00], SSD1306].concat())
}

cases! { earns;
    an_ssd1306_driver: Traffic::to(GRAPHIC).commands(SSD1306), OtherController, 1, &[];
    an_st7565_driver: Traffic::to(GRAPHIC).commands(ST7565), OtherController, 1, &[];
    an_st7920_driver: Traffic::to(GRAPHIC).commands(ST7920).data("Hi"), OtherController, 1, &[];
    a_capture_of_an_st7565_driver: Traffic::to(GRAPHIC).commands(ST7565).capture(), OtherController, 1, &[];
    an_ssd1306_driver_on_i2c: oled_on_i2c(backpack()), OtherController, 1, &[];
    a_grove_lcd_driver: backpack().i2c(0x3E, &[0x80, 0x28]).i2c(0x3E, &[0x40, b'A']), OtherController, 1, &[];
}

cases! { is_sound;
    the_bytes_of_an_st7920_on_a_character_module: Traffic::to("8x1").commands(ST7920).data("Hi");
    start_lines_that_look_like_settings_of_an_oled: Traffic::to(GRAPHIC).commands(&[0x3F, 0xB8, 0xD5, 0x50, 0xD5, 0xF0]);
    an_oled_beside_a_backpack_that_is_driven: oled_on_i2c(backpack().driver_for(0x27, "ywrobot"));
}
