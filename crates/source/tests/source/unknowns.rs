//! What cannot be worked out is never passed over in silence, and raises no false alarm.

use super::*;

#[test]
fn what_could_reach_the_display_gets_a_note() {
    for (globals, body, shown) in [
        ("", "lcd.print(analogRead(0) / 2);", "?"),
        ("", "char b[9]; sprintf(b, \"a%3db\", sensor.read()); lcd.print(b);", "a  ?b"),
        ("", "char b[9] = \"old\"; receive(b, 9); lcd.print(b);", "?"),
        ("", "int n = 1; if (digitalRead(2)) n = 2; lcd.print(n);", "1"),
        (
            "int n = 1;\nvoid poll() { if (digitalRead(2)) return; n = 2; }",
            "poll(); lcd.print(n);",
            "2",
        ),
        ("\nint key() { if (analogRead(0) < 50) return 1; return 0; }", "lcd.print(key());", "0"),
        (
            "",
            "int n = 0; for (int i = 0; i < 8; i++) if (digitalRead(2)) n |= 1 << i; lcd.print(n);",
            "?",
        ),
        ("", "int a[2] = {1, 2}; a[random(2)] = 5; lcd.print(a[0]);", "?"),
        ("", "int n = 0; EEPROM.get(0, n); lcd.print(n);", "?"),
        ("", "int t = 0, h = 0; int status = dht.read(t, h); lcd.print(t);", "?"),
        ("", "char b[] = \"T=0C\"; b[2] = '0' + analogRead(0); lcd.print(b);", "T=?C"),
        ("", "if (sensor.status() == 0) lcd.print(\"a\");", "a"),
        ("", "int n = 200; lcd.print(n * n);", "?"),
        ("", "int n; lcd.print(n);", "?"),
        ("", "if (digitalRead(2)) lcd.print(\"a\"); else lcd.print(\"b\");", "b"),
        ("", "if (!rtc.begin()) { lcd.print(\"a\"); while (1); } lcd.print(\"b\");", "b"),
        ("", "if (digitalRead(2)) return; lcd.print(\"a\");", "a"),
        ("", "switch (analogRead(0)) { case 1: lcd.print(1); break; default: lcd.print(2); }", "2"),
        ("", "for (int i = 0; i < COUNT; i++) lcd.print(i);", "0"),
        ("", "lcd.setCursor(COLUMN, 0); lcd.print(1);", "1"),
        ("", "lcd.setRGB(1, 2, 3);", ""),
        ("", "drawMenu();", ""),
        ("", "timer(1);", ""),
        ("", "BigFont big(&lcd); big.write(1);", ""),
        ("", "lcd.print(1 +* );", ""),
        ("", "LiquidCrystal other(1, 2, 3, 4, 5, 6); other.print(1);", ""),
    ] {
        let run = sketch(globals, body);
        assert_eq!(
            (glass(&run), lines(&run, Code::NotTranslated).last()),
            (shown.into(), Some(&2)),
            "{body}"
        );
        assert!(!run.has(Severity::Warning), "{body}");
    }
}

#[test]
fn so_does_code_that_may_or_may_not_run() {
    for globals in [
        "\nvoid tick() { lcd.clear(); } auto *hook = &tick;",
        "\n#ifdef BOARD_B\nvoid x() { lcd.clear(); }\n#endif\n",
    ] {
        assert_eq!(lines(&sketch(globals, ""), Code::NotTranslated), [2], "{globals}");
    }
}

#[test]
fn so_it_does_in_python() {
    for (body, shown) in [
        ("lcd.putstr('T' + str(sensor.temperature()))", "T?"),
        ("lcd.putstr(f'{adc.read():3d}%')", "  ?%"),
        ("lcd.putstr(str(0.1 + 0.2))", "?"),
        ("lcd.putstr(5)", ""),
        ("for line in open('x'): lcd.putstr(line)", "?"),
        ("timer.init(callback=lambda t: lcd.clear())", ""),
        ("show = lcd.putstr; show('a')", ""),
        ("Menu(lcd).start()", ""),
        ("a = ['x']; a.insert(0, 'y'); lcd.putstr(a[0])", "?"),
    ] {
        let run = python(&format!("lcd = I2cLcd(i2c, 0x27, 2, 16)\n{body}"));
        assert_eq!(
            (glass(&run), lines(&run, Code::NotTranslated).last()),
            (shown.into(), Some(&2)),
            "{body}"
        );
    }
}

#[test]
fn notes_of_one_kind_are_folded_and_the_most_important_is_first() {
    let run = sketch(
        "",
        "if (a()) lcd.clear(); else lcd.print(x());\nlcd.print(y());\nif (b()) lcd.home();\ndrawMenu();",
    );
    assert_eq!(lines(&run, Code::NotTranslated), [5, 2, 2]);
    let [unknown, guess] = [1, 2].map(|at| &run.diagnostics()[at].message);
    assert!(unknown.ends_with("at line 3.") && guess.ends_with("at line 4."), "{unknown} {guess}");
}

#[test]
fn what_cannot_reach_it_gets_none() {
    let body = "Serial.begin(9600); while (!Serial); pinMode(1, OUTPUT); dht.begin(); tone(3, 440);
        if (digitalRead(2)) { digitalWrite(13, HIGH); Serial.println(\"on\"); }
        WiFi.begin(ssid, key); setTime(1, 2, 3, 4, 5, 6); if (analogRead(0) > 5) Serial.print(1);
        const char *name = \"ok\"; Serial.print(name); lcd.print(name);";
    assert_eq!(sure(&sketch("DHT dht(2, DHT11);", body)), "ok");
}

#[test]
fn a_loop_that_is_run_once_is_not_blamed_for_its_other_turns() {
    let marquee = "LiquidCrystal lcd(1, 2, 3, 4, 5, 6);
        void setup() { lcd.begin(16, 2); lcd.print(\"longer than the glass is wide\"); }";
    assert_eq!(lines(&c(marquee), Code::OffGlass), [2]);
    assert_eq!(
        sure(&c(&format!("{marquee} void loop() {{ lcd.scrollDisplayLeft(); }}"))),
        "onger than the g"
    );
}
