//! The one path that is followed: no key is down, no byte arrives and no interrupt fires.

use super::*;
use lcdlab_script::Settings;
use lcdlab_source::SourceFile;

fn looping(globals: &str, setup: &str, turn: &str) -> String {
    format!(
        "#include <LiquidCrystal.h>\nLiquidCrystal lcd(1, 2, 3, 4, 5, 6); {globals}
        void setup() {{ lcd.begin(16, 2); pinMode(9, INPUT_PULLUP); {setup} }} void loop() {{ {turn} }}"
    )
}

fn shown(run: &Run) -> Vec<String> {
    let rows = run.report().shown.into_iter().map(|it| it.rows[0].trim_end().to_string());
    rows.filter(|row| !row.is_empty()).collect()
}

#[test]
fn variables_keep_the_values_of_that_path() {
    for (globals, turn, wanted) in [
        ("int page;", "if (!digitalRead(9)) page++; lcd.print(page);", "0"),
        ("volatile int n = 4; ISR(INT0_vect) { n++; }", "lcd.print(n);", "4"),
        ("", "lcd.print(Serial.available()); lcd.print(Serial.read());", "0-1"),
        (
            "Keypad keys(a, b, c);",
            "if (keys.getKey() != NO_KEY) lcd.print(1); else lcd.print(2);",
            "2",
        ),
        ("", "PORTD |= 4; lcd.print(PIND & 4);", "4"),
        ("int waitingCount() { return 3; }", "lcd.print(waitingCount());", "3"),
    ] {
        assert_eq!(sure(&c(&looping(globals, "", turn))), wanted, "{turn}");
    }
}

#[test]
fn the_clock_follows_the_delays() {
    let turn = "delay(2500); lcd.print(millis() / 1000);";
    assert_eq!(sure(&c(&looping("", "", turn))), "2");
    let turn = "long t = millis(); while (millis() - t < 60000) {} lcd.print(\"late\");";
    assert_eq!(sure(&c(&looping("", "", turn))), "late");
}

#[test]
fn an_endless_loop_goes_on_until_it_has_written() {
    for (turn, wanted) in [
        ("if (millis() > 9000) lcd.print(\"due\");", "due"),
        ("if (millis() > 11000) lcd.print(\"too late\");", ""),
        ("static int n; if (++n == 300) lcd.print(n);", "300"),
        ("static int n; lcd.print(n++);", "0"),
        ("static int n; if (++n % 2) lcd.clear(); else lcd.print(n); delay(500);", "2"),
        ("lcd.print(\"kept\"); delay(900); lcd.clear();", "kept"),
    ] {
        assert_eq!(sure(&c(&looping("", "", turn))), wanted, "{turn}");
    }
}

#[test]
fn a_loop_that_is_never_left_shows_its_first_turn() {
    for wait in [
        "int n = 0; while (digitalRead(9)) { lcd.print(n++); delay(100); }",
        "int n = 0; while (true) { lcd.print(n++); if (!digitalRead(9)) break; }",
        "int n = 0; again: lcd.print(n++); if (digitalRead(9)) goto again;",
        "lcd.print(0); while (!Serial.available());",
        "lcd.print(0); while (digitalRead(7) == LOW);",
    ] {
        assert_eq!(sure(&c(&looping("", wait, "lcd.print(\"past\");"))), "0", "{wait}");
    }
}

#[test]
fn a_loop_that_counts_or_waits_for_a_sensor_ends() {
    for wait in [
        "for (int i = 0; i < 2000; i++) { lcd.home(); delay(100); }",
        "int n = 60; while (true) { delay(1000); if (--n == 0) break; }",
        "while (true) { if (sensor.isReady()) break; }",
        "lcd.print(' '); lcd.home(); digitalWrite(8, HIGH); while (digitalRead(7) == LOW);",
    ] {
        assert_eq!(glass(&c(&looping("", wait, "lcd.print(\"past\");"))), "past", "{wait}");
    }
}

#[test]
fn a_delay_that_counts_takes_time_and_few_steps() {
    let pause =
        "void rest(long n) { for (long i = 0; i < n; i++) for (int j = 0; j < 1000; j++); }";
    let run = c(&looping(
        pause,
        "lcd.print(\"first\"); rest(30000); lcd.clear();",
        "lcd.print(\"main\");",
    ));
    assert_eq!(
        (sure(&run), shown(&run)),
        ("main".into(), vec!["first".to_string(), "main".into()])
    );
}

#[test]
fn a_duration_runs_the_loop_on() {
    let source = looping("int n;", "", "lcd.clear(); lcd.print(n++); delay(1000);");
    let files = [SourceFile::new("a.ino", &source)];
    let run = Translation::of_files(&files, Language::C, &Settings::default(), Some(2_500_000_000));
    assert_eq!(shown(&run.unwrap().run()), ["0", "1", "2"]);
}

#[test]
fn tasks_run_once_the_program_has_started_them() {
    let globals = "int level; void sense(void *p) { for (;;) level = 7; } void draw(void *p) { for (;;) lcd.print(level); }";
    let setup = "xTaskCreate(draw, \"d\", 99, NULL, 1, NULL); xTaskCreate(sense, \"s\", 99, NULL, 1, NULL);";
    assert_eq!(sure(&c(&looping(globals, setup, ""))), "7");
    let run = python(
        "import asyncio\nlcd = I2cLcd(i2c, 39, 2, 16)\nasync def blink():\n  while True: await asyncio.sleep(1)
async def main():\n  asyncio.create_task(blink())\n  lcd.putstr('up')\nasyncio.run(main())",
    );
    assert_eq!(sure(&run), "up");
}
