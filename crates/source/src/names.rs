//! What a name says about the thing that it names. A name is only a hint, or stands in for a function
//! whose body is missing or moves no pin.

use lcdlab_core::Pin;
use std::collections::HashSet;

/// What one of a home-made driver's functions does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Command,
    Data,
    /// Sends something, and its name does not say what.
    Either,
    /// Strobes E itself, with less than a byte.
    Strobe,
    Text,
    Init,
    Clear,
    Home,
}

/// In the order in which they decide. Words that decide nothing come last.
const VOCABULARY: [(Option<Role>, &str); 9] = [
    (Some(Role::Strobe), "nibble nybble nib half hf pulse strobe toggle enable"),
    (
        Some(Role::Command),
        "cmd command commands comm com comn comd cmnd cmmd comand comando commande instruction \
         instr inst ins ctrl control ir befehl komut",
    ),
    (Some(Role::Text), "string str puts prints text txt msg message cadena"),
    (
        Some(Role::Data),
        "data dat dato datos daten char chr ch character caracter putc putch dr letter veri",
    ),
    (
        Some(Role::Init),
        "init ini initialize initialise initialization initialisation initial begin setup start",
    ),
    (Some(Role::Clear), "clear clr cls scr"),
    (Some(Role::Home), "home"),
    (
        Some(Role::Either),
        "send write wrt wr put out print byte show display disp issue exec transmit",
    ),
    (
        None,
        "lcd xlcd clcd alcd lcm hd i c x to the a an one single set do my hal void vid v u w bit \
         bits four mode screen return reg register raw 1 2 4 8 16 20 1602 2004 44780 162",
    ),
];

const OTHER_DISPLAYS: [&str; 14] = [
    "glcd", "oled", "tft", "ssd1", "sh1106", "st7920", "st77", "ili9", "pcd8544", "5110", "12864",
    "128x64", "u8g", "ks0108",
];

/// Its words in lower case, however they are joined.
pub fn words(text: &str) -> Vec<String> {
    let mut words = Vec::<String>::new();
    let characters = text.chars().collect::<Vec<_>>();
    for (at, &c) in characters.iter().enumerate().filter(|(_, c)| c.is_alphanumeric()) {
        let before = if at == 0 { ' ' } else { characters[at - 1] };
        let starts_word = before.is_lowercase() && c.is_uppercase();
        match words.last_mut() {
            Some(word)
                if before.is_alphanumeric()
                    && before.is_numeric() == c.is_numeric()
                    && !starts_word =>
            {
                word.push(c.to_ascii_lowercase())
            }
            _ => words.push(c.to_ascii_lowercase().into()),
        }
    }
    words
}

/// Whether any word of `text` is in `list`, which has spaces between them.
pub fn has_word(text: &str, list: &str) -> bool {
    words(text).iter().any(|word| list.split(' ').any(|other| other == word))
}

pub fn is_other_display(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    OTHER_DISPLAYS.iter().any(|part| text.contains(part))
}

pub fn is_lcd(name: &str) -> bool {
    let lower = name.to_ascii_lowercase();
    let parts = ["lcd", "hd44780", "liquidcrystal", "liquidtwi", "lcm", "1602"];
    parts.iter().any(|part| lower.contains(part)) && !is_other_display(name)
}

/// Splits a word such as `datawrt`, and adds the roles of its parts. Gives whether that can be
/// done.
fn spell_out(word: &str, roles: &mut HashSet<Option<Role>>) -> bool {
    let mut ways: Vec<Option<(usize, Option<Role>)>> = vec![None; word.len() + 1];
    ways[word.len()] = Some((0, None));
    for at in (0..word.len()).rev() {
        let parts = VOCABULARY
            .iter()
            .flat_map(|(role, list)| list.split_ascii_whitespace().map(move |it| (it, *role)));
        // Single letters would spell anything, so they count only at a word's ends.
        let fits = |(part, _): &(&str, _)| {
            word.as_bytes()[at..].starts_with(part.as_bytes())
                && ways[at + part.len()].is_some()
                && (part.len() > 1 || at == 0 || at + 1 == word.len())
        };
        ways[at] = parts.filter(fits).map(|(part, role)| (part.len(), role)).max_by_key(|it| it.0);
    }
    let mut at = 0;
    while let Some((length @ 1.., role)) = ways[at] {
        roles.insert(role);
        at += length;
    }
    at == word.len()
}

/// `None` unless every word of `name` is one that drivers use.
pub fn role(name: &str) -> Option<Role> {
    let words = words(name);
    let mut roles = HashSet::new();
    (name.len() <= 48 && words.iter().all(|word| spell_out(word, &mut roles))).then_some(())?;
    let first = VOCABULARY.iter().find_map(|(role, _)| role.filter(|_| roles.contains(role)))?;
    let has = |role| roles.contains(&Some(role));
    let four_bits = has_word(name, "4 four");
    Some(match first {
        // `lcd_init_write` sends the nibbles that wake the chip.
        Role::Init if has(Role::Either) && !has_word(name, "display disp") => Role::Strobe,
        Role::Either if four_bits && has_word(name, "bit bits") => Role::Strobe,
        // `lcd_clear_char` is none of these.
        Role::Command | Role::Text | Role::Data if has(Role::Clear) || has(Role::Init) => {
            return None;
        }
        _ => first,
    })
}

/// Whether a mode's name asks for data; `None` if it does not say.
pub fn asks_for_data(text: &str) -> Option<bool> {
    let mut roles = HashSet::new();
    words(text)
        .iter()
        .filter(|word| word.len() <= 48)
        .for_each(|word| _ = spell_out(word, &mut roles));
    let [command, data] = [Role::Command, Role::Data].map(|role| roles.contains(&Some(role)));
    (command != data).then_some(data)
}

pub fn is_delay(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    ["delay", "sleep", "wait", "pause", "busy", "ready", "dly", "retardo"]
        .iter()
        .any(|it| name.contains(it))
}

/// The pin that a statement's words suggest, as `LCD_RS` and `d4` do.
pub fn pin_named(statement: &str) -> Option<Pin> {
    let words = words(statement);
    let control = words.iter().find_map(|word| match word.strip_prefix("lcd").unwrap_or(word) {
        "rs" => Some(Pin::Rs),
        "rw" => Some(Pin::Rw),
        "e" | "en" | "enable" => Some(Pin::E),
        _ => None,
    });
    let data = |pair: &[String]| {
        let line = pair[1].parse().ok().filter(|&line| line < 8)?;
        matches!(&*pair[0], "d" | "db").then_some(Pin::Db(line))
    };
    control.or_else(|| words.windows(2).find_map(data))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roles_follow_from_names() {
        let cases = [
            (
                Some(Role::Command),
                "lcd_cmd LCD_Command lcd_instruction COMNWRT lcdcmd WriteCmdXLCD Lcd4_Cmd",
            ),
            (
                Some(Role::Data),
                "lcd_send_data lcdWriteChar print_char DATAWRT LCD_putc LCD1602_WriteDat",
            ),
            (Some(Role::Text), "LCD_SendString lcd_puts lcd_write_text LCDStr"),
            (Some(Role::Init), "lcd_init InitLCD LCD_Initialize i2c_lcd_begin lcd_display_init"),
            (Some(Role::Clear), "lcd_clear lcd_clrscr ClearLCDScreen lcd_clear_display"),
            (Some(Role::Either), "lcd_write lcd_byte lcd_print LCD_send"),
            (Some(Role::Strobe), "write4bits lcd_send_nibble lcd_init_write lcd_toggle_enable"),
            (
                None,
                "uart_send_char lcd_goto lcd_string_xy lcd_clear_line lcd_custom_char compute \
                 Lcd_Chr_Cp",
            ),
        ];
        for (wanted, names) in cases {
            names.split(' ').for_each(|name| assert_eq!(role(name), wanted, "{name}"));
        }
    }
}
