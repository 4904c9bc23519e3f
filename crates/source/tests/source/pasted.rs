//! Source as it is copied from web pages and handouts.

use super::{c, glass, python, sure, translate};
use lcdlab_script::{Code, Settings};
use lcdlab_source::{Language, SourceFile, Translation, fenced_script};
use proptest::prelude::*;

/// Its blocks go on past line 9, where the numbers grow wider.
const PYTHON: &str = "from RPLCD.i2c import CharLCD
lcd = CharLCD('PCF8574', 0x27, cols=16, rows=2)

def show(count):
    for number in range(count):
        if number < 2:
            lcd.write_string('a')
        else:
            lcd.write_string('b')
            lcd.write_string('c')
        lcd.write_string('-')
    lcd.write_string('!')
show(3)";

const SKETCH: &str = "#include <LiquidCrystal_I2C.h>
LiquidCrystal_I2C lcd(0x27, 16, 2);
byte codes[] = {
0x41,
66,
};
void setup() {
  lcd.init(); lcd.backlight();
  for (int i = 0; i < 2 && codes[i] > 0; i++) lcd.write(codes[i]);
  lcd.print('<'); lcd.print(\"&\");
}";
const SKETCH_GLASS: &str = "AB<&";

const MARGINS: [fn(usize) -> String; 12] = [
    |number| format!("{number} "),
    |number| format!("{number}"),
    |number| format!("{number}\t"),
    |number| format!("{number:>4}  "),
    |number| format!("{number:<4}"),
    |number| format!("{number:02} "),
    |number| format!("{number}. "),
    |number| format!("{:<5}", format!("{number}.")),
    |number| format!("{number:>3}: "),
    |number| format!("{number:>2} | "),
    |number| format!("{}\u{A0}", number + 94),
    |number| format!("{number}\n"),
];

fn numbered(text: &str, margin: fn(usize) -> String) -> String {
    text.lines().zip(1..).map(|(line, number)| margin(number) + line + "\n").collect()
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[test]
fn line_numbers_are_passed_over_and_pythons_blocks_stay() {
    for margin in MARGINS {
        assert_eq!(sure(&python(&numbered(PYTHON, margin))), "a-a-bc-!", "{:?}", margin(1));
        assert_eq!(sure(&c(&numbered(SKETCH, margin))), SKETCH_GLASS, "{:?}", margin(1));
    }
}

#[test]
fn a_column_of_numbers_may_come_before_the_code() {
    let column: String = (1..=13).map(|number| format!("{number}\n")).collect();
    assert_eq!(sure(&c(&(column + SKETCH))), SKETCH_GLASS);
}

#[test]
fn code_that_starts_like_a_margin_stays() {
    let source =
        "lcd.begin(16, 2);\nlcd\n.print(\n40 + 2\n);\nlcd.print(1);\nlcd.print(2);\nlcd.print(3);";
    for margin in [MARGINS[1], MARGINS[6]] {
        assert_eq!(glass(&c(&format!("16x2;\n{}", numbered(source, margin)))), "42123");
    }
}

#[test]
fn a_dot_that_only_some_numbers_have_belongs_to_the_code() {
    let source = numbered(".equ K = 'k'\n.org 0\nldi r16, K\nrcall lcd_data", MARGINS[1]);
    assert_eq!(glass(&translate(&source, Language::Assembly).run()), "k");
}

#[test]
fn a_long_table_of_numbers_is_no_margin() {
    let table: String = (1..100).map(|number| format!("{number},\n")).collect();
    let source = format!("byte t[] = {{\n{table}}};\nlcd.begin(16, 2); lcd.print(t[41]);");
    assert_eq!(glass(&c(&source)), "42");
}

#[test]
fn numbered_source_is_known_by_its_looks() {
    let looks = |text| Language::of_text(&numbered(text, MARGINS[6]));
    assert_eq!(looks("import board\nlcd.clear()"), Some(Language::Python));
    assert_eq!(looks(SKETCH), Some(Language::C));
}

#[test]
fn a_text_that_is_escaped_as_a_whole_is_read() {
    let quotes = escaped(SKETCH).replace('"', "&quot;").replace('\'', "&#39;");
    let blanks = quotes.replace("  ", "&nbsp;&#xA0;");
    for source in [escaped(SKETCH), escaped(&escaped(SKETCH)), quotes, blanks] {
        assert_eq!(sure(&c(&source)), SKETCH_GLASS, "{source}");
    }
    assert_eq!(sure(&python(&escaped(PYTHON).replace('\'', "&#039;"))), "a-a-bc-!");
}

#[test]
fn a_programs_own_entities_stay() {
    for rest in
        ["", "// &lt;b&gt;", "int amp; int *p = &amp;\n", "bool b = 1 < 2; int c = 3 &gt; b = 0;"]
    {
        let source = format!("lcd.begin(16, 2); lcd.print(\"&lt;&amp;\"); {rest}");
        assert_eq!(glass(&c(&source)), "&lt;&amp;", "{rest}");
    }
}

#[test]
fn a_times_sign_is_an_x_only_in_a_number() {
    assert_eq!(glass(&c("lcd.begin(16, 2); lcd.write(0×41);")), "A");
    assert!(!glass(&c("lcd.begin(16, 2); lcd.print(\"0×4\");")).contains("0x4"));
}

#[test]
fn a_problem_points_into_the_text_as_it_was_pasted() {
    let call = "lcd.println(&quot;Hi&quot;)";
    let first = "```cpp\n1 #include &lt;LiquidCrystal.h&gt;\n2 LiquidCrystal lcd(1, 2, 3, 4, 5, 6);\n\
                 3 void setup() { lcd.begin(0×10, 2); show(); }\n```";
    let second = format!("1. void show() {{\n2.   if (1 &lt; 2) {call};\n3. }}");
    let files = [SourceFile::new("a.ino", first), SourceFile::new("b.ino", &second)];
    let translation =
        Translation::of_files(&files, Language::C, &Settings::default(), None).unwrap();
    let run = translation.run();
    let found = run.diagnostics().iter().find(|it| it.code == Code::UndefinedGlyph).unwrap();
    let span = found.span.unwrap();
    assert_eq!((span.line, &format!("{first}\n{second}")[span.range()]), (7, call));
    assert!(translation.places().any(|place| place == Some(span)));
}

#[test]
fn fences_come_off_source_and_scripts() {
    assert_eq!(sure(&c(&format!("[code]\n{SKETCH}\n[/code]"))), SKETCH_GLASS);
    assert_eq!(fenced_script("```lcd\ninit\n```\n").unwrap(), "\ninit\n\n");
    assert_eq!(fenced_script("init\n"), None);
}

proptest! {
    #[test]
    fn every_place_is_a_stretch_of_the_pasted_text(
        noise in prop::collection::vec("(&(lt|amp|#215|#x|#10|é);|[0-9]{1,7}|0×|[ \u{A0}.:|é\"'`])*", 11),
    ) {
        let lines = SKETCH.lines().zip(noise).zip(1..);
        let source: String =
            lines.map(|((line, noise), number)| format!("{number} {} // {noise}\n", escaped(line))).collect();
        let translation = translate(&source, Language::C);
        for span in translation.places().flatten() {
            let before = source.get(..span.start).unwrap();
            prop_assert_eq!(before.matches('\n').count() + 1, span.line as usize);
            prop_assert!(source.get(span.range()).is_some());
        }
    }

    #[test]
    fn no_text_makes_the_cleaning_panic(text in "(&(lt|quot|#39|#x|é);|[0-9]{1,7}|0×|R\"|[ \u{A0}\n.:|é\"'`#<(\\\\/*])*") {
        for language in [Language::C, Language::Python, Language::Assembly] {
            Translation::new(&text, language, "").ok();
        }
    }
}
